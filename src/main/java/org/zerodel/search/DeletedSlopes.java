package org.zerodel.search;

import static org.zerodel.kernel.Kernels.ACTIVE;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.zerodel.kernel.Floats;
import org.zerodel.matrix.CellSet;
import org.zerodel.matrix.Covariates;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.network.Network;
import org.zerodel.network.Slopes;
import org.zerodel.regression.InstrumentedFit;
import org.zerodel.regression.MeanAndSpread;
import org.zerodel.regression.Slope;
import org.zerodel.support.IntSets;
import org.zerodel.support.Workers;

/** The dropout model's effects: least squares in the cells where the gene and all its sources are non-zero. */
public record DeletedSlopes(ExpressionMatrix matrix, Covariates covariates, boolean deletes) implements CellSlopes {
    /** With fewer cells to spare than this, a standard error means little. */
    private static final int LEAST_FREEDOM = 10;

    @Override
    public List<Slope> of(int target, int[] sources) {
        CellSet kept = deletes ? matrix.cellsExpressing(IntSets.with(sources, target)) : matrix.allCells();
        float[][] basis = kept.size() == 0
                ? new float[0][]
                : covariates.selectCells(kept.toArray()).basis(kept.size(), cell -> 1);
        if (kept.size() < sources.length + basis.length + LEAST_FREEDOM) {
            return Collections.nCopies(sources.length, Slope.UNKNOWN);
        }
        float[][] columns = Arrays.stream(sources)
                .mapToObj(gene -> adjusted(gene, kept, basis))
                .toArray(float[][]::new);
        InstrumentedFit.Noise none = new InstrumentedFit.Noise(new float[kept.size()], 0, new double[sources.length]);
        return new InstrumentedFit(columns, columns, Collections.nCopies(sources.length, none))
                .of(adjusted(target, kept, basis)).stream()
                        .map(slope -> Double.isNaN(slope.value())
                                ? slope
                                : new Slope(slope.value(), kept.spread(slope.influence()), slope.normalVariance(), 0))
                        .toList();
    }

    public Slopes all(Network network, Workers workers) {
        List<Double> spreads = workers.map(
                matrix.geneCount(),
                gene -> MeanAndSpread.of(
                                deletes
                                        ? matrix.column(gene).nonZeroValues()
                                        : matrix.column(gene).values())
                        .spread());
        return new Slopes(sizes(network, workers), spreads, List.of());
    }

    private float[] adjusted(int gene, CellSet kept, float[][] basis) {
        float[] values = matrix.column(gene).valuesIn(kept);
        return Floats.addCombination(values, -1, ACTIVE.dots(values, basis, basis.length), basis);
    }
}
