package org.zerodel.independence;

import java.util.Optional;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.network.PriorKnowledge;
import org.zerodel.support.Monitor;
import org.zerodel.support.Workers;

/** A test of conditional independence between the genes of one matrix, named by position. Thread-safe. */
public interface GeneTest {
    ExpressionMatrix matrix();

    /** Prepares the work that all tests given these genes share. Their order does not matter. */
    Conditioned given(int... genes);

    default TestResult test(int x, int y, int... given) {
        return given(given).test(x, y);
    }

    /** The evidence on pairs alone, at least for those that hold a regulator. This may take as long as a search. */
    default Associations associations(PriorKnowledge knowledge, Workers workers, Monitor monitor) {
        return new TestedAssociations(this, knowledge, workers, monitor);
    }

    /** The associations, if the test already has them from learning what zeros mean. */
    default Optional<Associations> learnt() {
        return Optional.empty();
    }

    /** A true total on the same model, with this penalty discount. Tests that delete cells have none. */
    default Optional<TotalScore> totalScore(double penalty) {
        return Optional.empty();
    }

    /** Tests given one set of genes, for one thread. Runs of calls with the same {@code x} are cheapest. */
    @FunctionalInterface
    interface Conditioned {
        TestResult test(int x, int y);
    }
}
