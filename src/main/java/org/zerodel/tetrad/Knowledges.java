package org.zerodel.tetrad;

import edu.cmu.tetrad.data.Knowledge;
import edu.cmu.tetrad.data.KnowledgeGroup;
import edu.cmu.tetrad.graph.Node;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.zerodel.network.PriorKnowledge;
import edu.cmu.tetrad.data.KnowledgeEdge;
import java.util.HashMap;
import java.util.List;
import org.zerodel.network.Pdag;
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
                arc -> rules.isForbidden(genes.get(arc.from()), genes.get(arc.to())), required.edges());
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
        sourcesOfTargets.forEach((targets, sources) ->
                knowledge.addKnowledgeGroup(new KnowledgeGroup(KnowledgeGroup.FORBIDDEN, sources, targets)));
        return knowledge;
    }
}
