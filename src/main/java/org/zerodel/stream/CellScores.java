package org.zerodel.stream;

import static org.zerodel.kernel.Kernels.ACTIVE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.zerodel.kernel.Floats;
import org.zerodel.network.Programme;
import org.zerodel.prepare.CellSample;
import org.zerodel.regression.Cholesky;
import org.zerodel.regression.MeanAndSpread;
import org.zerodel.support.Monitor;
import org.zerodel.support.Words;

/**
 * Carries programmes' scores from the sample over to all cells, by regressing them on the cells' places and covariates.
 *
 * @param blocks the blocks' places, each with the place among the usable cells at which it starts
 * @param sampled the places among those cells of the ones that the search scored, ascending
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record CellScores(CellSample cells, List<BlockPlaces> blocks, int[] starts, int[] sampled) {
    /** Below this correlation with the search's own scores, the cells that stand out are no longer the same. */
    private static final double FAITHFUL = 0.9;

    /** Half precision leaves about this share of a column that repeats others. */
    private static final double COLLINEAR = 1e-5;

    List<Programme> extend(List<Programme> programmes, Monitor monitor) {
        if (programmes.isEmpty()) {
            return programmes;
        }
        float[][] inSample = inSample();
        double[][] gram = Arrays.stream(inSample)
                .map(column -> products(column, inSample))
                .toArray(double[][]::new);
        Cholesky regression = new Cholesky(gram, gram.length, COLLINEAR);
        List<double[]> slopes = new ArrayList<>();
        List<String> rough = new ArrayList<>();
        for (Programme programme : programmes) {
            double[] products = products(programme.scores(), inSample);
            slopes.add(regression.solve(products));
            if (Cholesky.dot(slopes.getLast(), products, products.length) < FAITHFUL * FAITHFUL * sampled.length) {
                rough.add(programme.name());
            }
        }
        if (!rough.isEmpty()) {
            monitor.warn(
                    "The cell scores of " + Words.some(rough) + " are rough, since the main axes of variation, which"
                            + " are all that is kept of each cell, hardly show them. The edges do not depend on that.");
        }
        float[][] scores = predict(slopes);
        return IntStream.range(0, scores.length)
                .mapToObj(at -> programmes.get(at).withScores(MeanAndSpread.standardised(scores[at])))
                .toList();
    }

    /** The places among the usable cells of those that a block kept. */
    int[] kept(int block) {
        return IntStream.of(blocks.get(block).kept)
                .map(at -> starts[block] + at)
                .toArray();
    }

    private float[][] predict(List<double[]> slopes) {
        float[][] scores = new float[slopes.size()]
                [blocks.stream().mapToInt(block -> block.kept.length).sum()];
        for (int block = 0, done = 0; block < blocks.size(); done += blocks.get(block++).kept.length) {
            float[][] columns = columns(block);
            for (int at = 0; at < scores.length; at++) {
                float[] own = Floats.addCombination(new float[columns[0].length], 1, slopes.get(at), columns);
                System.arraycopy(own, 0, scores[at], done, own.length);
            }
        }
        return scores;
    }

    private float[][] inSample() {
        float[][] picked = new float[columns(0).length][sampled.length];
        for (int block = 0; block < blocks.size(); block++) {
            float[][] columns = columns(block);
            int[] kept = kept(block);
            for (int at = 0; at < kept.length; at++) {
                int place = Arrays.binarySearch(sampled, kept[at]);
                for (int column = 0; place >= 0 && column < columns.length; column++) {
                    picked[column][place] = columns[column][at];
                }
            }
        }
        return picked;
    }

    /** A constant, the covariates and the places. */
    private float[][] columns(int block) {
        int[] kept = kept(block);
        float[] ones = new float[kept.length];
        Arrays.fill(ones, 1);
        List<float[]> columns = new ArrayList<>(List.of(ones));
        columns.addAll(Arrays.asList(cells.covariateColumns(kept)));
        columns.addAll(Arrays.asList(blocks.get(block).places()));
        return columns.toArray(float[][]::new);
    }

    private static double[] products(float[] values, float[][] columns) {
        return Arrays.stream(columns)
                .mapToDouble(column -> ACTIVE.centredDot(values, 0, column, 0))
                .toArray();
    }
}
