package org.zerodel.cli;

import org.jspecify.annotations.Nullable;
import org.zerodel.Options;
import org.zerodel.TestKind;
import org.zerodel.independence.DeletionRule;
import picocli.CommandLine.Option;

/** The flags that choose the test of independence. */
final class TestOptions {
    @Option(
            names = "--test",
            paramLabel = "NAME",
            converter = Choices.Tests.class,
            completionCandidates = Choices.Tests.class,
            description = "${COMPLETION-CANDIDATES}. Default: calibrated.")
    private @Nullable TestKind test;

    @Option(
            names = "--deletion",
            paramLabel = "RULE",
            converter = Choices.Deletions.class,
            completionCandidates = Choices.Deletions.class,
            description = "Whose zeros delete a cell from a test: ${COMPLETION-CANDIDATES}. Default: auto, which"
                    + " also learns what each gene's zeros mean; with fisher-z or kci it is conditioning.")
    private DeletionRule deletion = DeletionRule.AUTO;

    Options applyTo(Options options) {
        return (test == null ? options : options.withTest(test)).withDeletion(deletion);
    }
}
