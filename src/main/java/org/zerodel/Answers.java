package org.zerodel;

import java.util.List;
import java.util.Optional;
import org.zerodel.network.Network;
import org.zerodel.network.PriorFit;
import org.zerodel.network.PriorKnowledge;
import org.zerodel.network.Slopes;
import org.zerodel.response.Comparison;
import org.zerodel.response.Regulons;
import org.zerodel.response.ResponseModel;
import org.zerodel.search.Outcome;
import org.zerodel.support.Monitor;

/** What a {@link Result} can say beyond its edges. */
record Answers(
        Slopes slopes,
        List<Regulons.Member> regulons,
        ResponseModel responses,
        Optional<PriorFit> prior,
        Optional<Comparison> comparison) {
    static Answers of(
            Outcome outcome,
            Slopes slopes,
            PriorKnowledge knowledge,
            Optional<Comparison> comparison,
            Monitor monitor) {
        Network network = outcome.network();
        return new Answers(
                slopes,
                Regulons.of(network, slopes, outcome.programmes(), knowledge),
                ResponseModel.of(network, slopes, outcome.programmes(), knowledge),
                PriorUse.report(network, knowledge.prior(), monitor),
                comparison);
    }
}
