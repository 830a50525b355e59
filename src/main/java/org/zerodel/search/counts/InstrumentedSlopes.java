package org.zerodel.search.counts;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.zerodel.kernel.Floats;
import org.zerodel.latent.counts.Readings;
import org.zerodel.regression.InstrumentedFit;
import org.zerodel.regression.Slope;
import org.zerodel.search.CellSlopes;
import org.zerodel.support.IntSets;
import org.zerodel.support.Workers;

/**
 * The count model's effects in any cells that have readings of their own. A gene's reading is regressed on its sources'
 * readings, with the fit's estimates of them as instruments. So neither depth nor mean expression changes a slope, as
 * they would one on noisy estimates.
 */
final class InstrumentedSlopes implements CellSlopes {
    private final LatentNetwork network;
    private final Posterior posterior;
    private final Readings readings;
    private final float[][] estimates;

    InstrumentedSlopes(NetworkFit.Round fit, Readings readings, Workers workers) {
        network = fit.network();
        posterior = fit.posterior();
        this.readings = readings;
        estimates = posterior.inCells(readings, workers);
    }

    @Override
    public List<Slope> of(int target, int[] sources) {
        // Depth and the fit's other parents are held fixed by their estimates.
        int[] slots = IntStream.concat(
                        IntStream.of(sources)
                                .map(source -> posterior.implied.slot(source) < 0
                                        ? posterior.depth()
                                        : posterior.implied.slot(source)),
                        IntStream.concat(
                                network.parents(target).stream()
                                        .mapToInt(Parent::node)
                                        .filter(node -> !IntSets.contains(sources, node))
                                        .map(posterior.implied::slot),
                                IntStream.of(posterior.depth())))
                .toArray();
        Outside outside = new Outside(posterior, target, List.of());
        float[] response = readings.of(target);
        float[][] instruments =
                Arrays.copyOf(outside.inCells(slots, slot -> estimates[slot], response.clone()), slots.length);
        // The estimates are linear, so a cell with a single reading of 1 shows that reading's weight in each.
        float[][] weights =
                outside.inCells(slots, slot -> posterior.weightsOfReadings(slot, sources), new float[sources.length]);
        float[][] regressors = instruments.clone();
        for (int at = 0; at < sources.length; at++) {
            regressors[at] = readings.of(sources[at]);
            if (slots[at] == posterior.depth()) {
                // The fit has no estimate of it, so its own reading must do.
                instruments[at] = regressors[at];
                Arrays.fill(weights[at], 0);
                weights[at][at] = 1;
            }
        }
        List<InstrumentedFit.Noise> noises = IntStream.range(0, sources.length)
                .mapToObj(at -> new InstrumentedFit.Noise(
                        noiseSquares(regressors[at]),
                        Math.hypot(readings.varianceError(sources[at]), CountTuning.TUNED.varianceMisfit()),
                        IntStream.range(0, slots.length)
                                .mapToDouble(row -> weights[row][at])
                                .toArray()))
                .toList();
        List<Slope> slopes = new InstrumentedFit(instruments, regressors, noises).of(response);
        return IntStream.range(0, sources.length)
                .mapToObj(at -> slopes.get(at).times(readings.depthSlope(sources[at]) / readings.depthSlope(target)))
                .toList();
    }

    /** True expression has a variance of 1, before the cell's weight. */
    private float[] noiseSquares(float[] reading) {
        float[] squares = Floats.product(reading, reading);
        for (int cell = 0; cell < squares.length; cell++) {
            squares[cell] -= (float) (readings.weight(cell) * readings.weight(cell));
        }
        return squares;
    }
}
