package org.zerodel;

import java.util.Optional;
import org.zerodel.independence.DeletionRule;
import org.zerodel.io.counts.CountRecovery;
import org.zerodel.latent.counts.ExcessZeros;
import org.zerodel.matrix.Dataset;
import org.zerodel.option.Flags;
import org.zerodel.prepare.Normalization;
import org.zerodel.prepare.Preparation;
import org.zerodel.prepare.Prepared;
import org.zerodel.prepare.ScreenDesign;
import org.zerodel.prepare.ValueKind;
import org.zerodel.support.HeldMessages;
import org.zerodel.support.InputException;
import org.zerodel.support.Monitor;
import org.zerodel.support.Words;
import org.zerodel.support.Workers;

/** The one place where {@link Model#AUTO} is resolved: first by the other options, and then by the data. */
record ModelChoice(Options options) {
    /** Whether the count model is used if there are counts. Refuses options that contradict each other. */
    boolean seeksCounts() {
        Optional<String> against = dropoutFlag();
        if (against.isPresent() && options.model() == Model.COUNTS) {
            throw new InputException(against.get() + " belongs to the dropout model, and cannot go with " + Flags.MODEL
                    + " counts. Leave out one of them.");
        }
        against.ifPresent(flag -> refuseProgrammes(flag + " asks for the dropout model"));
        return against.isEmpty();
    }

    /** The result has counts if and only if the model is that of counts. */
    Prepared prepare(Dataset data, Workers workers, Monitor monitor) {
        Preparation preparation = options.preparation();
        if (seeksCounts()) {
            Optional<Prepared> counted = onCounts(data, workers, monitor);
            if (counted.isPresent()) {
                return counted.get();
            }
        }
        Prepared prepared = preparation.run(
                data, options.screen(), matrix -> Engine.bytesFor(options, Model.DROPOUT, matrix), workers, monitor);
        dropoutFlag()
                .ifPresent(
                        flag -> noteUnusedCounts(flag, data, prepared.summary().valueKind(), workers, monitor));
        return prepared;
    }

    /** Empty, with a note, if the data calls for the dropout model and the options allow it. */
    Optional<Prepared> onCounts(Dataset data, Workers workers, Monitor monitor) {
        HeldMessages held = new HeldMessages(monitor);
        Optional<Prepared> counted = held.releasedOnRefusal(() -> options.preparation()
                .runOnCounts(
                        data,
                        options.screen(),
                        matrix -> Engine.bytesFor(options, Model.COUNTS, matrix),
                        workers,
                        held));
        if (counted.isEmpty()) {
            if (options.model() == Model.COUNTS) {
                throw new InputException(Flags.MODEL + " counts needs counts, but the values are not raw counts and do"
                        + " not give them back exactly. Give the raw counts, or leave out " + Flags.MODEL + ".");
            }
            refuseProgrammes("the values are not counts and do not give them back exactly");
            monitor.note("No counts were found or could be recovered exactly, so the dropout model is used.");
            return counted;
        }
        if (hasDropouts(counted.get(), data, workers)) {
            String seen = "Most genes have far more zeros than sampling gives, as read counts without UMIs do";
            if (options.model() == Model.AUTO && options.hidden().count().orElse(0) == 0) {
                monitor.note(seen + ", so the dropout model is used. " + Flags.MODEL + " counts overrules that.");
                return Optional.empty();
            }
            monitor.warn(seen + ". The count model takes them for low expression, and may miss most edges.");
        }
        held.release();
        return counted;
    }

    /** Markers of cell types have many zeros too, so a choice of genes is not enough: the whole file must show it. */
    private static boolean hasDropouts(Prepared chosen, Dataset data, Workers workers) {
        return ExcessZeros.in(chosen.counts().orElseThrow(), workers)
                && (2 * chosen.matrix().geneCount() > data.matrix().geneCount()
                        || Preparation.DEFAULT
                                .runOnCounts(data, ScreenDesign.NONE, matrix -> 0, workers, Monitor.SILENT)
                                .flatMap(Prepared::counts)
                                .map(all -> ExcessZeros.in(all, workers))
                                .orElse(false));
    }

    /** An option, as it was given, that has a meaning only under the dropout model. */
    private Optional<String> dropoutFlag() {
        Normalization normalization = options.preparation().normalization();
        if (options.model() == Model.DROPOUT) {
            return Optional.of(Flags.MODEL + " dropout");
        } else if (options.method().ranksPairs()) {
            return Optional.of(Flags.METHOD + " " + Words.of(options.method()));
        } else if (options.namesTest()) {
            return Optional.of(Flags.TEST_KIND + " " + Words.of(options.test()));
        } else if (options.deletion() != DeletionRule.AUTO) {
            return Optional.of(Flags.DELETION + " " + Words.of(options.deletion()));
        } else if (options.names(Flags.FORECASTS)) {
            return Optional.of(Flags.FORECASTS + " " + options.value(Flags.FORECASTS));
        } else if (normalization != Normalization.AUTO) {
            return Optional.of(Flags.NORMALIZE + " " + Words.of(normalization));
        }
        return Optional.empty();
    }

    private void refuseProgrammes(String because) {
        if (options.hidden().count().orElse(0) > 0) {
            throw new InputException(Flags.HIDDEN + " " + options.hidden() + " needs the count model, but " + because
                    + ". Leave out " + Flags.HIDDEN + ", or adjust for known causes with " + Flags.COVARIATES + ".");
        }
    }

    private static void noteUnusedCounts(String flag, Dataset data, ValueKind kind, Workers workers, Monitor monitor) {
        if (kind == ValueKind.COUNTS
                || (kind == ValueKind.NORMALISED && CountRecovery.seemsPossible(data.matrix(), workers))) {
            monitor.note((kind == ValueKind.COUNTS ? "The values are counts" : "The values appear to give back counts")
                    + ", but the count model was not used: " + flag + " asks for the dropout model.");
        }
    }
}
