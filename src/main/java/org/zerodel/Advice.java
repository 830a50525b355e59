package org.zerodel;

import java.util.Locale;
import org.zerodel.independence.DeletionRule;
import org.zerodel.independence.Tally;
import org.zerodel.independence.Untestable;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.prepare.Prepared;
import org.zerodel.support.Monitor;
import org.zerodel.support.Words;

/** What a user should know about awkward data and surprising results. Each thing is said once, and the run goes on. */
final class Advice {
    /** With fewer, only a very strong relation stands out from chance. */
    private static final int FEW_CELLS = 100;

    private static final int MANY_GENES_FOR_TETRAD = 1000;

    private Advice() {}

    static void aboutData(ExpressionMatrix matrix, Options options, Monitor monitor) {
        if (matrix.zeroShare() == 0 && options.deletion() != DeletionRule.NONE) {
            monitor.warn("The data has no zeros, so deletion cannot help. If it was scaled or imputed, give the counts"
                    + " from before that step.");
        }
    }

    static void aboutSearch(ExpressionMatrix matrix, Options options, Monitor monitor) {
        if (matrix.cellCount() < matrix.geneCount()) {
            monitor.warn("There are fewer cells (" + Words.number(matrix.cellCount()) + ") than genes ("
                    + Words.number(matrix.geneCount()) + "), so expect only the strongest edges.");
        }
        if (options.ignoresTest()) {
            monitor.warn("Ignored --test: --method " + Words.of(options.method()) + " has a statistic of its own.");
        }
        boolean stock = options.method() == Method.PC || options.method() == Method.TETRAD_FGES;
        if (stock && matrix.geneCount() > MANY_GENES_FOR_TETRAD) {
            monitor.warn("--method " + Words.of(options.method()) + " can take hours on "
                    + Words.count(matrix.geneCount(), "gene") + ". Consider --top-genes or --method local.");
        }
    }

    static void aboutOutcome(Engine.Outcome outcome, Prepared prepared, Options options, Monitor monitor) {
        long tests = outcome.tests().stream().mapToLong(Tally.Row::tests).sum();
        if (outcome.untestable() > 0) {
            monitor.warn(Words.number(outcome.untestable()) + " of " + Words.count(tests, "test")
                    + " could not be run: too few cells were left, or a gene did not vary in them. They "
                    + (options.untestable() == Untestable.KEEP ? "removed no edge." : "counted as independence."));
        }
        if (outcome.network().partial()) {
            monitor.warn("The search was stopped before its end, so the network is partial: it may lack edges, or"
                    + " hold some that further tests would remove.");
        } else if (outcome.network().edges().isEmpty()) {
            monitor.warn("The network is empty. " + whyEmpty(outcome, tests, prepared, options));
        }
    }

    private static String whyEmpty(Engine.Outcome outcome, long tests, Prepared prepared, Options options) {
        ExpressionMatrix matrix = prepared.matrix();
        if (matrix.cellCount() < FEW_CELLS) {
            return "The likely reason is too few cells: " + matrix.cellCount()
                    + " can show only very strong relations. If the matrix is transposed, set --genes-in.";
        }
        if (2 * outcome.untestable() > tests) {
            return "Most tests had too few cells. Choose well-expressed genes with --min-cells or --top-genes.";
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
                + (options.preparation().regulators() == null ? "" : ", among the pairs that hold a regulator")
                + ". A larger --alpha, or for FGES a smaller --penalty, admits weaker evidence.";
    }
}
