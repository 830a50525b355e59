package org.zerodel.search;

import java.util.List;
import java.util.Optional;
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
 * @param knockouts empty unless the search itself used a screen's knockouts
 */
public record Outcome(
        Network network,
        QValues qValues,
        List<Tally.Row> tests,
        List<ZeroWeight> zeroWeights,
        List<Programme> programmes,
        Optional<KnockoutFindings> knockouts) {
    public Outcome(
            Network network,
            QValues qValues,
            List<Tally.Row> tests,
            List<ZeroWeight> zeroWeights,
            List<Programme> programmes) {
        this(network, qValues, tests, zeroWeights, programmes, Optional.empty());
    }

    public Outcome(Network network, QValues qValues, List<Tally.Row> tests, List<ZeroWeight> zeroWeights) {
        this(network, qValues, tests, zeroWeights, List.of());
    }

    /** With the network as the knockouts left it: the same pairs, of which some may have gained or changed an arrow. */
    public Outcome withKnockouts(Network oriented, KnockoutFindings findings) {
        return new Outcome(oriented, qValues, tests, zeroWeights, programmes, Optional.of(findings));
    }

    /** With the same pairs, of which some may have gained an arrow. */
    public Outcome withNetwork(Network oriented) {
        return new Outcome(oriented, qValues, tests, zeroWeights, programmes, knockouts);
    }

    public Outcome withProgrammes(List<Programme> others) {
        return new Outcome(network, qValues, tests, zeroWeights, others, knockouts);
    }

    /** With other pairs as its edges. */
    public Outcome withEdges(Network others, QValues theirs) {
        return new Outcome(others, theirs, tests, zeroWeights, programmes, knockouts);
    }

    public long untestable() {
        return tests.stream().mapToLong(Tally.Row::untestable).sum();
    }
}
