package org.zerodel.simulate;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.zerodel.matrix.CellTable;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.matrix.GeneColumn;
import org.zerodel.network.Arc;
import org.zerodel.support.Workers;

/**
 * Draws expression with dropout from a known network, as in Dai et al. 2024. The data depend on the specification
 * alone, not on threads or memory, and one seed gives the same network and true expression under every mechanism.
 */
public final class Simulator {
    private final SimulationSpec spec;
    private final List<String> genes;
    private final LinearModel model;
    private final double[] logLevels;
    private final Workers workers;
    private final long batchBytes;

    Simulator(SimulationSpec spec, List<String> genes, List<Arc> dag, Workers workers, long batchBytes) {
        this.spec = spec;
        this.genes = List.copyOf(genes);
        this.workers = workers;
        this.batchBytes = batchBytes;
        model = new LinearModel(genes.size(), dag, spec.seed());
        logLevels = spec.values() == Values.COUNTS ? Sequencing.logLevels(spec, genes.size()) : model.means();
    }

    /** From a random network on genes G1, G2 and so on, whose numbers say nothing about the causal order. */
    public static SimulatedData run(SimulationSpec spec, Workers workers) {
        List<String> genes =
                IntStream.rangeClosed(1, spec.genes()).mapToObj(i -> "G" + i).toList();
        return spec.values() == Values.UMI
                ? new UmiSimulator(spec, genes, RegulatorGraph.draw(spec), workers).simulate()
                : run(spec, genes, RandomGraphs.draw(spec), workers);
    }

    /**
     * From this network, with random weights. What the specification says of the genes and the network is not used.
     * Under {@link Values#UMI} the regulators are the genes that have a target.
     */
    public static SimulatedData run(SimulationSpec spec, List<String> genes, List<Arc> dag, Workers workers) {
        return spec.values() == Values.UMI
                ? new UmiSimulator(spec, genes, RegulatorGraph.of(dag), workers).simulate()
                : new Simulator(spec, genes, dag, workers, Runtime.getRuntime().maxMemory() / 6).simulate();
    }

    /**
     * Applies the specification's mechanism, rates and seed to a matrix, whose values are standardised as they stand.
     * A gene's level is its mean, or the exponential of its mean if any gene has a negative one.
     */
    public static ExpressionMatrix addDropout(ExpressionMatrix matrix, SimulationSpec spec, Workers workers) {
        double[] means = new double[matrix.geneCount()];
        workers.forEach(means.length, gene -> {
            for (float value : matrix.column(gene).nonZeroValues()) {
                means[gene] += (double) value / matrix.cellCount();
            }
        });
        boolean logScale = Arrays.stream(means).anyMatch(mean -> mean < 0);
        double[] logLevels = logScale
                ? means
                : Arrays.stream(means)
                        .map(mean -> Math.log(mean + Double.MIN_NORMAL))
                        .toArray();
        Dropout dropout = new Dropout(spec, logLevels, (a, b) -> false);
        List<GeneColumn> columns = workers.map(matrix.geneCount(), gene -> {
            float[] values = matrix.column(gene).values();
            dropout.apply(
                    gene,
                    values,
                    values,
                    new Standardised(matrix.column(dropout.driverOf(gene)).values()));
            return GeneColumn.of(values);
        });
        return new ExpressionMatrix(matrix.genes(), columns, matrix.cellCount());
    }

    SimulatedData simulate() {
        Dropout dropout = new Dropout(spec, logLevels, model.network()::adjacent);
        Sequencing sequencing = new Sequencing(spec);
        ExpressionMatrix observed = build(dropout::driverOf, (gene, gaussian) -> {
            Standardised own = new Standardised(gaussian[gene]);
            float[] truth = expression(gene, gaussian[gene], own);
            float[] readings = spec.values() == Values.COUNTS ? sequencing.count(gene, truth) : truth;
            int driver = dropout.driverOf(gene);
            dropout.apply(gene, readings, truth, driver == gene ? own : new Standardised(gaussian[driver]));
            return readings;
        });
        return new SimulatedData(observed, this::oracle, model.network().arcs(), dropout, List.of(), CellTable.EMPTY);
    }

    private ExpressionMatrix oracle() {
        return build(
                gene -> gene, (gene, gaussian) -> expression(gene, gaussian[gene], new Standardised(gaussian[gene])));
    }

    private float[] expression(int gene, float[] gaussian, Standardised standardised) {
        float[] values = new float[gaussian.length];
        double shift = spec.values() == Values.COUNTS ? logLevels[gene] - 0.5 : 0;
        for (int cell = 0; cell < values.length; cell++) {
            if (spec.values() != Values.GAUSSIAN) {
                values[cell] = (float) Math.exp(standardised.values[cell] + shift);
            } else {
                // A sum of floats now and then cancels exactly, and a zero would pass for a dropout.
                values[cell] = gaussian[cell] == 0 ? 1e-8f : gaussian[cell];
            }
        }
        return values;
    }

    @FunctionalInterface
    private interface Reading {
        float[] of(int gene, float[][] gaussian);
    }

    /** Works in batches of genes, so that only one batch is ever held dense, with the genes that it must see. */
    private ExpressionMatrix build(IntUnaryOperator alsoSees, Reading reading) {
        int[] order = model.network().causalOrder();
        GeneColumn[] columns = new GeneColumn[order.length];
        int size = Math.clamp(batchBytes / (Float.BYTES * (long) spec.cells()), 1, Math.max(1, order.length));
        for (int from = 0; from < order.length; from += size) {
            int[] batch = Arrays.copyOfRange(order, from, Math.min(order.length, from + size));
            int[] wanted = IntStream.concat(
                            Arrays.stream(batch), Arrays.stream(batch).map(alsoSees))
                    .distinct()
                    .toArray();
            float[][] gaussian = model.draw(wanted, spec.cells(), workers);
            workers.forEach(batch.length, i -> columns[batch[i]] = GeneColumn.of(reading.of(batch[i], gaussian)));
        }
        return new ExpressionMatrix(genes, List.of(columns), spec.cells());
    }
}
