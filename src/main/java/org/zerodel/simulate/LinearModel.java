package org.zerodel.simulate;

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
    private final WeightedDag network;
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
        }
        network = new WeightedDag(genes, dag, arc -> {
            SplittableRandom random = RandomStream.WEIGHTS.of(seed, arc.from(), arc.to());
            return random.nextDouble(0.25, 1) * (random.nextBoolean() ? 1 : -1);
        });
        order = network.causalOrder();
    }

    WeightedDag network() {
        return network;
    }

    /** Each gene's expected value. */
    double[] means() {
        double[] means = noiseMean.clone();
        for (int gene : order) {
            network.arcsInto(gene).forEach(arc -> means[gene] += arc.weight() * means[arc.from()]);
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
        for (WeightedArc arc : network.arcsInto(gene)) {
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
                network.arcsInto(order[at]).forEach(arc -> needed[arc.from()] = true);
            }
        }
        return Arrays.stream(order).filter(gene -> needed[gene]).toArray();
    }
}
