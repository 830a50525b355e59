package org.zerodel.response;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.network.Edge;
import org.zerodel.network.Network;
import org.zerodel.regression.Gaussian;
import org.zerodel.regression.Slope;
import org.zerodel.search.CellSlopes;
import org.zerodel.search.QValues;
import org.zerodel.support.Workers;

/** Tests each edge for a different effect in two groups of cells. */
public record DifferenceTest(Side a, Side b) {
    /** A gene must be non-zero in this many of a group's cells to have an effect there. */
    private static final int FEWEST_CELLS = 10;

    /** The relative difference that no number of cells rules out, since readings bend differently at different depths. */
    private static final double MISFIT = 0.1;

    /**
     * One group.
     *
     * @param samples each cell's, by numbers that both groups share; empty if cells are the unit of evidence
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Side(ExpressionMatrix matrix, CellSlopes slopes, int[] samples) {
        List<Slope> of(int target, int[] sources) {
            int[] seen = IntStream.of(sources)
                    .filter(gene -> shows(gene) && shows(target))
                    .toArray();
            List<Slope> found = seen.length == 0 ? List.of() : slopes.of(target, seen);
            return IntStream.of(sources)
                    .map(gene -> Arrays.binarySearch(seen, gene))
                    .mapToObj(at -> at < 0 ? Slope.UNKNOWN : found.get(at))
                    .toList();
        }

        private boolean shows(int gene) {
            return matrix.column(gene).nonZero().size() >= FEWEST_CELLS;
        }

        /** What each sample's cells alone would make of the slope, to first order. */
        SortedMap<Integer, Double> bySample(Slope slope) {
            SortedMap<Integer, double[]> sums = new TreeMap<>();
            for (int cell = 0; cell < samples.length; cell++) {
                double[] own = sums.computeIfAbsent(samples[cell], unused -> new double[2]);
                own[0] += slope.influence()[cell];
                own[1]++;
            }
            SortedMap<Integer, Double> slopes = new TreeMap<>();
            sums.forEach((sample, own) -> slopes.put(sample, slope.value() + own[0] * samples.length / own[1]));
            return slopes;
        }
    }

    private record Tested(double effectA, double effectB, double pValue) {}

    /** Surest first. */
    public List<Comparison.Difference> of(Network network, Workers workers) {
        List<Map.Entry<Integer, int[]>> targets =
                List.copyOf(CellSlopes.sources(network).entrySet());
        Map<Edge, Tested> tests = new ConcurrentHashMap<>();
        workers.forEach(targets.size(), at -> {
            int target = targets.get(at).getKey();
            int[] sources = targets.get(at).getValue();
            List<Slope> inA = a.of(target, sources);
            List<Slope> inB = b.of(target, sources);
            for (int i = 0; i < sources.length; i++) {
                Tested tested = test(inA.get(i), inB.get(i));
                tests.put(
                        new Edge(
                                network.genes().get(sources[i]),
                                network.genes().get(target),
                                true,
                                0,
                                0,
                                tested.pValue(),
                                0),
                        tested);
            }
        });
        long run = tests.values().stream()
                .filter(own -> !Double.isNaN(own.pValue()))
                .count();
        QValues qValues = QValues.benjaminiHochberg(List.copyOf(tests.keySet()), run);
        return tests.entrySet().stream()
                .map(own -> new Comparison.Difference(
                        own.getKey().source(),
                        own.getKey().target(),
                        own.getValue().effectA(),
                        own.getValue().effectB(),
                        own.getValue().pValue(),
                        qValues.of(own.getKey())))
                .sorted(Comparator.comparingDouble(Comparison.Difference::pValue)
                        .thenComparing(Comparison.Difference::source)
                        .thenComparing(Comparison.Difference::target))
                .toList();
    }

    private Tested test(Slope inA, Slope inB) {
        double variance = inA.variance()
                + inB.variance()
                + Math.pow(MISFIT * Math.min(Math.abs(inA.value()), Math.abs(inB.value())), 2);
        if (!(variance > 0 && Double.isFinite(variance))) {
            return new Tested(inA.value(), inB.value(), Double.NaN);
        }
        return a.samples().length == 0
                ? new Tested(
                        inA.value(), inB.value(), Gaussian.pValue((inB.value() - inA.value()) / Math.sqrt(variance)))
                : overSamples(a.bySample(inA), b.bySample(inB), variance);
    }

    /**
     * Welch's t test if no sample is in both groups, and the paired one if all are. A few samples can agree by chance, so
     * the variance is never below the {@code least} that their cells show.
     */
    private static Tested overSamples(SortedMap<Integer, Double> inA, SortedMap<Integer, Double> inB, double least) {
        Map<Integer, Double> errorsOfA = errors(inA);
        Map<Integer, Double> errorsOfB = errors(inB);
        Map<Integer, Double> errors = new TreeMap<>(errorsOfA);
        errorsOfB.forEach((sample, error) -> errors.merge(sample, -error, Double::sum));
        double variance = squares(errors);
        double welch = variance
                * variance
                / (Math.pow(squares(errorsOfA), 2) / (inA.size() - 1)
                        + Math.pow(squares(errorsOfB), 2) / (inB.size() - 1));
        double freedom =
                errors.size() == inA.size() + inB.size() && welch > 0 ? welch : Math.min(inA.size(), inB.size()) - 1;
        double t = (mean(inB) - mean(inA)) / Math.sqrt(Math.max(variance, least));
        return new Tested(
                mean(inA), mean(inB), 2 * new TDistribution(null, freedom).cumulativeProbability(-Math.abs(t)));
    }

    /** Each sample's part in the standard error of the mean. */
    private static Map<Integer, Double> errors(SortedMap<Integer, Double> slopes) {
        Map<Integer, Double> errors = new TreeMap<>();
        double mean = mean(slopes);
        slopes.forEach((sample, slope) ->
                errors.put(sample, (slope - mean) / Math.sqrt(slopes.size() * (slopes.size() - 1.0))));
        return errors;
    }

    private static double mean(Map<Integer, Double> values) {
        return values.values().stream().mapToDouble(value -> value).average().orElseThrow();
    }

    private static double squares(Map<Integer, Double> values) {
        return values.values().stream().mapToDouble(value -> value * value).sum();
    }
}
