package org.zerodel.io.counts;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.LongAdder;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.matrix.GeneColumn;
import org.zerodel.support.Workers;

/**
 * A matrix's values as whole multiples of their cells' units.
 *
 * @param vague how many were rounded so coarsely that a neighbouring count would fit too
 * @param even how many counts are even
 * @param aboveOne how many counts are 2 or more
 */
record Multiples(ExpressionMatrix counts, long vague, long even, long aboveOne) {
    /** Empty if any value is no such multiple. */
    static Optional<Multiples> of(
            ExpressionMatrix matrix, List<Unit> units, Scale scale, Rounding rounding, Workers workers) {
        double[] perHigh = units.stream().mapToDouble(unit -> 1 / unit.high()).toArray();
        double[] perLow = units.stream().mapToDouble(unit -> 1 / unit.low()).toArray();
        AtomicBoolean fits = new AtomicBoolean(true);
        LongAdder allVague = new LongAdder();
        LongAdder allEven = new LongAdder();
        LongAdder allAboveOne = new LongAdder();
        List<GeneColumn> columns = workers.map(matrix.geneCount(), gene -> {
            GeneColumn column = matrix.column(gene);
            if (!fits.get()) {
                return column;
            }
            int[] cells = column.nonZero().toArray();
            float[] values = column.nonZeroValues();
            int vague = 0;
            int even = 0;
            int aboveOne = 0;
            for (int i = 0; i < values.length; i++) {
                if (values[i] < 0) {
                    fits.set(false);
                    return column;
                }
                double undone = scale.undo(values[i]);
                double slack = scale.slack(undone, rounding.error(values[i]));
                double least = Math.max(1, Math.ceil((undone - slack) * perHigh[cells[i]]));
                double most = Math.floor((undone + slack) * perLow[cells[i]]);
                if (!(least <= most && most < CountRecovery.LARGEST_COUNT)) {
                    fits.set(false);
                    return column;
                }
                int count = (int) Math.rint((least + most) / 2);
                values[i] = count;
                vague += least < most ? 1 : 0;
                even += ~count & 1;
                aboveOne += count > 1 ? 1 : 0;
            }
            allVague.add(vague);
            allEven.add(even);
            allAboveOne.add(aboveOne);
            return column.withNonZeroValues(values);
        });
        return fits.get()
                ? Optional.of(new Multiples(
                        new ExpressionMatrix(matrix.genes(), columns, matrix.cellCount()),
                        allVague.sum(),
                        allEven.sum(),
                        allAboveOne.sum()))
                : Optional.empty();
    }
}
