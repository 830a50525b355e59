package org.zerodel.evaluate;

import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.LongAccumulator;
import org.zerodel.Options;
import org.zerodel.Result;
import org.zerodel.ZeroDel;
import org.zerodel.independence.Associations;
import org.zerodel.matrix.Dataset;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.network.Arc;
import org.zerodel.network.Edge;
import org.zerodel.network.Network;
import org.zerodel.support.Monitor;

/**
 * One run on data whose network is known, with what it cost.
 *
 * @param screenSeconds the part of the search spent on the all-pairs screen
 * @param peakBytes the most heap seen in use, with the data and any garbage not yet collected
 */
public record Trial(
        Accuracy accuracy,
        Discoveries discoveries,
        double screenSeconds,
        double searchSeconds,
        long peakBytes,
        boolean partial) {
    /** The DAG's genes are positions in the matrix. */
    public static Trial run(ExpressionMatrix matrix, List<Arc> dag, Options options, Monitor monitor) {
        // So that the peak does not hold what an earlier run left.
        System.gc();
        Meter meter = new Meter(monitor);
        Result result = ZeroDel.infer(Dataset.of(matrix), options.withRanked(0), meter);
        meter.stage("Scoring", -1);
        Network found = new Network(matrix.genes(), result.network().edges(), List.of(), result.partial());
        List<Edge> significant = found.edges().stream()
                .filter(edge -> result.qValue(edge) < Discoveries.LEVEL)
                .toList();
        return new Trial(
                Accuracy.of(found, dag, result.regulators()),
                Discoveries.between(
                        Accuracy.arcsOf(new Network(matrix.genes(), significant, List.of(), result.partial())),
                        Set.copyOf(dag)),
                meter.screenNanos / 1e9,
                result.searchSeconds(),
                meter.peak.get(),
                result.partial());
    }

    private static final class Meter implements Monitor {
        final Monitor inner;
        final LongAccumulator peak = new LongAccumulator(Math::max, 0);
        long screenNanos;
        long stageStart;
        boolean screening;

        Meter(Monitor inner) {
            this.inner = inner;
        }

        @Override
        public void stage(String name, long steps) {
            long now = System.nanoTime();
            screenNanos += screening ? now - stageStart : 0;
            stageStart = now;
            screening = name.equals(Associations.SCREENING);
            look();
            inner.stage(name, steps);
        }

        @Override
        public void advance(long steps) {
            look();
            inner.advance(steps);
        }

        @Override
        public boolean stopRequested() {
            return inner.stopRequested();
        }

        private void look() {
            peak.accumulate(
                    Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory());
        }
    }
}
