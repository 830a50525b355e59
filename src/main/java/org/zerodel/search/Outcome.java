package org.zerodel.search;

import java.util.List;
import org.zerodel.independence.CalibratedTest.ZeroWeight;
import org.zerodel.independence.Tally;
import org.zerodel.network.Network;
import org.zerodel.network.Programme;

/**
 * All that one model's search has to report.
 *
 * @param tests by the number of conditioning genes
 * @param zeroWeights empty unless the model weighed zeros
 * @param programmes the hidden causes that the edges were adjusted for
 */
public record Outcome(
        Network network,
        QValues qValues,
        List<Tally.Row> tests,
        List<ZeroWeight> zeroWeights,
        List<Programme> programmes) {
    public Outcome(Network network, QValues qValues, List<Tally.Row> tests, List<ZeroWeight> zeroWeights) {
        this(network, qValues, tests, zeroWeights, List.of());
    }

    public long untestable() {
        return tests.stream().mapToLong(Tally.Row::untestable).sum();
    }
}
