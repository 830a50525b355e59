package org.zerodel.search.counts;

import static org.zerodel.search.counts.CountTuning.TUNED;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.zerodel.network.Arc;
import org.zerodel.network.Edge;
import org.zerodel.network.Network;
import org.zerodel.network.PriorKnowledge;
import org.zerodel.regression.Gaussian;
import org.zerodel.screen.Effects;
import org.zerodel.search.KnockoutFindings;
import org.zerodel.search.PriorTrust;
import org.zerodel.search.QValues;
import org.zerodel.search.SearchSettings;
import org.zerodel.search.counts.Claim.Arrow;

/** The fitted network as edges between genes, each with its evidence, and an arrow only where that is clear. */
final class EdgeReport {
    final Network network;
    final QValues qValues;
    final Optional<KnockoutFindings> knockouts;

    private final NetworkFit.Round fit;
    private final List<String> genes;
    private final PriorKnowledge knowledge;
    private final int[] order;
    private final ArrowSupport support;

    /** Modules that would be programmes if the user had allowed more. Their edges stay, and their q-values say so. */
    private final Set<Integer> insisted = new HashSet<>();

    /** {@code programmes} are the modules that are reported as such. */
    EdgeReport(
            NetworkFit.Round fit,
            List<Attribution> programmes,
            Optional<Effects> effects,
            List<String> genes,
            SearchSettings settings) {
        this.fit = fit;
        this.genes = genes;
        knowledge = settings.knowledge();
        fit.attributions().stream().filter(Attribution::isProgramme).forEach(own -> insisted.add(own.module().node));
        programmes.forEach(own -> insisted.remove(own.module().node));
        order = fit.network().order(new double[fit.network().genes]);
        support = new ArrowSupport(
                fit.network(), new Structure(fit.network(), order, knowledge, fit.posterior()), knowledge);
        List<Claim> fitted = claims(Set.copyOf(effects.map(Effects::targets).orElse(List.of())));
        Optional<KnockoutClaims> screen = effects.filter(known -> !fit.partial())
                .map(known -> new KnockoutClaims(
                        fit,
                        fitted,
                        claim -> support.of(claim.source(), claim.target(), node -> true),
                        known,
                        genes,
                        settings));
        List<Claim> claims = screen.map(weighed -> weighed.claims).orElse(fitted).stream()
                .sorted(Comparator.comparingDouble(Claim::chance)
                        .thenComparingDouble(claim -> Math.abs(claim.statistic()))
                        .reversed())
                .toList();
        List<Claim> believed = new ArrayList<>(believed(claims, settings.alpha()));
        Optional<PriorTrust> prior = EdgeOdds.trust(fit.network(), knowledge);
        QValues byChance = QValues.benjaminiHochberg(
                believed.stream()
                        .map(this::undirected)
                        .map(edge ->
                                prior.map(trust -> trust.weighted(edge, genes)).orElse(edge))
                        .toList(),
                knowledge.candidatePairs(genes.size()));
        believed.removeIf(claim -> byChance.of(undirected(claim)) > 0.5 && !isRequired(claim));
        Set<Arc> arrows = arrows(believed);
        Map<Edge, Double> falseShares = new HashMap<>();
        List<Edge> edges = new ArrayList<>();
        double expectedFalse = 0;
        for (Claim claim : believed) {
            edges.add(edge(claim.arc(), claim.statistic(), arrows.contains(claim.arc())));
            expectedFalse += 1 - claim.chance();
            // A module is right or wrong as a whole, so its doubt cannot be averaged away over the other edges.
            falseShares.put(edges.getLast(), Math.max(expectedFalse / edges.size(), 1 - claim.trust()));
        }
        qValues =
                new QValues(edges, edge -> Math.max(byChance.of(edge), Objects.requireNonNull(falseShares.get(edge))));
        network = new Network(genes, edges, nearMisses(claims, believed), fit.partial());
        knockouts = screen.map(weighed -> findings(believed, weighed.ofUnmeasured));
    }

    private KnockoutFindings findings(List<Claim> believed, Set<KnockoutFindings.Pair> ofUnmeasured) {
        Set<KnockoutFindings.Pair> arrows = new HashSet<>();
        Set<KnockoutFindings.Pair> direct = new HashSet<>(ofUnmeasured);
        for (Claim claim : believed) {
            KnockoutFindings.Pair pair =
                    new KnockoutFindings.Pair(genes.get(claim.source()), genes.get(claim.target()));
            if (claim.arrow() == Arrow.KNOCKOUT) {
                arrows.add(pair);
                direct.add(pair);
            } else if (claim.arrow() == Arrow.FEEDBACK) {
                direct.addAll(List.of(pair, pair.reversed()));
            } else if (claim.arrow() == Arrow.STRUCTURE) {
                direct.add(pair);
            }
        }
        return new KnockoutFindings(arrows, direct);
    }

