package org.zerodel.simulate;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.matrix.GeneColumn;
import org.zerodel.support.Workers;

/**
 * Draws UMI counts by a {@link UmiRecipe}; docs/simulation.md gives the model. Only the regulators' true expression is
 * held. Any other gene's is drawn from theirs when it is needed, with the same values each time.
 */
final class UmiSimulator {
    private static final double WEAKEST = 0.3;
    private static final double STRONGEST = 0.9;
    private static final double SHARE_ACTIVATING = 0.75;
    /** The standard deviation of a gene's log expression lies between these. */
    private static final double LEAST_SPREAD = 0.4;

    private static final double MOST_SPREAD = 1;
    /** 1.6 tanh(z) has the variance of a standard normal z, so saturation changes an edge's shape and not its size. */
    private static final double PLATEAU = 1.6;

    private static final double FARTHEST_MIDPOINT = 0.5;

    private final SimulationSpec spec;
    private final List<String> genes;
    private final List<Integer> regulators;
    private final Workers workers;
    private final WeightedDag network;
    private final CellStates states;
    private final double[] logLevels;

    UmiSimulator(SimulationSpec spec, List<String> genes, RegulatorGraph graph, Workers workers) {
        this.spec = spec;
        this.genes = List.copyOf(genes);
        this.workers = workers;
        regulators = graph.regulators();
        network = new WeightedDag(genes.size(), graph.arcs(), arc -> {
            SplittableRandom random = RandomStream.WEIGHTS.of(spec.seed(), arc.from(), arc.to());
            return random.nextDouble(WEAKEST, STRONGEST) * (random.nextDouble() < SHARE_ACTIVATING ? 1 : -1);
        });
        states = new CellStates(spec, regulators);
        logLevels = Pbmc3k.logLevels(genes.size(), spec.recipe().levelScale(), spec.seed());
    }

    SimulatedData simulate() {
        Dropout dropout = new Dropout(spec, logLevels, network::adjacent);
        Sequencing sequencing = states.sequencing();
        float[][] parents = drawParents();
        ExpressionMatrix observed = matrix(gene -> {
            float[] z = logExpression(gene, parents);
            float[] truth = expression(gene, z);
            float[] counts = sequencing.count(gene, truth);
            if (spec.dropout() != Mechanism.NONE) {
                int driver = dropout.driverOf(gene);
                dropout.apply(
                        gene, counts, truth, new Standardised(driver == gene ? z : logExpression(driver, parents)));
            }
            return counts;
        });
        return new SimulatedData(
                observed,
                this::oracle,
                network.arcs(),
                dropout,
                regulators.stream().map(genes::get).toList(),
                states.table(genes));
    }

    private ExpressionMatrix oracle() {
        float[][] parents = drawParents();
        return matrix(gene -> expression(gene, logExpression(gene, parents)));
    }

    private ExpressionMatrix matrix(IntFunction<float[]> values) {
        return new ExpressionMatrix(
                genes, workers.map(genes.size(), gene -> GeneColumn.of(values.apply(gene))), spec.cells());
    }

    /** The log expression of the genes that have targets, at their own indices; every other gene's array is empty. */
    private float[][] drawParents() {
        boolean[] isParent = new boolean[genes.size()];
        network.arcs().forEach(arc -> isParent[arc.from()] = true);
        float[][] parents = new float[genes.size()][0];
        for (int gene : network.causalOrder()) {
            if (isParent[gene]) {
                parents[gene] = logExpression(gene, parents);
            }
        }
        return parents;
    }

    /** Standardised, and then knocked down, so that targets feel the knock-down. */
    private float[] logExpression(int gene, float[][] parents) {
        SplittableRandom noise = RandomStream.NOISE.of(spec.seed(), gene);
        float[] sum = new float[spec.cells()];
        for (int cell = 0; cell < sum.length; cell++) {
            sum[cell] = (float) noise.nextGaussian();
        }
        for (WeightedArc arc : network.arcsInto(gene)) {
            addEffect(arc, parents[arc.from()], sum);
        }
        states.addHiddenCauses(gene, sum);
        float[] z = new Standardised(sum).values;
        states.knockDown(gene, z);
        return z;
    }

    private void addEffect(WeightedArc arc, float[] parent, float[] sum) {
        boolean saturating = spec.recipe().saturating();
        double midpoint = RandomStream.SATURATION
                .of(spec.seed(), arc.from(), arc.to())
                .nextDouble(-FARTHEST_MIDPOINT, FARTHEST_MIDPOINT);
        for (int cell = 0; cell < sum.length; cell++) {
            double input = saturating ? PLATEAU * Math.tanh(parent[cell] - midpoint) : parent[cell];
            sum[cell] += (float) (arc.weight() * input);
        }
    }

    /** The mean count in a cell of depth 1. */
    private float[] expression(int gene, float[] z) {
        double spread = RandomStream.EQUATION.of(spec.seed(), gene).nextDouble(LEAST_SPREAD, MOST_SPREAD);
        double shift = logLevels[gene] - spread * spread / 2;
        float[] values = new float[z.length];
        for (int cell = 0; cell < values.length; cell++) {
            values[cell] = (float) Math.exp(spread * z[cell] + shift);
        }
        return values;
    }
}
