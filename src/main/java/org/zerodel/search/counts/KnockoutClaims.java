package org.zerodel.search.counts;

import static org.zerodel.search.counts.CountTuning.TUNED;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.zerodel.network.Arc;
import org.zerodel.network.PriorKnowledge;
import org.zerodel.regression.Gaussian;
import org.zerodel.screen.Effects;
import org.zerodel.search.KnockoutFindings;
import org.zerodel.search.SearchSettings;
import org.zerodel.search.counts.Claim.Arrow;

/**
 * The fitted network's links, weighed again against a screen: confirmed, turned round or refuted, and joined by the
 * direct responses that the fit did not show.
 */
final class KnockoutClaims {
    /** The fit is never taken to be surer of a link than this, since it assumes what a knockout can check. */
    private static final double SUREST_LINK = 0.99;

    /** Likewise for the log odds of a direction: enough that a hub's refuted edge is dropped, and not turned round. */
    private static final double SUREST_ARROW = 8;

    /** A programme counts as moved from about this z on, which chance gives once in 16,000 times. */
    private static final double MOVED = 4;

    /** A response less likely than this is not even a near miss. */
    private static final double LEAST_BELIEF = 0.1;

    /** What one knockout showed: log Bayes factors for fitted links from its gene, and further responses. */
    private record Shown(Map<Arc, Double> evidence, List<Claim> responses) {}

    final List<Claim> claims = new ArrayList<>();
    /** The direct responses to targets that were not measured, and so have no edges. */
    final Set<KnockoutFindings.Pair> ofUnmeasured = new HashSet<>();

    private final NetworkFit.Round fit;
    private final PriorKnowledge knowledge;
    private final Mediation mediation;
    private final List<Attribution> programmes;
    /** By knockout: its gene, or a negative number. */
    private final int[] targeted;
    /** By programme: the most that any knockout surely moves it. */
    private final double[] furthest;
    /** 1 if the screen's guides raise their genes, and -1 if they lower them. */
    private final int direction;

    /** {@code support} gives the log odds of a fitted link over its reverse. */
    KnockoutClaims(
            NetworkFit.Round fit,
            List<Claim> fitted,
            ToDoubleFunction<Claim> support,
            Effects effects,
            List<String> genes,
            SearchSettings settings) {
        this.fit = fit;
        knowledge = settings.knowledge();
        mediation = new Mediation(fit, effects, settings.workers());
        targeted = effects.targets().stream()
                .mapToInt(name -> Collections.binarySearch(genes, name))
                .toArray();
        programmes = fit.attributions().stream()
                .filter(own -> own.isProgramme() && mediation.children[own.module().node].length > 0)
                .toList();
        furthest = furthest(settings.workers().map(targeted.length, this::sureMoves));
        direction = direction(effects);

        Map<Integer, List<Claim>> atGene = new HashMap<>();
        for (Claim claim : fitted) {
            IntStream.of(claim.source(), claim.target())
                    .forEach(gene -> atGene.computeIfAbsent(gene, own -> new ArrayList<>())
                            .add(claim));
        }
        List<Shown> shown = settings.workers()
                .map(targeted.length, knockout -> show(knockout, atGene.getOrDefault(targeted[knockout], List.of())));
        Map<Arc, Double> evidence = new HashMap<>();
        shown.forEach(own -> evidence.putAll(own.evidence()));
        Map<Arc, Claim> byPair = new LinkedHashMap<>();
        fitted.forEach(
                claim -> byPair.put(Claim.pair(claim.source(), claim.target()), weigh(claim, evidence, support)));
        for (int knockout = 0; knockout < targeted.length; knockout++) {
            for (Claim response : shown.get(knockout).responses()) {
                if (response.source() >= 0) {
                    byPair.merge(Claim.pair(response.source(), response.target()), response, KnockoutClaims::both);
                } else if (response.chance() > 0.5) {
                    ofUnmeasured.add(
                            new KnockoutFindings.Pair(effects.targets().get(knockout), genes.get(response.target())));
                }
            }
        }
        claims.addAll(byPair.values());
    }

    private double[] sureMoves(int knockout) {
        Mediation.Shift shift = mediation.of(knockout);
        return programmes.stream()
                .mapToInt(own -> own.module().node)
                .mapToDouble(node -> Math.abs(shift.of(node)) - 2 * Math.sqrt(shift.variance(node)))
                .toArray();
    }

    private double[] furthest(List<double[]> moves) {
        return IntStream.range(0, programmes.size())
                .mapToDouble(
                        at -> moves.stream().mapToDouble(own -> own[at]).max().orElse(0))
                .toArray();
    }

    /** A knocked-out gene's RNA can rise by feedback, so it takes most of the screen's genes to show activation. */
    private int direction(Effects effects) {
        long raised = effects.targets().stream()
                .flatMap(name -> effects.of(name, name).stream())
                .filter(own -> own.responds() && own.logFoldChange() > 0)
                .count();
        return 2 * raised > Arrays.stream(targeted).filter(gene -> gene >= 0).count() ? 1 : -1;
    }

