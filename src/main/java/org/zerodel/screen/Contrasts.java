package org.zerodel.screen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.zerodel.matrix.Perturbations;
import org.zerodel.regression.Cholesky;

/**
 * What each target is compared with, whatever the gene. Targets that share cells add up, so each is compared with the
 * controls plus the effects of the others. That, and any imbalance in the covariates, makes the controls worth fewer
 * cells than they are. Immutable.
 */
final class Contrasts {
    /** Effects settle in a few sweeps unless two targets nearly always come together, and then their error is large. */
    private static final int MOST_SWEEPS = 50;

    /** A target's error comes from those that it shares most cells with. */
    private static final int MOST_PARTNERS = 30;

    /** Less than this share of one cell is rounding error. */
    private static final double LEAST_WORTH = 0.01;

    final int[][] cells;
    final int[] controls;

    private final int[][] targetsByCell;
    private final int[] sharing;
    private final double[] controlWorth;

    /** Gives a target's effect, from the sum of the other targets' effects in each cell. */
    interface Fit {
        double effect(int target, IntToDoubleFunction others);
    }

    Contrasts(Perturbations screen, Adjustment adjustment) {
        int count = screen.targets().size();
        cells = IntStream.range(0, count).mapToObj(screen::cellsOf).toArray(int[][]::new);
        controls = screen.controls();
        targetsByCell = screen.targetsByCell();
        List<Map<Integer, Integer>> overlaps = overlaps();
        sharing = IntStream.range(0, count)
                .filter(target -> overlaps.get(target).size() > 1)
                .toArray();
        // How much of an error in the controls' mean ends up in each effect: all of it, unless cells are shared.
        double[] passedOn = new double[count];
        Arrays.fill(passedOn, 1);
        settle(
                passedOn,
                1e-3,
                (target, others) -> 1
                        - Arrays.stream(cells[target])
                                .mapToDouble(others)
                                .average()
                                .orElse(0));
        double[] imbalance = adjustment.imbalance(cells, controls);
        controlWorth = IntStream.range(0, count)
                .mapToDouble(target -> 1
                        / (Math.pow(passedOn[target], 2) / controls.length
                                + imbalance[target]
                                + Math.max(0, 1 / apart(target, overlaps) - 1.0 / cells[target].length)))
                .map(worth -> Math.min(worth, targetsByCell.length))
                .toArray();
    }

    boolean isEstimable(int target) {
        return controlWorth[target] > LEAST_WORTH;
    }

    /** How many cells, just like the target's own but for its guide, would give as sure a comparison. */
    double controlWorth(int target) {
        return controlWorth[target];
    }

    /**
     * Fits the targets that share cells in turn, each given the others, until none moves by the tolerance. The effects
     * are changed in place, and the answer holds their sum in each cell.
     */
    double[] settle(double[] effects, double tolerance, Fit fit) {
        double[] sums = new double[targetsByCell.length];
        for (int target = 0; target < cells.length; target++) {
            add(target, effects[target], sums);
        }
        double moved = Double.POSITIVE_INFINITY;
        for (int sweep = 0; sweep < MOST_SWEEPS && moved > tolerance; sweep++) {
            moved = 0;
            for (int target : sharing) {
                double change = fit.effect(target, others(sums, effects[target])) - effects[target];
                add(target, change, sums);
                effects[target] += change;
                moved = Math.max(moved, Math.abs(change));
            }
        }
        return sums;
    }

    IntToDoubleFunction others(double[] sums, double own) {
        return cell -> targetsByCell[cell].length > 1 ? sums[cell] - own : 0;
    }

    private void add(int target, double amount, double[] sums) {
        for (int cell : cells[target]) {
            sums[cell] += amount;
        }
    }

    /** How many cells each target shares with each other, and with itself. */
    private List<Map<Integer, Integer>> overlaps() {
        List<Map<Integer, Integer>> overlaps = new ArrayList<>();
        for (int[] own : cells) {
            Map<Integer, Integer> shared = new TreeMap<>();
            Arrays.stream(own)
                    .flatMap(cell -> Arrays.stream(targetsByCell[cell]))
                    .forEach(other -> shared.merge(other, 1, Integer::sum));
            overlaps.add(shared);
        }
        return overlaps;
    }

    /** The sum of squares of the target's indicator that its partners' indicators leave unexplained. */
    private double apart(int target, List<Map<Integer, Integer>> overlaps) {
        Map<Integer, Integer> own = overlaps.get(target);
        int[] partners = own.entrySet().stream()
                .filter(entry -> entry.getKey() != target)
                .sorted(Comparator.comparingDouble(
                        entry -> -Math.pow(entry.getValue(), 2) / cells[entry.getKey()].length))
                .limit(MOST_PARTNERS)
                .mapToInt(Map.Entry::getKey)
                .toArray();
        double[][] gram = Arrays.stream(partners)
                .mapToObj(partner -> sharedWith(overlaps.get(partner), partners))
                .toArray(double[][]::new);
        double[] explained = new Cholesky(gram, partners.length, 1e-9).coordinates(sharedWith(own, partners));
        return Math.max(0, cells[target].length - Cholesky.dot(explained, explained, partners.length));
    }

    private static double[] sharedWith(Map<Integer, Integer> shared, int[] targets) {
        return Arrays.stream(targets)
                .mapToDouble(target -> shared.getOrDefault(target, 0))
                .toArray();
    }
}
