package org.zerodel.tetrad;

import edu.cmu.tetrad.graph.Node;
import edu.cmu.tetrad.search.score.Score;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.zerodel.independence.GeneScore;
import org.zerodel.independence.TotalScore;

/** What Tetrad asks of every score, answered from one of ours. */
abstract class AbstractScore implements Score {
    private static final int REPORTED_TOTALS_PER_GENE = 4;

    private final String name;
    private final Variables variables;
    private final int cells;
    private final GeneScore score;

    /** FGES asks for a total or two a gene, to report them. A search that compares totals asks for many in a row. */
    private final AtomicInteger totalsInARow = new AtomicInteger();

    private final AtomicBoolean warned = new AtomicBoolean();

    AbstractScore(String name, Variables variables, int cells, GeneScore score) {
        this.name = name;
        this.variables = variables;
        this.cells = cells;
        this.score = score;
    }

    @Override
    public double localScoreDiff(int x, int y, int[] z) {
        if (totalsInARow.get() != 0) {
            totalsInARow.set(0);
        }
        return gain(x, y, z);
    }

    private double gain(int x, int y, int[] z) {
        if (variables.gene(x) == Variables.LEFT_OUT || variables.gene(y) == Variables.LEFT_OUT) {
            return -Math.log(cells);
        }
        int[] parents = variables.genes(
                Arrays.stream(z).mapToObj(variables.nodes()::get).toList());
        return score.gain(variables.gene(x), variables.gene(y), parents);
    }

    @Override
    public double localScoreDiff(int x, int y) {
        return localScoreDiff(x, y, new int[0]);
    }

    /**
     * A {@link TotalScore} answers for itself. For any other this is the gain over having no parents, adding them one at
     * a time. With zeros the steps keep different cells, so that is a figure to report, and no basis for a search that
     * compares totals, such as BOSS or GRaSP, whose user is told so.
     */
    @Override
    public double localScore(int node, int... parents) {
        if (score instanceof TotalScore total) {
            return family(total, node, parents);
        }
        if (totalsInARow.incrementAndGet()
                        > REPORTED_TOTALS_PER_GENE * variables.nodes().size()
                && warned.compareAndSet(false, true)) {
            Alerts.raise("This search compares total scores, as BOSS and GRaSP do. The score chosen deletes cells, so"
                    + " its totals do not compare, and the graph will have wrong edges. Choose ZeroDel Local Search or"
                    + " FGES, or on counts keep this search and choose ZeroDel Counts Score.");
        }
        int[] sorted = Arrays.stream(parents).sorted().toArray();
        double total = 0;
        for (int i = 0; i < sorted.length; i++) {
            total += gain(sorted[i], node, Arrays.copyOf(sorted, i));
        }
        return total;
    }

    /** An edge at a node that is no gene only costs, and the same either way round. */
    private double family(TotalScore total, int node, int[] parents) {
        if (variables.gene(node) == Variables.LEFT_OUT) {
            return -parents.length * Math.log(cells);
        }
        int[] genes = Arrays.stream(parents)
                .map(variables::gene)
                .filter(gene -> gene != Variables.LEFT_OUT)
                .toArray();
        return total.family(variables.gene(node), genes) - (parents.length - genes.length) * Math.log(cells);
    }

    @Override
    public List<Node> getVariables() {
        return new ArrayList<>(variables.nodes());
    }

    @Override
    public int getSampleSize() {
        return cells;
    }

    @Override
    public boolean isEffectEdge(double bump) {
        return bump > 0;
    }

    @Override
    public boolean determines(List<Node> z, Node y) {
        return false;
    }

    @Override
    public String toString() {
        return name;
    }
}
