package org.zerodel.network;

import java.util.Comparator;
import java.util.List;

/** A cause that many genes share and that nobody annotated, such as a cell type, a state or a batch. Immutable. */
public final class Programme {
    /**
     * A regulator that follows a programme so closely that the data cannot tell whether it drives it or only marks it.
     *
     * @param correlation of the gene's true expression with the programme
     */
    public record Driver(String gene, double correlation, double standardError) {}

    private static final Comparator<Driver> STRONGEST_FIRST = Comparator.comparingDouble(
                    (Driver driver) -> -Math.abs(driver.correlation()))
            .thenComparing(Driver::gene);

    private final String name;
    private final float[] loadings;
    private final float[] scores;
    private final double varianceShare;
    private final List<Driver> drivers;

    /** The arrays are copied, and the drivers may come in any order. */
    public Programme(String name, float[] loadings, float[] scores, double varianceShare, List<Driver> drivers) {
        this.name = name;
        this.loadings = loadings.clone();
        this.scores = scores.clone();
        this.varianceShare = varianceShare;
        this.drivers = drivers.stream().sorted(STRONGEST_FIRST).toList();
    }

    /** With the scores of other cells. */
    public Programme withScores(float[] others) {
        return new Programme(name, loadings, others, varianceShare, drivers);
    }

    /** P1, P2 and so on. */
    public String name() {
        return name;
    }

    /** The correlation of each gene's reading with it, or 0, in the order of {@link Network#genes}. A new array. */
    public float[] loadings() {
        return loadings.clone();
    }

    /** Its strength in each analysed cell, in the input's order. A new array. */
    public float[] scores() {
        return scores.clone();
    }

    /** The share of the genes' true variance that it explains, from 0 to 1. */
    public double varianceShare() {
        return varianceShare;
    }

    /** Its candidate drivers, strongest first; possibly none. */
    public List<Driver> drivers() {
        return drivers;
    }
}
