package org.zerodel.search;

import org.zerodel.independence.Forecast;
import org.zerodel.independence.TestResult;
import org.zerodel.independence.Untestable;

/**
 * Decides whether a conditioning set explains an association away. A test that is not significant is not enough,
 * because deletion may have left it no power: the forecast from the pairs must then agree.
 *
 * @param threshold the size of z below which a conditional test is not significant
 */
record Judge(double threshold, Untestable untestable) {
    /** With this much information a test sees a partial correlation of 0.005, and needs no second opinion. */
    static final double AMPLE = 400_000;

    /** Whether the test is worth running, if it would have about this much information. */
    boolean mayRemove(Forecast forecast, double information) {
        if (information >= AMPLE) {
            return true;
        }
        double allowed = information >= forecast.information() / 2 ? 3 * threshold : threshold;
        return forecast.weakestLink() && Math.abs(forecast.statistic()) < allowed;
    }

    /** Records the test on the link, and removes the link if the test and the forecast warrant it. */
    void rule(Link link, int[] given, Forecast forecast, TestResult test) {
        boolean ample = test.information() >= AMPLE;
        double evidence = Math.abs(ample ? test.statistic() : forecast.with(test));
        if (!test.testable()) {
            evidence = untestable == Untestable.REMOVE ? 0 : org.zerodel.independence.Tune.of("ut", 0) > 0 ? evidence : Double.POSITIVE_INFINITY;
        }
        if (ample || forecast.weakestLink()) {
            link.weakest = Evidence.weaker(link.weakest, test);
            link.evidence = Math.min(link.evidence, evidence);
            if (evidence < threshold) {
                link.removed = true;
                link.separator = given;
            }
        }
    }
}
