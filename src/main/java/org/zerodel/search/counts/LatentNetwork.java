package org.zerodel.search.counts;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.zerodel.latent.counts.ReadingCovariance;

/**
 * The model being fitted: a linear, acyclic network of true expression. Programmes have no parents, but correlate
 * freely, and have variance 1. A gene's reading is its true expression, plus its share of the error in the cell's
 * depth, plus noise. Not thread-safe.
 */
final class LatentNetwork {
    final int genes;

    /** Of true expression, as the gene's own counts show it. */
    final double[] expectedVariance;

    /** Of the true expression that the gene's parents leave unexplained. */
    final double[] ownVariance;

    /** Of the reading about the true expression. For a regulator, that includes what its targets do not follow. */
    final double[] noiseVariance;

    /** Of the reading, without the error in depth. */
    final double[] readingVariance;

    double depthVariance;

    private final List<List<Parent>> parents;
    private final List<Integer> programmes = new ArrayList<>();
    private double[][] correlations = new double[0][];
    private int nodes;

    LatentNetwork(ReadingCovariance covariance, double depthVariance) {
        genes = covariance.geneCount();
        nodes = genes;
        this.depthVariance = depthVariance;
        parents = new ArrayList<>(Collections.nCopies(genes, List.of()));
        expectedVariance = new double[genes];
        Arrays.fill(expectedVariance, 1);
        ownVariance = expectedVariance.clone();
        readingVariance =
                IntStream.range(0, genes).mapToDouble(covariance::variance).toArray();
        noiseVariance = Arrays.stream(readingVariance).map(total -> total - 1).toArray();
    }

    /** Gives the gene the noise that its counts show, and as its own the variance that the rest leaves. */
    void trustCounts(int gene, double unexplained) {
        double least = CountTuning.TUNED.leastOwnShare() * expectedVariance[gene];
        ownVariance[gene] = Math.max(least, unexplained - countingNoise(gene));
        noiseVariance[gene] = Math.max(countingNoise(gene) / 2, unexplained - ownVariance[gene]);
    }

    double countingNoise(int gene) {
        return readingVariance[gene] - expectedVariance[gene];
    }

    /** More than the number of any node. */
    int nodes() {
        return nodes;
    }

    boolean isGene(int node) {
        return node < genes;
    }

    List<Parent> parents(int node) {
        return isGene(node) ? parents.get(node) : List.of();
    }

    Optional<Parent> parent(int gene, int node) {
        // A stream here, in the innermost loops, would cost several percent of a run.
        for (Parent parent : parents(gene)) {
            if (parent.node() == node) {
                return Optional.of(parent);
            }
        }
        return Optional.empty();
    }

    void setParents(int gene, List<Parent> own) {
        parents.set(gene, List.copyOf(own));
    }

    void removeParent(int gene, int node) {
        setParents(gene, parents(gene).stream().filter(p -> p.node() != node).toList());
    }

    /** If the node is a parent already, the slopes add up. */
    void addParent(int gene, Parent added) {
        double before = parent(gene, added.node()).map(Parent::slope).orElse(0.0);
        removeParent(gene, added.node());
        List<Parent> own = new ArrayList<>(parents(gene));
        own.add(new Parent(added.node(), before + added.slope(), added.belief(), added.statistic()));
        setParents(gene, own);
    }

    /** For each node, in the order of the genes. */
    int[][] children() {
        int[] counts = new int[nodes];
        parents.forEach(own -> own.forEach(parent -> counts[parent.node()]++));
        int[][] children = new int[nodes][];
        Arrays.setAll(children, node -> new int[counts[node]]);
        for (int gene = genes - 1; gene >= 0; gene--) {
            for (Parent parent : parents(gene)) {
                children[parent.node()][--counts[parent.node()]] = gene;
            }
        }
        return children;
    }

    /** Whether there is a path from {@code ancestor} to the gene other than a direct edge. */
    boolean reachesIndirectly(int ancestor, int gene) {
        BitSet seen = new BitSet();
        Deque<Integer> open = new ArrayDeque<>();
        parents(gene).stream()
                .map(Parent::node)
                .filter(node -> node != ancestor)
                .forEach(open::push);
        while (!open.isEmpty()) {
            for (Parent parent : parents(open.pop())) {
                if (parent.node() == ancestor) {
                    return true;
                }
                if (!seen.get(parent.node())) {
                    seen.set(parent.node());
                    open.push(parent.node());
                }
            }
        }
        return false;
    }

    boolean reaches(int ancestor, int gene) {
        return parent(gene, ancestor).isPresent() || reachesIndirectly(ancestor, gene);
    }

    /** The genes with parents before children, and otherwise by priority, which a gene lends to its ancestors. */
    int[] order(double[] priority) {
        int[][] children = children();
        double[] lent = priority.clone();
        int[] plain = order(children, Comparator.naturalOrder());
        for (int at = genes - 1; at >= 0; at--) {
            for (int child : children[plain[at]]) {
                lent[plain[at]] = Math.max(lent[plain[at]], lent[child]);
            }
        }
        return order(
                children,
                Comparator.<Integer>comparingDouble(gene -> -lent[gene]).thenComparing(gene -> gene));
    }

    private int[] order(int[][] children, Comparator<Integer> first) {
        int[] waiting = new int[genes];
        Arrays.setAll(waiting, gene ->
                (int) parents(gene).stream().filter(p -> isGene(p.node())).count());
        PriorityQueue<Integer> ready = new PriorityQueue<>(first);
        IntStream.range(0, genes).filter(gene -> waiting[gene] == 0).forEach(ready::add);
        int[] order = new int[genes];
        for (int at = 0; at < genes; at++) {
            order[at] = ready.remove();
            for (int child : children[order[at]]) {
                if (--waiting[child] == 0) {
                    ready.add(child);
                }
            }
        }
        return order;
    }

    List<Integer> programmes() {
        return List.copyOf(programmes);
    }

    /** In the order of {@link #programmes}. Not a copy. */
    double[][] correlations() {
        return correlations;
    }

    /** Adds one with these correlations to those so far, and returns its number. */
    int addProgramme(double[] withOthers) {
        int count = programmes.size();
        double[][] wider = new double[count + 1][];
        for (int at = 0; at < count; at++) {
            wider[at] = Arrays.copyOf(correlations[at], count + 1);
            wider[at][count] = withOthers[at];
        }
        wider[count] = Arrays.copyOf(withOthers, count + 1);
        wider[count][count] = 1;
        correlations = wider;
        programmes.add(nodes);
        return nodes++;
    }

    void removeProgramme(int node) {
        int[] kept = IntStream.range(0, programmes.size())
                .filter(at -> programmes.get(at) != node)
                .toArray();
        double[][] before = correlations;
        correlations = Arrays.stream(kept)
                .mapToObj(
                        a -> Arrays.stream(kept).mapToDouble(b -> before[a][b]).toArray())
                .toArray(double[][]::new);
        programmes.remove(Integer.valueOf(node));
        for (int gene = 0; gene < genes; gene++) {
            removeParent(gene, node);
        }
    }
}
