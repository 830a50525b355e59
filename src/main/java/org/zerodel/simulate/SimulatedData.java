package org.zerodel.simulate;

import java.util.List;
import java.util.function.Supplier;
import org.zerodel.matrix.CellTable;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.network.Arc;

/** Simulated data with the truth behind it. Immutable. */
public final class SimulatedData {
    private final ExpressionMatrix observed;
    private final Supplier<ExpressionMatrix> oracle;
    private final List<WeightedArc> arcs;
    private final Dropout dropout;
    private final List<String> regulators;
    private final CellTable cells;

    SimulatedData(
            ExpressionMatrix observed,
            Supplier<ExpressionMatrix> oracle,
            List<WeightedArc> arcs,
            Dropout dropout,
            List<String> regulators,
            CellTable cells) {
        this.observed = observed;
        this.oracle = oracle;
        this.arcs = arcs;
        this.dropout = dropout;
        this.regulators = regulators;
        this.cells = cells;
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

    /** Under {@link Values#UMI}, the genes that could have targets, whether or not they got any; otherwise empty. */
    public List<String> regulators() {
        return regulators;
    }

    /** Under {@link Values#UMI}, each cell's true depth, type, programme scores and knock-down; otherwise empty. */
    public CellTable cells() {
        return cells;
    }

    /** The gene whose value decides this gene's dropout: itself, except under {@link Mechanism#OTHER_GENE}. */
    public int dropoutDriver(int gene) {
        return dropout.driverOf(gene);
    }
}
