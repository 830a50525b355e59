package org.zerodel.search.counts;

/**
 * One cause of a gene.
 *
 * @param node a gene's position, or a programme's number, which lies beyond the genes
 * @param belief the chance that the link is there, if the node is what it seems
 * @param statistic the z of the slope, given the gene's other parents
 */
record Parent(int node, double slope, double belief, double statistic) {
    /** For a link that the next round will weigh. */
    Parent(int node, double slope) {
        this(node, slope, 1, 0);
    }

    boolean isFinite() {
        return Double.isFinite(slope + belief + statistic);
    }

    Parent times(double factor) {
        return new Parent(node, slope * factor, belief, statistic);
    }

    Parent movedTo(int other) {
        return new Parent(other, slope, belief, statistic);
    }
}
