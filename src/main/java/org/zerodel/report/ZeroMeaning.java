package org.zerodel.report;

import java.util.List;
import java.util.Locale;
import org.apache.commons.math3.stat.StatUtils;
import org.zerodel.independence.CalibratedTest.ZeroWeight;
import org.zerodel.support.Words;

/**
 * What the automatic deletion rule made of the zeros, over all genes.
 *
 * @param genes how many have zeros
 * @param learnt how many of those had partners strong enough to learn from
 * @param medianGap how many spreads below the non-zero values the zeros were put; NaN without zeros
 */
public record ZeroMeaning(int genes, int learnt, double medianGap) {
    public static ZeroMeaning of(List<ZeroWeight> weights) {
        return new ZeroMeaning(
                weights.size(),
                (int) weights.stream().filter(ZeroWeight::ownEvidence).count(),
                StatUtils.percentile(
                        weights.stream().mapToDouble(ZeroWeight::gap).toArray(), 50));
    }

    public String sentence() {
        if (genes == 0) {
            return "No gene has zeros, so there were none to weigh.";
        }
        if (learnt == 0) {
            return "No gene has partners strong enough to show what its zeros mean, so they were taken at face value.";
        }
        // Dropout at random gives a gap of 0, and truncation one near 3.
        String meaning = medianGap < 0.5
                ? "says little about a gene's expression"
                : medianGap < 2 ? "partly means low expression" : "means low expression";
        return String.format(
                Locale.ROOT,
                "A zero here %s: zeros were put a median of %.1f standard deviations below the non-zero values, as"
                        + " learnt from %s of %s with zeros.",
                meaning,
                medianGap,
                Words.number(learnt),
                Words.count(genes, "gene"));
    }
}
