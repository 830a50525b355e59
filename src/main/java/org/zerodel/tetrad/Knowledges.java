package org.zerodel.tetrad;

import edu.cmu.tetrad.data.Knowledge;
import edu.cmu.tetrad.data.KnowledgeEdge;
import edu.cmu.tetrad.data.KnowledgeGroup;
import edu.cmu.tetrad.graph.Node;
import java.io.Serializable;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.zerodel.network.Arc;
import org.zerodel.network.Pdag;
import org.zerodel.network.PriorKnowledge;
import org.zerodel.support.InputException;

/** Converts prior knowledge to and from Tetrad's form. */
public final class Knowledges {
    private Knowledges() {}

    /** Tetrad's rules about these genes. Later changes to {@code knowledge} are not seen. */
    public static PriorKnowledge toPrior(Knowledge knowledge, List<String> genes) {
        if (knowledge.isEmpty()) {
            return PriorKnowledge.NONE;
        }
        Knowledge rules = new Knowledge(knowledge);
        Map<String, Integer> position = new HashMap<>();
        genes.forEach(gene -> position.put(gene, position.size()));
        Pdag required = new Pdag(genes.size());
        for (KnowledgeEdge edge : rules.getListOfRequiredEdges()) {
            Integer from = position.get(edge.getFrom());
            Integer to = position.get(edge.getTo());
            if (from != null && to != null) {
                if (required.hasDirectedPath(to, from)) {
                    throw new InputException("The required edge from " + edge.getFrom() + " to " + edge.getTo()
                            + " closes a cycle of required edges. Remove one of them.");
                }
                required.direct(from, to);
            }
        }
        return PriorKnowledge.NONE.withRules(
                (Predicate<Arc> & Serializable) arc -> rules.isForbidden(genes.get(arc.from()), genes.get(arc.to())),
                required.edges());
    }

    static Knowledge toTetrad(PriorKnowledge prior, Variables variables) {
        Knowledge knowledge = new Knowledge();
        if (prior.isEmpty()) {
            return knowledge;
        }
        // Tetrad scans every rule on every look-up, so sources that are barred from the same targets share one.
        Map<Set<String>, Set<String>> sourcesOfTargets = new LinkedHashMap<>();
        variables.nodes().forEach(node -> knowledge.addVariable(node.getName()));
        for (Node from : variables.nodes()) {
            Set<String> barred = new HashSet<>();
            for (Node to : variables.nodes()) {
                if (prior.requires(variables.gene(from), variables.gene(to))) {
                    knowledge.setRequired(from.getName(), to.getName());
                } else if (!prior.allows(variables.gene(from), variables.gene(to))) {
                    barred.add(to.getName());
                }
            }
            if (!barred.isEmpty()) {
                sourcesOfTargets
                        .computeIfAbsent(barred, unused -> new HashSet<>())
                        .add(from.getName());
            }
        }
        sourcesOfTargets.forEach((targets, sources) -> forbid(knowledge, sources, targets));
        return knowledge;
    }

    /** The two sides of a group must be disjoint. Any two names differ in some bit of their rank, so split by each. */
    private static void forbid(Knowledge knowledge, Set<String> sources, Set<String> targets) {
        if (Collections.disjoint(sources, targets)) {
            if (!sources.isEmpty() && !targets.isEmpty()) {
                knowledge.addKnowledgeGroup(new KnowledgeGroup(KnowledgeGroup.FORBIDDEN, sources, targets));
            }
            return;
        }
        List<String> shared =
                sources.stream().filter(targets::contains).sorted().toList();
        for (int bit = 1; bit <= shared.size(); bit *= 2) {
            Set<String> ones = new HashSet<>();
            Set<String> zeros = new HashSet<>();
            for (int rank = 0; rank < shared.size(); rank++) {
                ((rank & bit) == 0 ? zeros : ones).add(shared.get(rank));
            }
            forbid(knowledge, without(sources, ones), without(targets, zeros));
            forbid(knowledge, without(sources, zeros), without(targets, ones));
        }
    }

    private static Set<String> without(Set<String> names, Set<String> leftOut) {
        Set<String> rest = new HashSet<>(names);
        rest.removeAll(leftOut);
        return rest;
    }
}
