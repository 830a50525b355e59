package org.zerodel.search;

import java.util.List;
import org.zerodel.independence.CalibratedTest.ZeroWeight;
import org.zerodel.independence.Tally;
import org.zerodel.network.Network;

/**
 * All that one model's search has to report.
 *
 * @param tests by the number of conditioning genes
 * @param zeroWeights empty unless the model weighed zeros
 */
public record Outcome(Network network, QValues qValues, List<Tally.Row> tests, List<ZeroWeight> zeroWeights) {
    public long untestable() {
        return tests.stream().mapToLong(Tally.Row::untestable).sum();
    }
}
