package org.zerodel.search.counts;

import static org.zerodel.search.counts.CountTuning.TUNED;

import java.util.Arrays;
import java.util.List;
import org.ejml.simple.SimpleMatrix;

/**
 * What a regulator's targets have in common, measured twice: by their covariances with each other, and by theirs with
 * the regulator's own reading. If the targets follow something that the regulator only marks, the second falls short.
 * The ratios are over what the model has, and concern the part that the regulator's parents leave.
 *
 * @param amongTargets the ratio of the targets' covariances with each other
 * @param amongTargetsError its standard error, which is huge for a single target
 * @param withReading the ratio of their covariances with the reading
 * @param withReadingError its standard error
 * @param targetsOnParents the slope of the targets' common part on what the regulator's parents predict
 * @param readingOnParents that of the reading
 */
record SharedPart(
        double amongTargets,
        double amongTargetsError,
        double withReading,
        double withReadingError,
        double targetsOnParents,
        double readingOnParents) {
    /** A programme has no reading to compare with. */
    static final SharedPart OF_PROGRAMME = new SharedPart(1, 1, 1, 1, 1, 1);

    /** From the errors of shock and reading, to the targets' and the reading's views of the gene. */
    private static final SimpleMatrix VIEWS = new SimpleMatrix(new double[][] {{1, 0}, {1, 1}});

    static SharedPart of(int gene, int[] targets, LatentNetwork network, Posterior posterior) {
        Equation shock = posterior.shock(gene);
        int count = shock.slots().length - 1;
        double[] negated = Arrays.stream(shock.weights(), 0, count).map(w -> -w).toArray();
        Equation prediction = new Equation(Equation.NO_READING, Arrays.copyOf(shock.slots(), count), negated, 0);
        List<Equation> parts = List.of(shock, posterior.measurement(gene), prediction);
        SimpleMatrix observed = new SimpleMatrix(3, 3);
        SimpleMatrix kept = SimpleMatrix.identity(3);
        for (int a = 0; a < 3; a++) {
            for (int b = 0; b < 3; b++) {
                observed.set(a, b, posterior.observed(parts.get(a), parts.get(b)));
                if (b < 2) {
                    double absorbed = posterior.uncertain(parts.get(a), parts.get(b))
                            / parts.get(b).variance();
                    kept.set(a, b, kept.get(a, b) - absorbed);
                }
            }
        }
        if (!(kept.determinant() > 1e-9)) {
            return new SharedPart(1, Double.POSITIVE_INFINITY, 1, 1, 1, 1);
        }
        // The three as seen from outside both equations.
        SimpleMatrix release = kept.invert();
        SimpleMatrix outside = release.mult(observed).mult(release.transpose());
        SimpleMatrix seen = VIEWS.mult(outside.extractMatrix(0, 2, 0, 2)).mult(VIEWS.transpose());
        SimpleMatrix modelled = VIEWS.mult(release.extractMatrix(0, 2, 0, 2))
                .mult(SimpleMatrix.diag(shock.variance(), parts.get(1).variance()))
                .mult(VIEWS.transpose());
        SimpleMatrix withParents = VIEWS.mult(outside.extractMatrix(0, 2, 2, 3));

        double cells = posterior.readings.readings().degreesOfFreedom();
        double shared = Math.max(modelled.get(0, 1), shock.variance());
        double noise = Math.max(modelled.get(0, 0) - shared, 0);
        double inPairs = Math.max(shareInPairs(gene, targets, network, posterior), 1e-6);
        return new SharedPart(
                1 + (seen.get(0, 0) - modelled.get(0, 0)) / inPairs / shared,
                Math.hypot(noise / shared * Math.sqrt(2 / inPairs / cells), TUNED.varianceMisfit() / inPairs),
                1 + (seen.get(0, 1) - modelled.get(0, 1)) / shared,
                Math.sqrt(Math.max(modelled.get(1, 1) - shared, 0) * (shared + noise) / cells) / shared,
                // Drawn toward 1 by a prior error of a half.
                1 + withParents.get(0) / (outside.get(2, 2) + 4 * modelled.get(0, 0) / cells),
                1 + withParents.get(1) / (outside.get(2, 2) + 4 * modelled.get(1, 1) / cells));
    }

    /** The share of the variance of the targets' common part that comes from pairs of different targets. */
    private static double shareInPairs(int gene, int[] targets, LatentNetwork network, Posterior posterior) {
        double sum = 0;
        double squares = 0;
        for (int target : targets) {
            Equation shock = posterior.shock(target);
            double precision = (1 - posterior.uncertain(shock, shock) / shock.variance()) / shock.variance();
            double information =
                    Math.pow(network.parent(target, gene).orElseThrow().slope(), 2) * precision;
            sum += information;
            squares += information * information;
        }
        return sum > 0 ? 1 - squares / (sum * sum) : 0;
    }
}
