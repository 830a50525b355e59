package org.zerodel.search.counts;

import org.zerodel.network.Arc;

/**
 * A link between two genes, and how far it can be believed.
 *
 * @param belief the chance that it is there, if its ends are what they seem
 * @param trust the chance that both ends are the genes themselves, and not causes that they only mark
 * @param statistic the z of its test, with the sign of the regulation
 */
record Claim(int source, int target, double belief, double trust, double statistic, Arrow arrow) {
    /** What settles the direction. */
    enum Arrow {
        /** The fitted network, if anything. */
        STRUCTURE,
        KNOCKOUT,
        /** Nothing: a knockout of either end moves the other. */
        FEEDBACK,
        /** Nothing: the knockouts speak against the fitted network, but not clearly. */
        DISPUTED
    }

    double chance() {
        // Only a stopped search leaves a link unweighed.
        return statistic == 0 ? 0 : belief * trust;
    }

    Arc arc() {
        return new Arc(source, target);
    }

    /** The same for both directions. */
    static Arc pair(int a, int b) {
        return new Arc(Math.min(a, b), Math.max(a, b));
    }
}
