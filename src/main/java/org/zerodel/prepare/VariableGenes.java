package org.zerodel.prepare;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** Chooses the most variable genes. Ties go to the earlier gene. */
final class VariableGenes {
    /** With fewer genes, those of similar mean are too few to say what variance is usual. */
    private static final int FEWEST_FOR_TREND = 1000;

    private static final int NEIGHBOURS = 50;

    /** Transcription factors are weakly expressed, so hardly any would be chosen on variance alone. */
    private static final double REGULATOR_SHARE = 0.25;

    private VariableGenes() {}

    /**
     * The positions of {@code count} genes, ascending. A quarter of the places go first to the most variable regulators.
     *
     * @param noiseFollowsMean whether to rank by variance beyond that of genes with a similar mean. In sequencing data
     *     plain variance mostly measures how well a gene is expressed
     */
    static int[] choose(List<Moments> genes, int count, boolean noiseFollowsMean, IntPredicate isRegulator) {
        double[] score = noiseFollowsMean && genes.size() >= FEWEST_FOR_TREND
                ? excessVariance(genes)
                : genes.stream().mapToDouble(Moments::variance).toArray();
        List<Integer> ranked = order(genes.size(), Comparator.comparingDouble(gene -> -score[gene]));
        Set<Integer> chosen = new LinkedHashSet<>();
        ranked.stream()
                .filter(isRegulator::test)
                .limit((long) Math.ceil(REGULATOR_SHARE * count))
                .forEach(chosen::add);
        chosen.addAll(ranked);
        return chosen.stream().limit(count).mapToInt(Integer::intValue).sorted().toArray();
    }

    private static double[] excessVariance(List<Moments> genes) {
        List<Integer> byMean = order(
                genes.size(), Comparator.comparingDouble(gene -> genes.get(gene).mean()));
        double[] variances =
                byMean.stream().map(genes::get).mapToDouble(Moments::variance).toArray();
        double[] excess = new double[variances.length];
        for (int rank = 0; rank < variances.length; rank++) {
            int from = Math.clamp(rank - (long) NEIGHBOURS, 0, variances.length - 2 * NEIGHBOURS - 1);
            double usual = StatUtils.percentile(Arrays.copyOfRange(variances, from, from + 2 * NEIGHBOURS + 1), 50);
            excess[byMean.get(rank)] = variances[rank] - usual;
        }
        return excess;
    }

    private static List<Integer> order(int count, Comparator<Integer> comparator) {
        return IntStream.range(0, count).boxed().sorted(comparator).toList();
    }
}
