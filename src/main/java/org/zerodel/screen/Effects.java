package org.zerodel.screen;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.zerodel.matrix.Perturbations;
import org.zerodel.regression.Gaussian;

/** The effect of every knockout on every gene analysed. Immutable. */
public final class Effects {
    static final double RESPONSE_LEVEL = 0.05;

    /** About 350 MB as text. A whole genome of knockouts and of genes would be twenty times that. */
    static final int MOST_LISTED = 5_000_000;

    private final List<String> targets;
    private final List<String> genes;
    private final int[] cells;
    private final int controlCells;
    private final List<GeneEffects> byGene;

    /** The z of every pair that has one, ascending, and the q-value that goes with each. */
    private final float[] ranked;

    private final double[] qValues;
    private final float leastListed;

    /** Both lists of names are sorted. */
    Effects(Perturbations screen, List<String> genes, List<GeneEffects> byGene, int mostListed) {
        this.targets = screen.targets();
        this.genes = genes;
        this.byGene = byGene;
        cells = IntStream.range(0, targets.size())
                .map(target -> screen.cellsOf(target).length)
                .toArray();
        controlCells = screen.controls().length;
        ranked = ascending(byGene, targets.size());
        qValues = new double[ranked.length];
        double least = 1;
        for (int at = 0; at < ranked.length; at++) {
            least = Math.min(least, Gaussian.pValue(ranked[at]) * ranked.length / (ranked.length - at));
            qValues[at] = least;
        }
        leastListed = ranked.length > mostListed ? ranked[ranked.length - mostListed] : Float.NaN;
    }

    /** The perturbed genes, measured or not, sorted. */
    public List<String> targets() {
        return targets;
    }

    /** How many cells have a guide against the target at this position. */
    public int cells(int target) {
        return cells[target];
    }

    public int controlCells() {
        return controlCells;
    }

    /**
     * The effects of the target at this position, surest first. Of a screen with over five million pairs, only those
     * among the surest five million.
     */
    public List<Effect> of(int target) {
        return IntStream.range(0, genes.size())
                .filter(gene -> Float.isNaN(leastListed) || byGene.get(gene).z[target] >= leastListed)
                .boxed()
                .sorted(Comparator.comparingDouble(gene -> -byGene.get(gene).z[target]))
                .map(gene -> effect(target, gene))
                .toList();
    }

    /** Empty unless the first was targeted and the second analysed. */
    public Optional<Effect> of(String perturbed, String gene) {
        int target = Collections.binarySearch(targets, perturbed);
        int responding = Collections.binarySearch(genes, gene);
        return target < 0 || responding < 0 ? Optional.empty() : Optional.of(effect(target, responding));
    }

    /** Of every gene, for the target at this position, in a new array; NaN where the screen cannot tell. */
    public float[] changes(int target) {
        return row(target, gene -> gene.change);
    }

    /** As {@link #changes}. */
    public float[] standardErrors(int target) {
        return row(target, gene -> gene.standardError);
    }

    /** As {@link #changes}: the size of the normal deviate that has the p-value. */
    public float[] statistics(int target) {
        return row(target, gene -> gene.z);
    }

    /** How many genes besides its own respond to the target at this position. */
    public int responses(int target) {
        return (int) IntStream.range(0, genes.size())
                .filter(gene -> !genes.get(gene).equals(targets.get(target)))
                .filter(gene -> qValue(byGene.get(gene).z[target]) < RESPONSE_LEVEL)
                .count();
    }

    private float[] row(int target, Function<GeneEffects, float[]> column) {
        float[] row = new float[genes.size()];
        IntStream.range(0, row.length).forEach(gene -> row[gene] = column.apply(byGene.get(gene))[target]);
        return row;
    }

    private Effect effect(int target, int gene) {
        GeneEffects own = byGene.get(gene);
        float z = own.z[target];
        return new Effect(
                targets.get(target),
                genes.get(gene),
                own.change[target],
                own.standardError[target],
                Float.isNaN(z) ? Double.NaN : Gaussian.pValue(z),
                qValue(z));
    }

    private double qValue(float z) {
        return Float.isNaN(z) ? Double.NaN : qValues[Arrays.binarySearch(ranked, z)];
    }

    private static float[] ascending(List<GeneEffects> byGene, int targets) {
        float[] all = new float[Math.multiplyExact(byGene.size(), targets)];
        int known = 0;
        for (GeneEffects gene : byGene) {
            for (float z : gene.z) {
                if (!Float.isNaN(z)) {
                    all[known++] = z;
                }
            }
        }
        Arrays.sort(all, 0, known);
        return known == all.length ? all : Arrays.copyOf(all, known);
    }
}
