package org.zerodel.search.counts;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.zerodel.kernel.Floats;
import org.zerodel.latent.counts.Readings;
import org.zerodel.network.PriorKnowledge;
import org.zerodel.network.Programme;
import org.zerodel.regression.MeanAndSpread;

/** The modules that no gene is believed to drive, as programmes. */
record ProgrammeReport(NetworkFit.Round fit, List<String> genes, PriorKnowledge knowledge, OptionalInt most) {
    /** More names than this would not be read. */
    private static final int MOST_DRIVERS = 5;

    /** A regulator is a candidate if its correlation could, within two errors, be this high... */
    private static final double DRIVER_LEVEL = 0.8;

    /** ...and is at least this high as surely, so that a gene is not named for being too rare to rule out. */
    private static final double CLEAR_TIE = 0.4;

    /** Largest share of the variance first. */
    List<Attribution> hidden() {
        return fit.attributions().stream()
                .filter(Attribution::isProgramme)
                .sorted(Comparator.comparingDouble(own -> -varianceShare(own.evidence())))
                .limit(most.orElse(Integer.MAX_VALUE))
                .toList();
    }

    List<Programme> programmes() {
        List<Attribution> hidden = hidden();
        return IntStream.range(0, hidden.size())
                .mapToObj(at -> programme("P" + (at + 1), hidden.get(at)))
                .toList();
    }

    private Programme programme(String name, Attribution attribution) {
        GeneModule module = attribution.module();
        DriverEvidence evidence = attribution.evidence();
        Posterior posterior = fit.posterior();
        Readings readings = posterior.readings.readings();
        float[] loadings = new float[genes.size()];
        int sign = sign(module);
        Arrays.stream(module.members).forEach(member -> loadings[member] = (float) loading(module, member) * sign);
        float[] scores = fit.estimates()[posterior.implied.slot(module.node)].clone();
        for (int cell = 0; cell < scores.length; cell++) {
            scores[cell] /= (float) readings.weight(cell);
        }
        List<Programme.Driver> drivers = IntStream.range(0, module.members.length)
                .filter(at -> knowledge.isRegulator(module.members[at])
                        && Math.abs(evidence.correlations[at]) + 2 * evidence.errors[at] >= DRIVER_LEVEL
                        && Math.abs(evidence.correlations[at]) - 2 * evidence.errors[at] >= CLEAR_TIE)
                .boxed()
                .sorted(Comparator.comparingDouble(at -> 2 * evidence.errors[at] - Math.abs(evidence.correlations[at])))
                .limit(MOST_DRIVERS)
                .map(at -> new Programme.Driver(
                        genes.get(module.members[at]), sign * evidence.correlations[at], evidence.errors[at]))
                .toList();
        return new Programme(
                name,
                loadings,
                Floats.rescale(MeanAndSpread.standardised(scores), 0, sign),
                varianceShare(evidence),
                drivers);
    }

    /** The sign is arbitrary, so the genes that follow it most closely are made to rise with it. */
    int sign(GeneModule module) {
        return Arrays.stream(module.members)
                                .mapToDouble(member -> Math.pow(loading(module, member), 3))
                                .sum()
                        < 0
                ? -1
                : 1;
    }

    /** The correlation of the gene's reading with the cause, so that a rare gene's noise does not put it on top. */
    private double loading(GeneModule module, int member) {
        double variance = module.sharedVariance(member, 1) / fit.network().readingVariance[member];
        return module.sign(member) * Math.min(1, Math.sqrt(variance));
    }

    private double varianceShare(DriverEvidence evidence) {
        return Arrays.stream(evidence.correlations).map(r -> r * r).sum() / genes.size();
    }
}
