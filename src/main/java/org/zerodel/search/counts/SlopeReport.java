package org.zerodel.search.counts;

import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.zerodel.latent.counts.Readings;
import org.zerodel.network.Arc;
import org.zerodel.network.EffectSize;
import org.zerodel.network.Slopes;

/** The fitted slopes, from standardised expression back to its logarithm. */
record SlopeReport(NetworkFit.Round fit, ProgrammeReport programmes) {
    Slopes slopes() {
        Map<Arc, EffectSize> byArc = new HashMap<>();
        for (int gene = 0; gene < fit.network().genes; gene++) {
            for (Parent parent : fit.network().parents(gene)) {
                int source = parent.node();
                if (fit.network().isGene(source)) {
                    // An effect is a covariance over the source's true variance, which is itself estimated.
                    double unsure = Math.hypot(readings().varianceError(source), CountTuning.TUNED.varianceMisfit());
                    byArc.put(new Arc(source, gene), size(parent, unsure).times(spread(gene) / spread(source)));
                }
            }
        }
        return new Slopes(
                byArc,
                IntStream.range(0, fit.network().genes).mapToObj(this::spread).toList(),
                programmes.hidden().stream()
                        .map(own -> ofProgramme(own.module()))
                        .toList());
    }

    private Map<Integer, EffectSize> ofProgramme(GeneModule module) {
        double unit =
                programmes.sign(module) * Math.sqrt(fit.posterior().implied.variance(module.node));
        Map<Integer, EffectSize> sizes = new TreeMap<>();
        for (int gene : module.targets) {
            fit.network()
                    .parent(gene, module.node)
                    .ifPresent(parent -> sizes.put(gene, size(parent, 0).times(unit * spread(gene))));
        }
        return sizes;
    }

    private static EffectSize size(Parent parent, double relativeError) {
        return new EffectSize(
                parent.slope(), Math.abs(parent.slope()) * Math.hypot(1 / parent.statistic(), relativeError));
    }

    private double spread(int gene) {
        return 1 / readings().depthSlope(gene);
    }

    private Readings readings() {
        return fit.posterior().readings.readings();
    }
}
