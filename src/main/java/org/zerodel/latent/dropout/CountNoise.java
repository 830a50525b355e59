package org.zerodel.latent.dropout;

import static org.zerodel.latent.dropout.DropoutTuning.TUNED;

import java.util.Optional;
import java.util.stream.IntStream;
import org.zerodel.matrix.GeneColumn;
import org.zerodel.regression.MeanAndSpread;

/**
 * How much of a gene's variation is Poisson noise, on the scale log(1 + count). For a Poisson count c, the variance of
 * a smooth f(c) is close to the mean of c (f(c) - f(c - 1))², whatever the distribution of true expression.
 *
 * @param overall the share of the variance over all cells
 * @param nonZero the share of the variance among the non-zero cells
 */
record CountNoise(double overall, double nonZero) {
    static final CountNoise NONE = new CountNoise(0, 0);

    /** @param scales for values that are log(1 + count × scale); without them, only whole numbers are counts */
    static CountNoise of(GeneColumn gene, Optional<float[]> scales) {
        float[] values = gene.nonZeroValues();
        if ((scales.isEmpty() && !areCounts(values)) || (gene.nonZero().isAll() && isBinary(values))) {
            return NONE;
        }
        int[] cells = gene.nonZero().toArray();
        double fromZero = 0;
        double amongNonZero = 0;
        for (int i = 0; i < values.length; i++) {
            double scale = scales.isPresent() ? scales.get()[cells[i]] : 1;
            double scaled = scales.isPresent() ? Math.exp(values[i]) - 1 : values[i];
            double count = Math.max(1, Math.rint(scaled / scale));
            double step = Math.log((1 + count * scale) / (1 + (count - 1) * scale));
            values[i] = scales.isPresent() ? values[i] : (float) Math.log(1 + scaled);
            fromZero += count == 1 ? step * step : 0;
            amongNonZero += count == 1 ? 0 : count * step * step;
        }
        MeanAndSpread moments = MeanAndSpread.of(values);
        double within = values.length * Math.pow(moments.spread(), 2);
        double between = values.length * Math.pow(moments.mean(), 2) * (1 - (double) values.length / gene.cellCount());
        double overall = (fromZero + amongNonZero) / (within + between);
        return within > 0 && overall < TUNED.mostNoise()
                ? new CountNoise(Math.min(1, overall), Math.min(1, amongNonZero / within))
                : NONE;
    }

    /** As a zero indicator is. */
    private static boolean isBinary(float[] values) {
        return IntStream.range(0, values.length)
                        .mapToDouble(i -> values[i])
                        .distinct()
                        .limit(3)
                        .count()
                < 3;
    }

    private static boolean areCounts(float[] values) {
        for (float value : values) {
            if (value < 0 || value != Math.rint(value)) {
                return false;
            }
        }
        return true;
    }
}
