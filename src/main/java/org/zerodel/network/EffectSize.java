package org.zerodel.network;

/** How far a target's log expression moves for each unit of its source's. Both parts are NaN if it is unknown. */
public record EffectSize(double value, double standardError) {
    public static final EffectSize UNKNOWN = new EffectSize(Double.NaN, Double.NaN);

    public boolean isKnown() {
        return Double.isFinite(value) && Double.isFinite(standardError);
    }

    public EffectSize times(double factor) {
        return new EffectSize(value * factor, standardError * Math.abs(factor));
    }
}
