package org.zerodel;

import org.zerodel.response.Comparison;
import java.util.List;
import org.zerodel.support.Monitor;
import org.zerodel.network.Network;
import java.util.Optional;
import org.zerodel.search.Outcome;
import org.zerodel.network.PriorFit;
import org.zerodel.network.PriorKnowledge;
import org.zerodel.response.Regulons;
import org.zerodel.response.ResponseModel;
import org.zerodel.network.Slopes;
/** What a {@link Result} can say beyond its edges. */
record Answers(Slopes slopes, List<Regulons.Member> regulons, ResponseModel responses, Optional<PriorFit> prior, Optional<Comparison> comparison) {
    static Answers of(Outcome outcome, Slopes slopes, PriorKnowledge knowledge, Optional<Comparison> comparison, Monitor monitor) {
        Network network = outcome.network();
        return new Answers(
                slopes,
                Regulons.of(network, slopes, outcome.programmes(), knowledge),
                ResponseModel.of(network, slopes, outcome.programmes(), knowledge),
                PriorUse.report(network, knowledge.prior(), monitor),
                comparison);
    }
}
