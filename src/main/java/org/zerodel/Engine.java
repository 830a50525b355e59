package org.zerodel;

import java.util.Collections;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.zerodel.independence.GeneTest;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.network.Network;
import org.zerodel.network.PriorKnowledge;
import org.zerodel.network.Slopes;
import org.zerodel.prepare.HeapCheck;
import org.zerodel.prepare.Prepared;
import org.zerodel.regression.Slope;
import org.zerodel.screen.Effects;
import org.zerodel.search.Advice;
import org.zerodel.search.CellSlopes;
import org.zerodel.search.Outcome;
import org.zerodel.support.Monitor;
import org.zerodel.support.Workers;

/** Turns options into a test and a search, under one model of the readings. {@link #of} chooses the model. */
sealed interface Engine permits DropoutEngine, CountEngine {
    static Engine of(Options options, Intake intake, PriorKnowledge knowledge, Workers workers, Monitor monitor) {
        Prepared prepared = intake.prepared();
        if (prepared.counts().isPresent()) {
            return new CountEngine(options, knowledge, intake.summed(), workers);
        }
        Advice.aboutDeletion(prepared.matrix(), options.deletion(), monitor);
        return new DropoutEngine(options, knowledge, workers);
    }

    /** The heap that testing and searching need besides the prepared matrix itself. */
    static long bytesFor(Options options, Model model, ExpressionMatrix matrix) {
        long own =
                model == Model.COUNTS ? CountEngine.bytesFor(options, matrix) : DropoutEngine.bytesFor(options, matrix);
        return own + (options.bootstrap() > 0 ? HeapCheck.bytesOf(matrix) : 0);
    }

    GeneTest test(Prepared data, Monitor monitor);

    /** Fits the model afresh, since the data may be a resample of the cells. {@code effects} are those of its knockouts. */
    Fit search(Prepared data, Supplier<Optional<Effects>> effects, Monitor monitor);

    /**
     * What a search found, and what else its model can work out.
     *
     * @param sizes of the effects in the network, once its arrows are final
     * @param slopesIn for some of the cells
     */
    record Fit(Outcome outcome, Function<Network, Slopes> sizes, Function<Prepared, CellSlopes> slopesIn) {
        static Fit withoutSizes(Outcome outcome) {
            return new Fit(
                    outcome,
                    network -> Slopes.NONE,
                    cells -> (target, sources) -> Collections.nCopies(sources.length, Slope.UNKNOWN));
        }
    }
}
