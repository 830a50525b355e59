package org.zerodel.tetrad;

import edu.cmu.tetrad.data.Knowledge;
import edu.cmu.tetrad.data.KnowledgeGroup;
import edu.cmu.tetrad.graph.Node;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.zerodel.network.PriorKnowledge;

/** Converts prior knowledge to and from Tetrad's form. */
final class Knowledges {
    private Knowledges() {}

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
