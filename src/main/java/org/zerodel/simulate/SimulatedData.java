package org.zerodel.simulate;

import java.util.List;
import java.util.function.Supplier;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.network.Arc;

/** Simulated data with the truth behind it. Immutable. */
public final class SimulatedData {
    private final ExpressionMatrix observed;
    private final Supplier<ExpressionMatrix> oracle;
    private final List<WeightedArc> arcs;
    private final Dropout dropout;

    SimulatedData(
            ExpressionMatrix observed, Supplier<ExpressionMatrix> oracle, List<WeightedArc> arcs, Dropout dropout) {
        this.observed = observed;
        this.oracle = oracle;
        this.arcs = arcs;
        this.dropout = dropout;
    }

    public ExpressionMatrix observed() {
        return observed;
    }

    /**
     * True expression: no dropout, and for counts neither depth nor Poisson noise. It takes four bytes a value, so it is
     * not kept but drawn again at each call.
     */
    public ExpressionMatrix oracle() {
        return oracle.get();
    }

    public List<WeightedArc> arcs() {
        return arcs;
    }

    /** The arcs without their weights. */
    public List<Arc> dag() {
        return arcs.stream().map(WeightedArc::arc).toList();
    }

    /** The gene whose value decides this gene's dropout: itself, except under {@link Mechanism#OTHER_GENE}. */
    public int dropoutDriver(int gene) {
        return dropout.driverOf(gene);
    }
}
