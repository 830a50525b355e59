package org.zerodel.prepare;

import java.util.List;
import org.zerodel.io.counts.FractionalCounts;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.support.Workers;

/** What a matrix's values appear to be. */
public enum ValueKind {
    /** Whole numbers, none negative and some above 1; or {@link FractionalCounts}. */
    COUNTS("raw counts"),
    /** No negative values, but fractions, or only zeros and ones. */
    NORMALISED("already normalised"),
    /** Some values are negative. */
    SCALED("centred or scaled (some are negative)");

    private final String description;

    ValueKind(String description) {
        this.description = description;
    }

    /** Completes the sentence "The values are ...". */
    public String description() {
        return description;
    }

    public static ValueKind of(ExpressionMatrix matrix, Workers workers) {
        return Range.of(matrix, workers).kind();
    }

    /** The extremes of a matrix's values, zero included, and whether they are whole numbers or crowd at them. */
    record Range(float lowest, float highest, boolean whole) {
        static Range of(ExpressionMatrix matrix, Workers workers) {
            List<Range> genes = workers.map(
                    matrix.geneCount(), gene -> of(matrix.column(gene).nonZeroValues()));
            Range all = genes.stream().reduce(new Range(0, 0, true), Range::with);
            return all.whole || all.lowest < 0
                    ? all
                    : new Range(all.lowest, all.highest, FractionalCounts.areIn(matrix));
        }

        private static Range of(float[] values) {
            float lowest = 0;
            float highest = 0;
            boolean whole = true;
            for (float value : values) {
                lowest = value < lowest ? value : lowest;
                highest = value > highest ? value : highest;
                whole &= value == Math.rint(value);
            }
            return new Range(lowest, highest, whole);
        }

        private Range with(Range other) {
            return new Range(Math.min(lowest, other.lowest), Math.max(highest, other.highest), whole && other.whole);
        }

        ValueKind kind() {
            if (lowest < 0) {
                return SCALED;
            }
            return whole && highest > 1 ? COUNTS : NORMALISED;
        }

        /** No count or CPM reaches 2^30, so a larger value is no logarithm. */
        boolean mayBeLogarithms() {
            return highest <= 30;
        }
    }
}
