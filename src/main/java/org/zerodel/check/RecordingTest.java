package org.zerodel.check;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.zerodel.independence.GeneTest;
import org.zerodel.independence.TestResult;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.network.Arc;

/** Watches a search, and remembers the set that separated each pair and the cells that each test kept. */
final class RecordingTest implements GeneTest {
    private static final Comparator<Separation> SIMPLEST = Comparator.<Separation>comparingInt(
                    separation -> separation.given().size())
            .thenComparingDouble(separation -> Math.abs(separation.statistic()))
            .thenComparing(separation -> separation.given().toString());

    private final GeneTest test;
    private final double alpha;
    private final CellCounts counts;
    private final Map<Arc, Separation> separations = new ConcurrentHashMap<>();

    private record Separation(List<Integer> given, double statistic) {}

    RecordingTest(GeneTest test, double alpha, CellCounts counts) {
        this.test = test;
        this.alpha = alpha;
        this.counts = counts;
    }

    @Override
    public ExpressionMatrix matrix() {
        return test.matrix();
    }

    @Override
    public Conditioned given(int... genes) {
        Conditioned conditioned = test.given(genes);
        List<Integer> given = Arrays.stream(genes).sorted().boxed().toList();
        int shared = matrix().cellsExpressing(genes).size();
        return (x, y) -> {
            TestResult result = conditioned.test(x, y);
            counts.add(given, shared, result.cells());
            if (result.pValue() > alpha) {
                separations.merge(
                        new Arc(Math.min(x, y), Math.max(x, y)),
                        new Separation(given, result.statistic()),
                        (a, b) -> SIMPLEST.compare(a, b) <= 0 ? a : b);
            }
            return result;
        };
    }

    /** For {@code a < b}. */
    Optional<List<Integer>> separator(int a, int b) {
        return Optional.ofNullable(separations.get(new Arc(a, b))).map(Separation::given);
    }
}
