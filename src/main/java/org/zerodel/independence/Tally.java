package org.zerodel.independence;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.LongAccumulator;
import java.util.concurrent.atomic.LongAdder;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.network.PriorKnowledge;
import org.zerodel.support.Monitor;
import org.zerodel.support.Workers;

/** Counts a run's tests and the cells that they kept, by the number of conditioning genes. Thread-safe. */
public final class Tally {
    private final ConcurrentNavigableMap<Integer, Counter> bySize = new ConcurrentSkipListMap<>();

    /** The tests that had {@code size} conditioning genes; {@code untestable} are among {@code tests}. */
    public record Row(int size, long tests, long untestable, double meanCells, int fewestCells, int mostCells) {}

    /** The same test, with each use counted here. */
    public GeneTest counting(GeneTest test) {
        return new GeneTest() {
            @Override
            public ExpressionMatrix matrix() {
                return test.matrix();
            }

            @Override
            public Associations associations(PriorKnowledge knowledge, Workers workers, Monitor monitor) {
                return test.associations(knowledge, workers, monitor);
            }

            @Override
            public Optional<Associations> learnt() {
                return test.learnt();
            }

            @Override
            public Optional<TotalScore> totalScore(double penalty) {
                return test.totalScore(penalty);
            }

            @Override
            public Conditioned given(int... genes) {
                Conditioned conditioned = test.given(genes);
                Counter counter = counter(genes.length);
                return (x, y) -> {
                    TestResult result = conditioned.test(x, y);
                    counter.add(1, result.cells(), result.testable());
                    return result;
                };
            }
        };
    }

    /** Ascending by size. */
    public List<Row> rows() {
        return bySize.entrySet().stream()
                .filter(entry -> entry.getValue().tests.sum() > 0)
                .map(entry -> entry.getValue().row(entry.getKey()))
                .toList();
    }

    private Counter counter(int size) {
        return bySize.computeIfAbsent(size, unused -> new Counter());
    }

    private static final class Counter {
        final LongAdder tests = new LongAdder();
        final LongAdder untestable = new LongAdder();
        final LongAdder cells = new LongAdder();
        final LongAccumulator fewest = new LongAccumulator(Math::min, Integer.MAX_VALUE);
        final LongAccumulator most = new LongAccumulator(Math::max, 0);

        void add(long count, int kept, boolean testable) {
            tests.add(count);
            untestable.add(testable ? 0 : count);
            cells.add(count * kept);
            fewest.accumulate(kept);
            most.accumulate(kept);
        }

        Row row(int size) {
            return new Row(
                    size,
                    tests.sum(),
                    untestable.sum(),
                    cells.doubleValue() / tests.doubleValue(),
                    fewest.intValue(),
                    most.intValue());
        }
    }
}
