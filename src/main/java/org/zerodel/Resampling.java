package org.zerodel;

import org.zerodel.network.Network;
import org.zerodel.network.PriorKnowledge;
import org.zerodel.prepare.Prepared;
import org.zerodel.support.Job;
import org.zerodel.support.Monitor;
import org.zerodel.support.Workers;

/** The search of one bootstrap sample, which is given as positions among the prepared cells. */
record Resampling(Prepared prepared, Options options, PriorKnowledge knowledge) implements Job<int[], Network> {
    @Override
    public Network run(int[] cells, int threads, Monitor monitor) {
        Workers workers = new Workers(threads);
        Prepared sample = prepared.selectCells(cells);
        return Engine.of(options, Intake.of(sample), knowledge, workers, monitor)
                .search(sample, () -> ZeroDel.effects(sample, workers, monitor), monitor)
                .outcome()
                .network();
    }
}
