package org.zerodel.response;

import java.util.List;
import org.zerodel.support.Words;

/**
 * How a network's effects differ between two groups of cells.
 *
 * @param column the annotation that holds the groups
 * @param differences one for each edge, surest first
 */
public record Comparison(String column, Group a, Group b, List<Difference> differences) {
    /** {@code samples} is 0 if cells are the unit of evidence. */
    public record Group(String label, int cells, int samples) {}

    /** Any of the numbers is NaN where a group has too few cells that show both genes. */
    public record Difference(
            String source, String target, double effectA, double effectB, double pValue, double qValue) {
        /** The second group's effect less the first's. */
        public double difference() {
            return effectB - effectA;
        }
    }

    /** How many have a q-value under 0.05. */
    public long sure() {
        return differences.stream().filter(own -> own.qValue() < 0.05).count();
    }

    public String sentence() {
        return Words.number(sure()) + " of " + Words.count(differences.size(), "edge") + " differ at q < 0.05 between "
                + describe(a) + " and " + describe(b) + ".";
    }

    private static String describe(Group group) {
        return group.label() + " (" + Words.count(group.cells(), "cell")
                + (group.samples() == 0 ? "" : " of " + Words.count(group.samples(), "sample")) + ")";
    }
}
