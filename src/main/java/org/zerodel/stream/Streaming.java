package org.zerodel.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.zerodel.support.JobRunner;

/** Where the sums over many cells are kept, and who works them out. Neither changes a result. Immutable. */
public final class Streaming {
    /** In this process, and not kept. */
    public static final Streaming DEFAULT = new Streaming(null, "", null);

    private final @Nullable Path folder;
    private final String suffix;
    private final @Nullable JobRunner runner;

    private Streaming(@Nullable Path folder, String suffix, @Nullable JobRunner runner) {
        this.folder = folder;
        this.suffix = suffix;
        this.runner = runner;
    }

    /** Keeps cell-sums.bin and cell-sample.bin in the folder, and resumes from them. */
    public Streaming keptIn(Path folder) {
        return new Streaming(folder, suffix, runner);
    }

    public Streaming withRunner(JobRunner runner) {
        return new Streaming(folder, suffix, runner);
    }

    /** With files of its own for one group of the cells. A label may hold anything, so the names have its digest. */
    public Streaming forGroup(String label) {
        return new Streaming(folder, "-" + UUID.nameUUIDFromBytes(label.getBytes(UTF_8)), runner);
    }

    public JobRunner runner(int threads) {
        return runner == null ? JobRunner.here(threads) : runner;
    }

    public Optional<Path> sampleFile() {
        return file("cell-sample");
    }

    Optional<Path> sumsFile() {
        return file("cell-sums");
    }

    private Optional<Path> file(String name) {
        return Optional.ofNullable(folder).map(own -> own.resolve(name + suffix + ".bin"));
    }
}
