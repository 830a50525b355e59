package org.zerodel.prepare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.matrix.GeneColumn;
import org.zerodel.option.Flags;
import org.zerodel.support.Monitor;
import org.zerodel.support.Words;
import org.zerodel.support.Workers;

/** Narrows a matrix's genes to those worth testing, and says which went and why. */
record GeneSelector(ExpressionMatrix matrix, Normaliser normaliser, Workers workers, Monitor monitor) {
    /** Two genes seen in the same two or three cells look perfectly correlated. */
    static final int USUAL_MIN_CELLS = 10;

    static int defaultMinCells(int cells) {
        return Math.min(USUAL_MIN_CELLS, Math.ceilDiv(cells, 20));
    }

    private enum Verdict {
        USABLE,
        ALL_ZERO,
        CONSTANT,
        RARE
    }

    /** The candidates that vary, and are non-zero in at least {@code minCells} cells. No warning names those kept anyway. */
    int[] usable(int[] candidates, int minCells, Set<String> keptAnyway) {
        List<Verdict> verdicts = workers.map(candidates.length, i -> judge(column(candidates[i]), minCells));
        BitSet usable = new BitSet();
        for (Verdict verdict : Verdict.values()) {
            List<String> names = new ArrayList<>();
            for (int i = 0; i < candidates.length; i++) {
                if (verdicts.get(i) == verdict) {
                    names.add(matrix.genes().get(candidates[i]));
                    usable.set(candidates[i], verdict == Verdict.USABLE);
                }
            }
            names.removeIf(keptAnyway::contains);
            if (verdict != Verdict.USABLE && !names.isEmpty()) {
                String why =
                        switch (verdict) {
                            case ALL_ZERO -> " with zero in every cell: ";
                            case CONSTANT -> " with a constant value: ";
                            default -> " seen in fewer than " + minCells + " cells (" + Flags.MIN_CELLS + "): ";
                        };
                monitor.warn("Left out " + Words.count(names.size(), "gene") + why + Words.some(names) + ".");
            }
        }
        return usable.stream().toArray();
    }

    int[] mostVariable(int[] candidates, int count, IntPredicate isRegulator) {
        if (count >= candidates.length) {
            return candidates;
        }
        List<Moments> moments =
                workers.map(candidates.length, i -> Moments.of(normaliser.transform(column(candidates[i]))));
        boolean sequenced = normaliser.kind() != ValueKind.SCALED;
        int[] chosen = VariableGenes.choose(moments, count, sequenced, i -> isRegulator.test(candidates[i]));
        monitor.note("Chose the " + Words.number(count) + " most variable of " + Words.count(candidates.length, "gene")
                + ".");
        return Arrays.stream(chosen).map(i -> candidates[i]).toArray();
    }

    boolean varies(int gene) {
        return !column(gene).isConstant();
    }

    private GeneColumn column(int gene) {
        return normaliser.keepCells(matrix.column(gene));
    }

    private static Verdict judge(GeneColumn column, int minCells) {
        if (column.isConstant()) {
            return column.nonZero().size() == 0 ? Verdict.ALL_ZERO : Verdict.CONSTANT;
        }
        return column.nonZero().size() < minCells ? Verdict.RARE : Verdict.USABLE;
    }
}
