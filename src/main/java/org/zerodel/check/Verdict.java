package org.zerodel.check;

import java.util.ArrayList;
import java.util.List;
import org.zerodel.check.PairFinding.Status;
import org.zerodel.option.Flags;
import org.zerodel.support.Words;

/** A check's outcome in plain words. */
public final class Verdict {
    private Verdict() {}

    /** Whole sentences: first on the assumption, then on the depth. */
    public static List<String> of(DropoutCheck check) {
        List<String> lines = new ArrayList<>();
        lines.add(assumption(check));
        lines.add("Of " + Words.count(check.pairs().size(), "pair") + ", " + count(check, Status.CLEARED)
                + " cleared (neither gene drives the other's dropout), " + count(check, Status.ADJACENT)
                + " adjacent (that cannot be known), " + count(check, Status.INCONCLUSIVE) + " inconclusive and "
                + count(check, Status.FLAGGED) + " flagged.");
        lines.add(depth(check));
        return lines;
    }

    private static String count(DropoutCheck check, Status status) {
        return Words.number(check.pairs(status).size());
    }

    private static String assumption(DropoutCheck check) {
        List<String> flags = check.pairs(Status.FLAGGED).stream()
                .map(pair -> pair.driven()
                        .map(gene -> gene + "'s zeros follow " + pair.driver().orElseThrow())
                        .orElse(pair.first() + "'s and " + pair.second() + "'s zeros are tied"))
                .toList();
        if (check.zeroShare() == 0) {
            return "The data have no zeros, so there is no dropout to check.";
        }
        if (flags.isEmpty()
                && check.pairs(Status.INCONCLUSIVE).size()
                        > check.pairs(Status.CLEARED).size()) {
            return "No gene is flagged, but these data say little: most pairs that look unrelated in their non-zero"
                    + " values have linked zeros. Low counts or uneven sequencing depth can cause that.";
        }
        return flags.isEmpty()
                ? "Found no sign that a gene's dropout depends on another gene."
                : "Some dropout seems to depend on other genes: " + Words.some(flags)
                        + ". Distrust edges between these genes, or infer with " + Flags.DELETION
                        + " all. Depth, batch and genes"
                        + " that switch off in some cell types can cause this too; " + Flags.COVARIATES
                        + " adjusts for those.";
    }

    private static String depth(DropoutCheck check) {
        int depth = check.supportedDepth();
        String goal = "a partial correlation of " + CellsKept.MODERATE_CORRELATION;
        if (depth < 0) {
            return "With " + Words.count(check.cells(), "cell")
                    + ", even a test with no conditioning gene will often miss " + goal + ". Expect only strong edges.";
        }
        String kept = "the median test keeps "
                + Words.count(check.cellsKept().get(depth).median(), "cell") + ", enough to detect " + goal + ".";
        if (depth == check.cellsKept().size() - 1) {
            return "These data support every depth examined: with " + Words.count(depth, "conditioning gene") + " "
                    + kept;
        }
        return "These data support depth " + depth + ": with " + Words.count(depth, "conditioning gene") + " " + kept
                + " With " + (depth + 1) + " it keeps "
                + Words.number(check.cellsKept().get(depth + 1).median())
                + ", so give PC " + Flags.MAX_DEPTH + " " + depth + ".";
    }
}
