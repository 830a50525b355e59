package org.zerodel.independence;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.network.PriorKnowledge;
import org.zerodel.support.Monitor;
import org.zerodel.support.Workers;

/**
 * One test with the forecasts of another, so that deletion and the model can each be switched on their own.
 *
 * @param forecaster null for no forecasts
 */
public record SteeredTest(GeneTest test, @Nullable GeneTest forecaster) implements GeneTest {
    /** What a search without forecasts holds: the result of every pair's own test. */
    public static final int BYTES_PER_PAIR = 28;

    @Override
    public ExpressionMatrix matrix() {
        return test.matrix();
    }

    @Override
    public Conditioned given(int... genes) {
        return test.given(genes);
    }

    @Override
    public Associations associations(PriorKnowledge knowledge, Workers workers, Monitor monitor) {
        return forecaster == null
                ? new TestedAssociations(test, knowledge, workers, monitor)
                : forecaster.associations(knowledge, workers, monitor);
    }

    @Override
    public Optional<Associations> learnt() {
        return Optional.ofNullable(forecaster).flatMap(GeneTest::learnt);
    }
}
