package org.zerodel.cli;

import org.zerodel.Options;
import picocli.CommandLine.Option;

/** The flags of every command that works on several threads and may draw random numbers. */
final class RunOptions {
    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Threads to use; the result does not depend on it. Default: one for each processor.")
    private int threads = Options.DEFAULT.threads();

    @Option(names = "--seed", paramLabel = "N", description = "Seed of every random draw. Default: 0.")
    private long seed = Options.DEFAULT.seed();

    Options applyTo(Options options) {
        return options.withThreads(threads).withSeed(seed);
    }
}
