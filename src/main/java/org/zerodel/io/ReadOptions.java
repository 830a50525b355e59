package org.zerodel.io;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.zerodel.option.Flags;

/** What the user says about a matrix file. Whatever is left unsaid is detected. Immutable. */
public final class ReadOptions {
    public static final ReadOptions DEFAULT =
            new ReadOptions(null, null, false, Runtime.getRuntime().availableProcessors());

    private final @Nullable GenesIn genesIn;
    private final @Nullable String layer;
    private final boolean seeksCounts;
    private final int threads;

    private ReadOptions(@Nullable GenesIn genesIn, @Nullable String layer, boolean seeksCounts, int threads) {
        this.threads = threads;
        this.seeksCounts = seeksCounts;
        this.genesIn = genesIn;
        this.layer = layer;
    }

    /** The orientation of a text or MatrixMarket file; null detects it. */
    public ReadOptions withGenesIn(@Nullable GenesIn genesIn) {
        return new ReadOptions(genesIn, layer, seeksCounts, threads);
    }

    /** A layer of an .h5ad or .loom file ("X" and "raw" too), or a genome of a 10x .h5 file; null chooses one. */
    public ReadOptions withLayer(@Nullable String layer) {
        return new ReadOptions(genesIn, layer, seeksCounts, threads);
    }

    /** Whether, with no layer named, to read the counts wherever they are, rather than the main matrix. Off by default. */
    public ReadOptions withCountsSought(boolean seeksCounts) {
        return new ReadOptions(genesIn, layer, seeksCounts, threads);
    }

    /** How many threads may recover counts. By default one for each processor. */
    public ReadOptions withThreads(int threads) {
        return new ReadOptions(genesIn, layer, seeksCounts, Flags.THREADS.check(threads));
    }

    int threads() {
        return threads;
    }

    boolean seeksCounts() {
        return seeksCounts;
    }

    public Optional<GenesIn> genesIn() {
        return Optional.ofNullable(genesIn);
    }

    public Optional<String> layer() {
        return Optional.ofNullable(layer);
    }
}