    /** A module that passes for a programme gives no edges, unless a knockout of its gene can still bear them out. */
    private List<Claim> claims(Set<String> targeted) {
        LatentNetwork fitted = fit.network();
        double[] asSource = new double[fitted.nodes()];
        double[] asTarget = new double[fitted.nodes()];
        // A gene that gained its first target only now is trusted as far as the others with few.
        Arrays.fill(
                asSource,
                fit.attributions().stream()
                        .filter(own -> own.module().targets.length < TUNED.narrowest())
                        .mapToDouble(Attribution::trust)
                        .average()
                        .orElse(0.5));
        Arrays.fill(asTarget, 1);
        for (Attribution own : fit.attributions()) {
            int node = own.module().node;
            boolean mayHaveEdges = !own.isProgramme()
                    || insisted.contains(node)
                    || (fitted.isGene(node) && targeted.contains(genes.get(node)));
            asSource[node] = mayHaveEdges ? own.trust() : 0;
            asTarget[node] = own.trust();
        }
        List<Claim> claims = new ArrayList<>();
        for (int gene = 0; gene < fitted.genes; gene++) {
            for (Parent parent : fitted.parents(gene)) {
                if (fitted.isGene(parent.node())) {
                    claims.add(new Claim(
                            parent.node(),
                            gene,
                            parent.belief(),
                            asSource[parent.node()] * asTarget[gene],
                            parent.statistic(),
                            Arrow.STRUCTURE));
                }
            }
        }
        return claims;
    }

    /** Those likelier than not, as long as no more than {@code alpha} of them are expected to be chance. */
    private List<Claim> believed(List<Claim> claims, double alpha) {
        List<Claim> believed = new ArrayList<>();
        double byChance = 0;
        for (Claim claim : claims) {
            double doubt = 1 - claim.belief();
            boolean likely = claim.chance() > 0.5 || (doubt < 0.5 && insisted.contains(claim.source()));
            if (isRequired(claim) || (likely && byChance + doubt <= alpha * (believed.size() + 1))) {
                believed.add(claim);
                byChance += doubt;
            }
        }
        return believed;
    }

    /** From the top of the causal order down, since an arrow into a gene is evidence on the edges out of it. */
    private Set<Arc> arrows(List<Claim> believed) {
        LatentNetwork fitted = fit.network();
        Set<Arc> edges = new HashSet<>();
        Set<Arc> arrows = new HashSet<>();
        for (Claim claim : believed) {
            if (claim.arrow() == Arrow.STRUCTURE) {
                edges.add(claim.arc());
            } else if (claim.arrow() == Arrow.KNOCKOUT) {
                arrows.add(claim.arc());
            }
        }
        for (int target : order) {
            for (Parent parent : fitted.parents(target)) {
                int source = parent.node();
                if (edges.contains(new Arc(source, target))
                        && (!knowledge.allows(target, source)
                                || support.of(
                                                source,
                                                target,
                                                node -> !fitted.isGene(node) || arrows.contains(new Arc(node, source)))
                                        > TUNED.arrowEvidence())) {
                    arrows.add(new Arc(source, target));
                }
            }
        }
        return arrows;
    }

    private List<Edge> nearMisses(List<Claim> claims, List<Claim> believed) {
        Set<Arc> seen = new HashSet<>();
        believed.forEach(claim -> isNew(claim.arc(), seen));
        List<Edge> misses = new ArrayList<>();
        for (Claim claim : claims) {
            if (isNew(claim.arc(), seen)) {
                misses.add(miss(claim.arc(), claim.statistic()));
            }
        }
        for (int gene = 0; gene < genes.size() && !fit.partial(); gene++) {
            for (Leftovers.Partner partner : fit.leftovers().of(gene)) {
                Arc arc = new Arc(gene, partner.gene());
                if (knowledge.allows(gene, partner.gene()) && isNew(arc, seen)) {
                    misses.add(miss(arc, partner.statistic()));
                }
            }
        }
        return misses;
    }

    private static boolean isNew(Arc arc, Set<Arc> seen) {
        return seen.add(Claim.pair(arc.from(), arc.to()));
    }

    private boolean isRequired(Claim claim) {
        return knowledge.requires(claim.source(), claim.target());
    }

    private Edge undirected(Claim claim) {
        return edge(claim.arc(), claim.statistic(), false);
    }

    private Edge miss(Arc arc, double statistic) {
        return edge(arc, statistic, !knowledge.allows(arc.to(), arc.from()));
    }

    private Edge edge(Arc arc, double statistic, boolean directed) {
        return new Edge(
                genes.get(arc.from()),
                genes.get(arc.to()),
                directed,
                Math.abs(statistic),
                (int) Math.signum(statistic),
                Gaussian.pValue(statistic),
                fit.posterior().readings.readings().allCells());
    }
}
