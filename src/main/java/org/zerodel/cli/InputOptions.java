package org.zerodel.cli;

import java.nio.file.Path;
import java.util.List;
import org.zerodel.Options;
import org.zerodel.io.GenesIn;
import org.zerodel.io.MatrixFile;
import org.zerodel.io.MatrixReader;
import org.zerodel.io.MatrixSource;
import org.zerodel.io.ReadOptions;
import org.zerodel.option.Flag;
import org.zerodel.option.Flags;
import org.zerodel.support.Monitor;
import org.zerodel.support.Words;

/** The flags of every command that reads a matrix. */
final class InputOptions extends DeclaredOptions {
    InputOptions() {
        super(Flag.Stage.READ);
    }

    /** The values as they are stored, for a command that does not use the count model. */
    MatrixFile read(Path input, Monitor monitor) {
        return MatrixReader.read(input, options(), monitor);
    }

    /** The matrix that suits a run with these options. */
    MatrixFile read(Path input, Options run, Monitor monitor) {
        return MatrixReader.read(input, options(run), monitor);
    }

    /** Likewise, to be read later. */
    MatrixSource open(List<Path> inputs, Options run, Monitor monitor) {
        return MatrixReader.open(inputs, options(run), monitor);
    }

    private ReadOptions options(Options run) {
        return options().withCountsSought(run.seeksCounts()).withThreads(run.threads());
    }

    private ReadOptions options() {
        return ReadOptions.DEFAULT
                .withGenesIn(value(Flags.GENES_IN)
                        .map(word -> Words.constant(GenesIn.class, word))
                        .orElse(null))
                .withLayer(value(Flags.LAYER).orElse(null));
    }
}
