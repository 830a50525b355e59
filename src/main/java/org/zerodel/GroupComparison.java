package org.zerodel;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.zerodel.option.Flags;
import org.zerodel.prepare.Contrast;
import org.zerodel.prepare.Prepared;
import org.zerodel.response.Comparison;
import org.zerodel.response.DifferenceTest;
import org.zerodel.support.InputException;
import org.zerodel.support.Monitor;
import org.zerodel.support.Workers;

/** The two groups' side of {@link ZeroDel#compare}. */
record GroupComparison(Contrast contrast, Contrast.Chosen cells) {
    /** These options for the shared network. Refuses those that have no meaning for it. */
    static Options forNetwork(Options options, Contrast contrast) {
        if (options.method() != Method.LOCAL
                || options.screen().perturbed() != null
                || !options.pseudotime().isEmpty()) {
            throw new InputException("A comparison uses the local search, with neither " + Flags.PERTURBED + " nor "
                    + Flags.PSEUDOTIME + ".");
        }
        Options own = options.withSampleCells(Integer.MAX_VALUE);
        for (String covariate : contrast.covariates()) {
            own = own.withCovariate(covariate);
        }
        return own;
    }

    Comparison of(Prepared both, Engine.Fit fit, Workers workers, Monitor monitor) {
        if (both.counts().isEmpty()) {
            monitor.warn(
                    "Under the dropout model noise weakens an effect, so a group that was sequenced less deeply seems to have"
                            + " weaker edges. Give counts if you have them.");
        }
        Set<Integer> leftOut = Set.copyOf(both.summary().cellsLeftOut());
        int[] read = IntStream.range(0, both.summary().cellsRead())
                .filter(cell -> !leftOut.contains(cell))
                .toArray();
        List<String> groups = contrast.groups(cells.data());
        int[] samples = contrast.sampleNumbers(cells.data());
        List<DifferenceTest.Side> sides = new ArrayList<>();
        List<Comparison.Group> sizes = new ArrayList<>();
        for (String label : cells.labels()) {
            int[] own = IntStream.range(0, read.length)
                    .filter(at -> groups.get(read[at]).equals(label))
                    .toArray();
            int[] ownSamples = samples.length == 0
                    ? samples
                    : IntStream.of(own).map(at -> samples[read[at]]).toArray();
            int count = (int) IntStream.of(ownSamples).distinct().count();
            if (own.length < 2 || count == 1) {
                throw new InputException("Too few cells or samples of " + label
                        + " are left once empty cells, and those that lack a covariate, are out.");
            }
            Prepared group = both.selectCells(own);
            sides.add(new DifferenceTest.Side(group.matrix(), fit.slopesIn().apply(group), ownSamples));
            sizes.add(new Comparison.Group(label, own.length, count));
        }
        monitor.stage("Comparing the groups", -1);
        return new Comparison(
                contrast.column(),
                sizes.get(0),
                sizes.get(1),
                new DifferenceTest(sides.get(0), sides.get(1)).of(fit.outcome().network(), workers));
    }
}
