package org.zerodel.screen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.zerodel.matrix.CellSet;
import org.zerodel.matrix.Covariates;
import org.zerodel.matrix.Perturbations;
import org.zerodel.regression.Cholesky;

/**
 * Regression on the covariates within groups of cells that have the same targets, so that a knockout that is common in
 * one replicate does not pass for that replicate's effect. Rows are sparse, since a screen may have a hundred batches.
 * Immutable.
 */
final class Adjustment {
    /** Each costs a pass over all pairs of covariates. The rest share one, where no target of so many weighs much. */
    private static final int MOST_GROUPS = 200;

    /** Leaves a slope that the cells fix as it is, and gives one that they do not a huge variance. */
    static final double LEAST_RIDGE = 1e-6;

    private static final int CONTROLS = 0;
    private static final int REST = 1;

    final int width;
    final int groupCount;
    final int[] groups;

    private final int[][] columnsOf;
    private final double[][] valuesOf;

    Adjustment(Covariates covariates, CellSet all, Perturbations screen) {
        List<float[]> columns = new ArrayList<>();
        covariates.numericIn(all).forEach(column -> columns.add(standardised(column)));
        columns.addAll(covariates.indicatorsIn(all));
        width = columns.size();
        columnsOf = new int[all.size()][];
        valuesOf = new double[all.size()][];
        IntStream.range(0, all.size()).forEach(cell -> {
            columnsOf[cell] = IntStream.range(0, width)
                    .filter(at -> columns.get(at)[cell] != 0)
                    .toArray();
            valuesOf[cell] = Arrays.stream(columnsOf[cell])
                    .mapToDouble(at -> columns.get(at)[cell])
                    .toArray();
        });
        groups = group(screen);
        groupCount = Math.max(REST, Arrays.stream(groups).max().orElse(0)) + 1;
    }

    double predict(int cell, double[] slopes) {
        double sum = 0;
        for (int i = 0; i < columnsOf[cell].length; i++) {
            sum += valuesOf[cell][i] * slopes[columnsOf[cell][i]];
        }
        return sum;
    }

    /** The step of Fisher scoring from these slopes, given each cell's information and score. */
    double[] step(double[] slopes, double[] weights, double[] scores, double ridge) {
        double[] groupWeights = new double[groupCount];
        double[] groupScores = new double[groupCount];
        for (int cell = 0; cell < groups.length; cell++) {
            groupWeights[groups[cell]] += weights[cell];
            groupScores[groups[cell]] += scores[cell];
        }
        double[] gradient = Arrays.stream(slopes).map(slope -> -ridge * slope).toArray();
        for (int cell = 0; cell < groups.length; cell++) {
            if (weights[cell] > 0) {
                add(
                        cell,
                        scores[cell] - weights[cell] * groupScores[groups[cell]] / groupWeights[groups[cell]],
                        gradient);
            }
        }
        return information(weights, ridge).solve(gradient);
    }

    /** For each set of cells, the variance that the error of the slopes adds to its difference from the controls, if a cell has variance 1. */
    double[] imbalance(int[][] sets, int[] controls) {
        double[] ones = new double[groups.length];
        Arrays.fill(ones, 1);
        Cholesky information = information(ones, LEAST_RIDGE);
        return Arrays.stream(sets)
                .map(this::mean)
                .map(differenceFrom(mean(controls)))
                .map(information::coordinates)
                .mapToDouble(whitened -> Cholesky.dot(whitened, whitened, width))
                .toArray();
    }

    private static UnaryOperator<double[]> differenceFrom(double[] base) {
        return own -> IntStream.range(0, own.length)
                .mapToDouble(at -> own[at] - base[at])
                .toArray();
    }

    private double[] mean(int[] cells) {
        double[] mean = new double[width];
        for (int cell : cells) {
            add(cell, 1.0 / cells.length, mean);
        }
        return mean;
    }

    private Cholesky information(double[] weights, double ridge) {
        double[][] gram = new double[width][width];
        double[][] sums = new double[groupCount][width];
        double[] totals = new double[groupCount];
        for (int cell = 0; cell < groups.length; cell++) {
            int[] columns = columnsOf[cell];
            double[] values = valuesOf[cell];
            totals[groups[cell]] += weights[cell];
            for (int i = 0; i < columns.length; i++) {
                double weighted = weights[cell] * values[i];
                sums[groups[cell]][columns[i]] += weighted;
                for (int j = 0; j <= i; j++) {
                    gram[columns[i]][columns[j]] += weighted * values[j];
                }
            }
        }
        for (int i = 0; i < width; i++) {
            gram[i][i] += ridge;
            for (int group = 0; group < groupCount; group++) {
                double mean = totals[group] > 0 ? sums[group][i] / totals[group] : 0;
                for (int j = 0; j <= i && mean != 0; j++) {
                    gram[i][j] -= mean * sums[group][j];
                }
            }
        }
        return new Cholesky(gram, width, 0);
    }

    private void add(int cell, double factor, double[] sums) {
        for (int i = 0; i < columnsOf[cell].length; i++) {
            sums[columnsOf[cell][i]] += factor * valuesOf[cell][i];
        }
    }

    private static int[] group(Perturbations screen) {
        int[][] targets = screen.targetsByCell();
        int[] groups = new int[targets.length];
        Arrays.fill(groups, REST);
        Arrays.stream(screen.controls()).forEach(cell -> groups[cell] = CONTROLS);
        Map<String, List<Integer>> members = IntStream.range(0, targets.length)
                .filter(cell -> targets[cell].length > 0)
                .boxed()
                .collect(Collectors.groupingBy(cell -> Arrays.toString(targets[cell])));
        List<List<Integer>> largest = members.values().stream()
                .sorted(Comparator.<List<Integer>>comparingInt(cells -> -cells.size())
                        .thenComparing(List::getFirst))
                .limit(MOST_GROUPS)
                .toList();
        for (int rank = 0; rank < largest.size(); rank++) {
            for (int cell : largest.get(rank)) {
                groups[cell] = REST + 1 + rank;
            }
        }
        return groups;
    }

    /** A constant column becomes zeros. */
    private static float[] standardised(float[] column) {
        double mean = IntStream.range(0, column.length)
                .mapToDouble(cell -> column[cell])
                .average()
                .orElse(0);
        double spread = Math.sqrt(IntStream.range(0, column.length)
                .mapToDouble(cell -> Math.pow(column[cell] - mean, 2))
                .average()
                .orElse(0));
        float[] scaled = new float[column.length];
        for (int cell = 0; cell < scaled.length && spread > 0; cell++) {
            scaled[cell] = (float) ((column[cell] - mean) / spread);
        }
        return scaled;
    }
}
