package org.zerodel.simulate;

import org.zerodel.network.Arc;

/** A regulator, its target, and the regulator's coefficient in the target's equation. */
public record WeightedArc(int from, int to, double weight) {
    public Arc arc() {
        return new Arc(from, to);
    }
}
