package org.zerodel.search;

import java.util.Locale;
import org.zerodel.independence.DeletionRule;
import org.zerodel.independence.Tally;
import org.zerodel.independence.Untestable;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.option.Flags;
import org.zerodel.prepare.Prepared;
import org.zerodel.support.Monitor;
import org.zerodel.support.Words;

/** What a user should know about data that is awkward to search, and about surprising results. The run goes on. */
public final class Advice {
    /** With fewer, only a very strong relation stands out from chance. */
    private static final int FEW_CELLS = 100;

    private Advice() {}

    public static void aboutDeletion(ExpressionMatrix matrix, DeletionRule rule, Monitor monitor) {
        if (matrix.zeroShare() == 0 && rule != DeletionRule.NONE) {
            monitor.warn("The data has no zeros, so deletion cannot help. If it was scaled or imputed, give the counts"
                    + " from before that step.");
        }
    }

    public static void aboutShape(int cells, int genes, Monitor monitor) {
        if (cells < genes) {
            monitor.warn("There are fewer cells (" + Words.number(cells) + ") than genes (" + Words.number(genes)
                    + "), so expect only the strongest edges.");
        }
    }

    public static void aboutOutcome(Outcome outcome, Prepared prepared, Untestable untestable, Monitor monitor) {
        long tests = outcome.tests().stream().mapToLong(Tally.Row::tests).sum();
        if (outcome.untestable() > 0) {
            monitor.warn(Words.number(outcome.untestable()) + " of " + Words.count(tests, "test")
                    + " could not be run: too few cells were left, or a gene did not vary in them. They "
                    + (untestable == Untestable.KEEP ? "removed no edge." : "counted as independence."));
        }
        if (outcome.network().partial()) {
            monitor.warn("The search was stopped before its end, so the network is partial: it may lack edges, or"
                    + " hold some that further tests would remove.");
        } else if (outcome.network().edges().isEmpty()) {
            monitor.warn("The network is empty. " + whyEmpty(outcome, tests, prepared));
        }
    }

    private static String whyEmpty(Outcome outcome, long tests, Prepared prepared) {
        ExpressionMatrix matrix = prepared.matrix();
        if (!outcome.programmes().isEmpty()) {
            return "What the genes share is explained by "
                    + Words.count(outcome.programmes().size(), "hidden programme") + ", which the report describes.";
        }
        if (matrix.cellCount() < FEW_CELLS) {
            return "The likely reason is too few cells: " + matrix.cellCount()
                    + " can show only very strong relations. If the matrix is transposed, set " + Flags.GENES_IN + ".";
        }
        if (2 * outcome.untestable() > tests) {
            return "Most tests had too few cells. Choose well-expressed genes with " + Flags.MIN_CELLS + " or "
                    + Flags.TOP_GENES + ".";
        }
        double expressing = (1 - matrix.zeroShare()) * matrix.cellCount();
        if (expressing < FEW_CELLS) {
            return String.format(
                    Locale.ROOT,
                    "The likely reason is sparsity: the average gene is non-zero in only %.0f cells.",
                    expressing);
        }
        return "No two genes are related beyond chance"
                + (prepared.covariates().names().isEmpty() ? "" : " once the covariates are adjusted for")
                + (prepared.regulators().isEmpty() ? "" : ", among the pairs that hold a regulator")
                + ". A larger " + Flags.ALPHA + ", or for FGES a smaller " + Flags.PENALTY
                + ", admits weaker evidence.";
    }

    /** {@code sample} holds some of so many cells. Cell Ranger's raw matrices have 700,000 droplets or more. */
    public static void aboutDroplets(ExpressionMatrix sample, int cells, Monitor monitor) {
        if (cells > 500_000 && sample.geneCount() > 10_000 && sample.nonZeroCount() < 100L * sample.cellCount()) {
            monitor.warn(
                    "The cells have fewer than 100 genes each on average. This looks like a raw matrix of all droplets:"
                            + " use the filtered one.");
        }
    }
}
