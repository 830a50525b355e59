package org.zerodel.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.zerodel.network.Arc;
import org.zerodel.support.InputException;
import org.zerodel.support.Workers;

/**
 * The linear Gaussian equations of Dai et al. 2024. Noise comes from one stream for each gene and block of cells, so
 * any genes can be drawn again, with the same values, while their ancestors are held for one block only.
 */
final class LinearModel {
    /** Part of what a seed means: changing it changes the data. */
    private static final int BLOCK = 256;

    private final long seed;
    private final List<WeightedArc> arcs;
    private final List<List<WeightedArc>> arcsInto = new ArrayList<>();
    private final int[] order;
    private final double[] noiseMean;
    private final double[] noiseSpread;

    LinearModel(int genes, List<Arc> dag, long seed) {
        this.seed = seed;
        noiseMean = new double[genes];
        noiseSpread = new double[genes];
        for (int gene = 0; gene < genes; gene++) {
            SplittableRandom random = RandomStream.EQUATION.of(seed, gene);
            noiseMean[gene] = random.nextDouble(-1, 1);
            noiseSpread[gene] = random.nextDouble(1, 2);
            arcsInto.add(new ArrayList<>());
        }
        arcs = dag.stream().distinct().map(arc -> weigh(arc, genes)).toList();
        arcs.forEach(arc -> arcsInto.get(arc.to()).add(arc));
        order = sortCausally(genes);
    }

    private WeightedArc weigh(Arc arc, int genes) {
        if (Math.min(arc.from(), arc.to()) < 0 || Math.max(arc.from(), arc.to()) >= genes) {
            throw new InputException(arc + " names a gene outside 0 to " + (genes - 1) + ".");
        }
        SplittableRandom random = RandomStream.WEIGHTS.of(seed, arc.from(), arc.to());
        return new WeightedArc(arc.from(), arc.to(), random.nextDouble(0.25, 1) * (random.nextBoolean() ? 1 : -1));
    }

    private int[] sortCausally(int genes) {
        int[] targetsLeft = new int[genes];
        arcs.forEach(arc -> targetsLeft[arc.from()]++);
        int[] sorted = new int[genes];
        int start = genes;
        for (int gene = 0; gene < genes; gene++) {
            if (targetsLeft[gene] == 0) {
                sorted[--start] = gene;
            }
        }
        for (int at = genes - 1; at >= start; at--) {
            for (WeightedArc arc : arcsInto.get(sorted[at])) {
                if (--targetsLeft[arc.from()] == 0) {
                    sorted[--start] = arc.from();
                }
            }
        }
        if (start > 0) {
            throw new InputException("The network has a cycle. Only an acyclic one can be simulated.");
        }
        return sorted;
    }

    List<WeightedArc> arcs() {
        return arcs;
    }

    /** The genes, regulators before their targets. */
    int[] causalOrder() {
        return order.clone();
    }

    boolean adjacent(int a, int b) {
        return arcsInto.get(a).stream().anyMatch(arc -> arc.from() == b)
                || arcsInto.get(b).stream().anyMatch(arc -> arc.from() == a);
    }

    /** Each gene's expected value. */
    double[] means() {
        double[] means = noiseMean.clone();
        for (int gene : order) {
            arcsInto.get(gene).forEach(arc -> means[gene] += arc.weight() * means[arc.from()]);
        }
        return means;
    }

    /** The values of the wanted genes, at the genes' own indices; every other gene's array is empty. */
    float[][] draw(int[] wanted, int cells, Workers workers) {
        float[][] values = new float[order.length][0];
        workers.forEach(wanted.length, i -> values[wanted[i]] = new float[cells]);
        int[] needed = withAncestors(wanted);
        int blocks = Math.ceilDiv(cells, BLOCK);
        int lanes = Math.min(blocks, Math.min(workers.threads(), 16));
        workers.forEach(lanes, lane -> {
            float[][] scratch = new float[order.length][];
            Arrays.stream(needed).forEach(gene -> scratch[gene] = new float[BLOCK]);
            for (int block = lane; block < blocks; block += lanes) {
                int size = Math.min(BLOCK, cells - block * BLOCK);
                for (int gene : needed) {
                    solve(gene, block, size, scratch);
                    if (values[gene].length > 0) {
                        System.arraycopy(scratch[gene], 0, values[gene], block * BLOCK, size);
                    }
                }
            }
        });
        return values;
    }

    private void solve(int gene, int block, int size, float[][] scratch) {
        float[] out = scratch[gene];
        SplittableRandom random = RandomStream.NOISE.of(seed, gene, block);
        for (int cell = 0; cell < size; cell++) {
            out[cell] = (float) (noiseMean[gene] + noiseSpread[gene] * random.nextGaussian());
        }
        for (WeightedArc arc : arcsInto.get(gene)) {
            float weight = (float) arc.weight();
            float[] regulator = scratch[arc.from()];
            for (int cell = 0; cell < size; cell++) {
                out[cell] += weight * regulator[cell];
            }
        }
        // Well short of overflow, a float no longer holds a gene's own noise beside its regulators' part.
        if (!(Math.abs(out[0]) < 1e7)) {
            throw new InputException("The network is so dense that expression grows without bound. Lower the degree.");
        }
    }

    private int[] withAncestors(int[] wanted) {
        boolean[] needed = new boolean[order.length];
        Arrays.stream(wanted).forEach(gene -> needed[gene] = true);
        for (int at = order.length - 1; at >= 0; at--) {
            if (needed[order[at]]) {
                arcsInto.get(order[at]).forEach(arc -> needed[arc.from()] = true);
            }
        }
        return Arrays.stream(order).filter(gene -> needed[gene]).toArray();
    }
}
