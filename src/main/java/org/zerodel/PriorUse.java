package org.zerodel;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.zerodel.network.Arc;
import org.zerodel.network.Network;
import org.zerodel.network.PriorFit;
import org.zerodel.network.PriorKnowledge;
import org.zerodel.network.PriorPairs;
import org.zerodel.option.Flags;
import org.zerodel.prepare.Prepared;
import org.zerodel.prepare.PriorList;
import org.zerodel.search.PriorEdges;
import org.zerodel.search.PriorTrust;
import org.zerodel.support.InputException;
import org.zerodel.support.Monitor;
import org.zerodel.support.Words;

/** What a run does with {@link Flags#PRIOR}. */
record PriorUse(Options options) {
    PriorKnowledge addTo(PriorKnowledge knowledge, Prepared data, Monitor monitor) {
        Optional<PriorList> list = options.prior();
        if (list.isEmpty() && options.priorOnly()) {
            throw new InputException(Flags.PRIOR_ONLY + " needs the pairs. Give them with " + Flags.PRIOR + ".");
        } else if (list.isEmpty()) {
            return knowledge;
        } else if (options.method().ranksPairs() && !options.priorOnly()) {
            throw new InputException(Flags.METHOD + " " + Words.of(options.method())
                    + " has no test to weigh a prior against. Add " + Flags.PRIOR_ONLY + ", or choose a search.");
        }
        PriorPairs pairs = list.get().among(data.dataset(), monitor);
        if (!options.priorOnly()) {
            return knowledge.withPrior(pairs, false);
        }
        int[] sources = pairs.grades().keySet().stream()
                .mapToInt(Arc::from)
                .filter(knowledge::isRegulator)
                .distinct()
                .toArray();
        if (sources.length == 0) {
            throw new InputException("No pair in " + list.get().description() + " starts at one of " + Flags.REGULATORS
                    + ", so no edge is possible.");
        }
        return knowledge.withRegulators(data.matrix().geneCount(), sources).withPrior(pairs, true);
    }

    /** Empty unless the pairs were weighed as evidence. */
    static Optional<PriorFit> report(Network network, PriorPairs pairs, Monitor monitor) {
        if (pairs.isEmpty()) {
            return Optional.empty();
        }
        long listed = network.edges().stream()
                .filter(edge -> PriorEdges.isListed(edge, network.genes(), pairs))
                .count();
        PriorFit fit = new PriorFit(
                pairs.grades().size(),
                (int) listed,
                PriorTrust.of(network, pairs).oddsRatios());
        monitor.note("The prior lists " + Words.number(listed) + " of the "
                + Words.count(network.edges().size(), "edge")
                + ". The data put its worth at an odds ratio of "
                + fit.oddsRatios().stream()
                        .map(ratio -> String.format(Locale.ROOT, "%.1f", ratio))
                        .collect(Collectors.joining(", "))
                + (fit.oddsRatios().size() > 1 ? " from its weakest pairs to its strongest" : "")
                + ", where 1 is no better than chance.");
        return Optional.of(fit);
    }
}
