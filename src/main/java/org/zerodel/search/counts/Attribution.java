package org.zerodel.search.counts;

import static org.zerodel.search.counts.CorrelationGrid.FIDELITIES;
import static org.zerodel.search.counts.CountTuning.TUNED;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Who drives one module. How often a gene does, and how faithfully a driver's RNA is followed, are learnt from all the
 * modules together: where most have no driver, a marker must do more to be taken for one.
 *
 * @param chances that each member is the driver
 * @param hidden the chance that none is
 * @param scale see {@link DriverEvidence#scale}
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Attribution(DriverEvidence evidence, double[] chances, double hidden, double scale) {
    /** Modules of one kind have the same prior chance of a driver. */
    private enum Kind {
        /** Two or three genes can hardly show a hidden cause, and are taken at face value unless they clearly do. */
        TINY,
        NARROW,
        BROAD_AND_EVEN,
        BROAD_AND_UNEVEN;

        static Kind of(GeneModule module) {
            if (module.targets.length < TUNED.broad()) {
                return module.targets.length <= 2 ? TINY : NARROW;
            }
            return module.unevenness < TUNED.uneven() ? BROAD_AND_EVEN : BROAD_AND_UNEVEN;
        }

        /** The shares of driven modules that are weighed, all equally likely beforehand. */
        double[] shares(boolean mayBeHidden) {
            if (!mayBeHidden) {
                // Not quite 1, which could leave a module without any explanation.
                return new double[] {1 - 1e-12};
            }
            return this == TINY
                    ? new double[] {TUNED.faceValue()}
                    : IntStream.range(0, 50).mapToDouble(at -> (at + 0.5) / 50).toArray();
        }
    }

    static List<Attribution> of(List<DriverEvidence> modules, boolean mayBeHidden) {
        double[][] shares = Arrays.stream(Kind.values())
                .map(kind -> kind.shares(mayBeHidden))
                .toArray(double[][]::new);
        double[][][] logs = Arrays.stream(shares)
                .map(own -> new double[FIDELITIES.length][own.length])
                .toArray(double[][][]::new);
        for (DriverEvidence module : modules) {
            for (int fidelity = 0; fidelity < FIDELITIES.length; fidelity++) {
                double factor = module.factor(fidelity);
                double[] driven = shares[kind(module)];
                double[] own = logs[kind(module)][fidelity];
                Arrays.setAll(own, at -> own[at] + Math.log(driven[at] * factor + 1 - driven[at]));
            }
        }
        double[] fidelities = Chances.fromLogs(IntStream.range(0, FIDELITIES.length)
                .mapToDouble(at -> (FIDELITIES[at] - 1) / TUNED.readingDoubt()
                        + Arrays.stream(logs)
                                .mapToDouble(own -> Chances.logOfSum(own[at]))
                                .sum())
                .toArray());
        double[][][] shareChances = Arrays.stream(logs)
                .map(own -> Arrays.stream(own).map(Chances::fromLogs).toArray(double[][]::new))
                .toArray(double[][][]::new);
        return modules.stream()
                .map(module -> of(module, fidelities, shares[kind(module)], shareChances[kind(module)]))
                .toList();
    }

    private static Attribution of(
            DriverEvidence module, double[] fidelities, double[] shares, double[][] shareChances) {
        double hidden = 0;
        double[] driven = new double[FIDELITIES.length];
        for (int fidelity = 0; fidelity < FIDELITIES.length; fidelity++) {
            double factor = module.factor(fidelity);
            for (int at = 0; at < shares.length; at++) {
                double weight =
                        fidelities[fidelity] * shareChances[fidelity][at] / (shares[at] * factor + 1 - shares[at]);
                hidden += weight * (1 - shares[at]);
                driven[fidelity] += weight * shares[at];
            }
        }
        double[] chances = Arrays.stream(module.factors)
                .mapToDouble(own -> Chances.dot(own, driven))
                .toArray();
        return new Attribution(module, chances, hidden, module.scale(hidden, driven));
    }

    @SuppressWarnings("EnumOrdinal") // Indexes arrays made from values().
    private static int kind(DriverEvidence evidence) {
        return Kind.of(evidence.module).ordinal();
    }

    GeneModule module() {
        return evidence.module;
    }

    /** The place among the members of the likeliest driver. */
    int best() {
        return IntStream.range(0, chances.length)
                .reduce((a, b) -> chances[b] > chances[a] ? b : a)
                .orElseThrow();
    }

    /** The chance that this gene is the driver; 0 if it is no member. */
    double chanceOf(int gene) {
        return IntStream.range(0, chances.length)
                .filter(at -> module().members[at] == gene)
                .mapToDouble(at -> chances[at])
                .sum();
    }

    /** Whether the module is reported as a programme rather than as edges. */
    boolean isProgramme() {
        int targets = module().targets.length;
        return module().isProgramme()
                || (targets >= TUNED.narrowest() && trust() <= (targets < TUNED.broad() ? 0.5 : TUNED.broadTrust()));
    }

    /** The chance that the module's gene is linked to its targets itself. A lone pair is linked whichever drives. */
    double trust() {
        if (module().isProgramme()) {
            return 0;
        }
        return module().targets.length == 1 ? 1 - hidden : chances[chances.length - 1];
    }
}