    private Shown show(int knockout, List<Claim> fitted) {
        int gene = Math.max(-1, targeted[knockout]);
        Mediation.Shift shift = mediation.of(knockout);
        DirectResponses direct = new DirectResponses(fit.network(), mediation, shift, gene, actedOn(gene, shift));
        Map<Arc, Double> evidence = new HashMap<>();
        for (Claim claim : fitted) {
            int other = claim.source() + claim.target() - gene;
            double slope = fit.network()
                    .parent(claim.target(), claim.source())
                    .orElseThrow()
                    .slope();
            evidence.put(new Arc(gene, other), direct.evidence(other, slope));
        }
        List<Claim> responses = IntStream.range(0, fit.network().genes)
                .filter(other -> other != gene && !evidence.containsKey(new Arc(gene, other)))
                .filter(other -> gene < 0 || knowledge.allows(gene, other))
                .filter(other -> direct.belief(other) > LEAST_BELIEF)
                .mapToObj(other -> new Claim(
                        gene,
                        other,
                        direct.belief(other),
                        direct.trust(other),
                        direction * direct.statistic(other),
                        Arrow.KNOCKOUT))
                .toList();
        return new Shown(evidence, responses);
    }

    /**
     * A knockout that moves a programme acts on it if its gene was a plausible driver anyway. So it does if the
     * programme moves about as far as the gene's RNA, and as under any other knockout: each step on the way would damp it.
     */
    private Map<Integer, Double> actedOn(int gene, Mediation.Shift shift) {
        Map<Integer, Double> chances = new HashMap<>();
        for (int at = 0; at < programmes.size(); at++) {
            Attribution programme = programmes.get(at);
            int node = programme.module().node;
            double size = Math.abs(shift.of(node));
            double error = Math.sqrt(shift.variance(node));
            double full = Math.max(Math.max(size, furthest[at]), gene < 0 ? 0 : Math.abs(shift.changes[gene]));
            double undamped = below((size - TUNED.undamped() * full) / Math.hypot(error, full / 10));
            double asDriver = programme.chanceOf(gene);
            double chance =
                    below(size / error - MOVED) * Math.max(undamped, asDriver / (asDriver + TUNED.knockoutSurprise()));
            if (node != gene && chance > 0.5) {
                chances.put(node, chance);
            }
        }
        return chances;
    }

    /** By Bayes' rule over three cases: the link as fitted, its reverse, and none. */
    private Claim weigh(Claim claim, Map<Arc, Double> evidence, ToDoubleFunction<Claim> support) {
        Arc reverse = new Arc(claim.target(), claim.source());
        if (!(evidence.containsKey(claim.arc()) || evidence.containsKey(reverse))
                || claim.statistic() == 0
                || knowledge.requires(claim.source(), claim.target())) {
            return claim;
        }
        boolean reversible = knowledge.allows(claim.target(), claim.source());
        double forward = evidence.getOrDefault(claim.arc(), 0.0);
        double backward = reversible ? evidence.getOrDefault(reverse, 0.0) : 0;
        double odds = Math.clamp(support.applyAsDouble(claim), -SUREST_ARROW, SUREST_ARROW);
        double asFitted = reversible ? 1 / (1 + Math.exp(-odds)) : 1;
        double prior = SUREST_LINK * claim.chance();
        double[] chances = Chances.fromLogs(new double[] {
            Math.log(prior * asFitted) + forward, Math.log(prior * (1 - asFitted)) + backward, Math.log(1 - prior)
        });
        boolean turned = chances[1] > chances[0];
        double clear = TUNED.arrowEvidence();
        double sure = Math.abs(Math.log(chances[0] / chances[1]));
        Arrow arrow = Math.min(forward, backward) > clear
                ? Arrow.FEEDBACK
                : sure > clear && (turned ? backward - forward : forward - backward) > clear
                        ? Arrow.KNOCKOUT
                        : turned || (sure < clear && sure < odds) ? Arrow.DISPUTED : Arrow.STRUCTURE;
        double chance = chances[0] + chances[1];
        double trust = Math.max(claim.trust(), chance);
        Arc arc = turned ? reverse : claim.arc();
        return new Claim(arc.from(), arc.to(), trust > 0 ? chance / trust : 0, trust, claim.statistic(), arrow);
    }

    /** Of two responses in opposite directions. */
    private static Claim both(Claim one, Claim other) {
        Claim best = other.chance() > one.chance() ? other : one;
        Arrow arrow = Math.min(one.chance(), other.chance()) > 0.5 ? Arrow.FEEDBACK : best.arrow();
        return new Claim(best.source(), best.target(), best.belief(), best.trust(), best.statistic(), arrow);
    }

    /** The standard normal distribution function. */
    private static double below(double z) {
        return z < 0 ? Gaussian.pValue(z) / 2 : 1 - Gaussian.pValue(z) / 2;
    }
}
