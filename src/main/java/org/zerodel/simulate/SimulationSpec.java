package org.zerodel.simulate;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.zerodel.support.InputException;

/** What to simulate. Immutable: each {@code with} method returns a changed copy. */
public final class SimulationSpec {
    /** 30 genes of degree 3 in 10,000 cells, Gaussian, with the lower half of each gene truncated. */
    public static final SimulationSpec DEFAULT = new SimulationSpec();

    private int genes = 30;
    private int cells = 10_000;
    private double degree = 3;
    private GraphKind graph = GraphKind.ERDOS_RENYI;
    private Values values = Values.GAUSSIAN;
    private @Nullable Mechanism dropout;
    private double lowestRate = 0.5;
    private double highestRate = 0.5;
    private int drivenGenes = Integer.MAX_VALUE;
    private double meanCount = 2;
    private double depthSpread = 0.5;
    private UmiRecipe recipe = Scenario.PLAIN.recipe();
    private long seed;

    private SimulationSpec() {}

    public SimulationSpec withGenes(int genes) {
        require(genes >= 1, "The number of genes must be at least 1", genes);
        return change(copy -> copy.genes = genes);
    }

    public SimulationSpec withCells(int cells) {
        require(cells >= 2, "The number of cells must be at least 2", cells);
        return change(copy -> copy.cells = cells);
    }

    /** The mean number of edges at a gene, in and out together; 0 gives independent genes. */
    public SimulationSpec withDegree(double degree) {
        require(degree >= 0 && Double.isFinite(degree), "The degree must be 0 or more", degree);
        return change(copy -> copy.degree = degree);
    }

    public SimulationSpec withGraph(GraphKind graph) {
        return change(copy -> copy.graph = graph);
    }

    public SimulationSpec withValues(Values values) {
        return change(copy -> copy.values = values);
    }

    public SimulationSpec withDropout(Mechanism dropout) {
        return change(copy -> copy.dropout = dropout);
    }

    /** Every gene's expected share of dropouts. */
    public SimulationSpec withRate(double rate) {
        return withRate(rate, rate);
    }

    /** A range from which each gene's rate is drawn uniformly. */
    public SimulationSpec withRate(double lowest, double highest) {
        for (double rate : new double[] {lowest, highest}) {
            require(rate >= 0 && rate < 1, "A dropout rate is a share from 0 to below 1, such as 0.5", rate);
        }
        require(lowest <= highest, "A range of rates must end at " + lowest + " or above", highest);
        return change(copy -> {
            copy.lowestRate = lowest;
            copy.highestRate = highest;
        });
    }

    /** Under {@link Mechanism#OTHER_GENE}, at most how many genes have another as driver. The rest drive their own. */
    public SimulationSpec withDrivenGenes(int drivenGenes) {
        require(drivenGenes >= 0, "The number of driven genes must be 0 or more", drivenGenes);
        return change(copy -> copy.drivenGenes = drivenGenes);
    }

    /** Under {@link Values#COUNTS}, the median gene's mean count before dropout. */
    public SimulationSpec withMeanCount(double meanCount) {
        require(meanCount > 0 && meanCount <= 10_000, "The mean count must be above 0 and at most 10000", meanCount);
        return change(copy -> copy.meanCount = meanCount);
    }

    /** Under {@link Values#COUNTS}, the standard deviation of the logarithm of a cell's depth. */
    public SimulationSpec withDepthSpread(double depthSpread) {
        require(depthSpread >= 0 && depthSpread <= 3, "The spread of log depth must be from 0 to 3", depthSpread);
        return change(copy -> copy.depthSpread = depthSpread);
    }

    /** Chooses {@link Values#UMI}, whose network takes the place of the degree and the graph kind. */
    public SimulationSpec withRecipe(UmiRecipe recipe) {
        return change(copy -> {
            copy.values = Values.UMI;
            copy.recipe = recipe;
        });
    }

    public SimulationSpec withSeed(long seed) {
        return change(copy -> copy.seed = seed);
    }

    public int genes() {
        return genes;
    }

    public int cells() {
        return cells;
    }

    public double degree() {
        return degree;
    }

    public GraphKind graph() {
        return graph;
    }

    public Values values() {
        return values;
    }

    /** Unless one was chosen, truncation; but none for UMI counts, whose zeros come from sampling. */
    public Mechanism dropout() {
        if (dropout != null) {
            return dropout;
        }
        return values == Values.UMI ? Mechanism.NONE : Mechanism.TRUNCATION;
    }

    public double lowestRate() {
        return lowestRate;
    }

    public double highestRate() {
        return highestRate;
    }

    public int drivenGenes() {
        return drivenGenes;
    }

    public double meanCount() {
        return meanCount;
    }

    public double depthSpread() {
        return depthSpread;
    }

    public UmiRecipe recipe() {
        return recipe;
    }

    public long seed() {
        return seed;
    }

    private SimulationSpec change(Consumer<SimulationSpec> edit) {
        SimulationSpec copy = new SimulationSpec();
        copy.genes = genes;
        copy.cells = cells;
        copy.degree = degree;
        copy.graph = graph;
        copy.values = values;
        copy.dropout = dropout;
        copy.lowestRate = lowestRate;
        copy.highestRate = highestRate;
        copy.drivenGenes = drivenGenes;
        copy.meanCount = meanCount;
        copy.depthSpread = depthSpread;
        copy.recipe = recipe;
        copy.seed = seed;
        edit.accept(copy);
        return copy;
    }

    static void require(boolean holds, String rule, Number value) {
        if (!holds) {
            throw new InputException(rule + ", but is " + value + ".");
        }
    }
}
