package org.zerodel.matrix;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.stream.IntStream;

/**
 * Which genes a screen targeted in which cells. A cell has any number of targets, or is a control, or is neither because
 * its guide is unknown. Immutable.
 */
public final class Perturbations {
    public static final Perturbations NONE = new Perturbations(List.of(), new int[0], new int[0][], new int[0], 0);

    private static final int NOT_ANALYSED = -1;

    private final List<String> targets;
    private final int[] genes;
    private final int[][] cells;
    private final int[] controls;
    private final int cellCount;

    private Perturbations(List<String> targets, int[] genes, int[][] cells, int[] controls, int cellCount) {
        this.targets = targets;
        this.genes = genes;
        this.cells = cells;
        this.controls = controls;
        this.cellCount = cellCount;
    }

    /** From the ascending cells of each target and of the controls. A target is the matrix's gene of that name, if any. */
    public static Perturbations of(ExpressionMatrix matrix, SortedMap<String, int[]> cellsByTarget, int[] controls) {
        return new Perturbations(
                List.copyOf(cellsByTarget.keySet()),
                cellsByTarget.keySet().stream()
                        .mapToInt(name -> matrix.indexOf(name).orElse(NOT_ANALYSED))
                        .toArray(),
                cellsByTarget.values().stream().map(int[]::clone).toArray(int[][]::new),
                controls.clone(),
                matrix.cellCount());
    }

    public boolean isEmpty() {
        return targets.isEmpty();
    }

    /** Sorted, and spelt as in the matrix where they were measured. The other methods take a position in this list. */
    public List<String> targets() {
        return targets;
    }

    /** The cells with a guide against this target, ascending. A resample may have none. */
    public int[] cellsOf(int target) {
        return cells[target].clone();
    }

    /** The target's position in the matrix; empty if it was not measured or is not analysed. */
    public OptionalInt gene(int target) {
        return genes[target] == NOT_ANALYSED ? OptionalInt.empty() : OptionalInt.of(genes[target]);
    }

    /** The cells that have control guides only, ascending. */
    public int[] controls() {
        return controls.clone();
    }

    /** Each cell's targets, ascending; without any cell for {@link #NONE}. */
    public int[][] targetsByCell() {
        return invert(cells, cellCount);
    }

    /** These cells, in this order, with the same targets; see {@link ExpressionMatrix#selectCells}. */
    public Perturbations selectCells(int... chosen) {
        if (isEmpty()) {
            return this;
        }
        int[][] byCell = targetsByCell();
        return new Perturbations(
                targets,
                genes,
                invert(Arrays.stream(chosen).mapToObj(cell -> byCell[cell]).toArray(int[][]::new), targets.size()),
                IntStream.range(0, chosen.length)
                        .filter(at -> Arrays.binarySearch(controls, chosen[at]) >= 0)
                        .toArray(),
                chosen.length);
    }

    /** For each number below the bound, the lists that hold it. */
    private static int[][] invert(int[][] lists, int bound) {
        int[] sizes = new int[bound];
        Arrays.stream(lists).flatMapToInt(Arrays::stream).forEach(member -> sizes[member]++);
        int[][] holders = Arrays.stream(sizes).mapToObj(int[]::new).toArray(int[][]::new);
        for (int list = lists.length - 1; list >= 0; list--) {
            for (int member : lists[list]) {
                holders[member][--sizes[member]] = list;
            }
        }
        return holders;
    }
}
