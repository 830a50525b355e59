package org.zerodel.cli;

import java.nio.file.Path;
import org.zerodel.Journal;
import org.zerodel.Options;
import org.zerodel.check.CheckFolder;
import org.zerodel.check.DropoutCheck;
import org.zerodel.check.Verdict;
import org.zerodel.matrix.Dataset;
import org.zerodel.output.AtomicFiles;
import org.zerodel.prepare.Preparation;
import org.zerodel.prepare.Prepared;
import org.zerodel.support.Words;
import org.zerodel.support.Workers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "check-dropout",
        description = "Test the assumption that a gene's dropout depends on that gene alone, and count the cells that"
                + " tests keep.")
final class CheckDropoutCommand implements Runnable {
    /** Every pair takes four tests and a row of the output, so a whole transcriptome is out of reach. */
    private static final int GENES_UNASKED = 100;

    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "INPUT", description = "The expression matrix, as for infer.")
    private Path input;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "DIR",
            description = "The folder for the tables and the plot. Earlier ones in it are replaced.")
    private Path output;

    @Option(names = "--alpha", paramLabel = "P", description = "The level at which PC separates a pair. Default: 0.01.")
    private double alpha = DropoutCheck.ALPHA;

    @Option(names = "--max-depth", paramLabel = "N", description = "PC's largest conditioning set. Default: 3.")
    private int maxDepth = DropoutCheck.MAX_DEPTH;

    @Mixin
    private InputOptions reading;

    @Mixin
    private PrepareOptions preparing;

    @Mixin
    private RunOptions running;

    @Mixin
    private ConsoleOptions console;

    @Override
    public void run() {
        AtomicFiles.checkFolder(output);
        Options options = running.applyTo(Options.DEFAULT).withAlpha(alpha).withMaxDepth(maxDepth);
        Workers workers = new Workers(options.threads());
        DropoutCheck check;
        try (ConsoleMonitor screen = console.open()) {
            Journal journal = new Journal(screen);
            Preparation preparation = preparing.preparation(journal);
            Dataset data = preparing.annotate(reading.read(input, journal).dataset(), journal);
            int genes = data.matrix().geneCount();
            if (preparation.genes() == null && preparation.topGenes() == null && genes > GENES_UNASKED) {
                journal.warn("Checking only the " + GENES_UNASKED + " most variable of " + Words.count(genes, "gene")
                        + ". Choose others with --genes or --top-genes.");
                preparation = preparation.withTopGenes(GENES_UNASKED);
            }
            Prepared prepared = preparation.run(data, workers, journal);
            check = DropoutCheck.run(
                    prepared.matrix(), prepared.covariates(), options.alpha(), options.maxDepth(), workers, journal);
            CheckFolder.write(output, check, journal.warnings());
            screen.close();
            screen.note("Wrote pairs.tsv, cells-kept.tsv, cells-kept.svg and check.json to " + output + ".");
        }
        Verdict.of(check).forEach(line -> command.commandLine().getOut().println(ConsoleMonitor.printable(line)));
    }
}
