package org.zerodel.independence;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.stream.IntStream;
import org.zerodel.network.PriorKnowledge;
import org.zerodel.support.Monitor;
import org.zerodel.support.Workers;

/** Associations for a test that the screen cannot stand in for: every pair is tested, and every result kept. */
final class TestedAssociations implements Associations {
    /** So large a variance that a forecast can order the tests to try, but never overrule one. */
    private static final float NOT_A_CORRELATION = 0.5f;

    private final List<Pair[]> lowerTriangle;
    private final double cells;

    TestedAssociations(GeneTest test, PriorKnowledge knowledge, Workers workers, Monitor monitor) {
        int genes = test.matrix().geneCount();
        DoubleAccumulator most = new DoubleAccumulator(Math::max, test.matrix().cellCount());
        monitor.stage("Testing pairs", (long) genes * (genes - 1) / 2);
        lowerTriangle = workers.map(genes, a -> {
            GeneTest.Conditioned alone = test.given();
            Pair[] row = new Pair[a];
            for (int b = 0; b < a; b++) {
                boolean wanted = (knowledge.isRegulator(a) || knowledge.isRegulator(b)) && !monitor.stopRequested();
                TestResult result = wanted ? alone.test(a, b) : TestResult.untestable(0);
                most.accumulate(result.information());
                row[b] = result.testable()
                        ? new Pair((float) result.statistic(), (float) result.correlation(), NOT_A_CORRELATION)
                        : Pair.UNKNOWN;
            }
            monitor.advance(a);
            return row;
        });
        cells = most.get();
    }

    @Override
    public int[] candidates(int gene) {
        return IntStream.range(0, lowerTriangle.size())
                .filter(other -> other != gene && !between(gene, other).equals(Pair.UNKNOWN))
                .toArray();
    }

    @Override
    public int strongest(int gene) {
        return Arrays.stream(candidates(gene))
                .boxed()
                .max(Comparator.comparingDouble(
                        other -> Math.abs(between(gene, other).statistic())))
                .orElse(-1);
    }

    @Override
    public boolean forecasts() {
        return false;
    }

    @Override
    public double cells() {
        return cells;
    }

    @Override
    public Pair between(int a, int b) {
        return lowerTriangle.get(Math.max(a, b))[Math.min(a, b)];
    }
}
