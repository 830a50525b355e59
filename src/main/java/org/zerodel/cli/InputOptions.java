package org.zerodel.cli;

import java.nio.file.Path;
import org.zerodel.Options;
import org.zerodel.io.GenesIn;
import org.zerodel.io.MatrixFile;
import org.zerodel.io.MatrixReader;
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
        return read(input, ReadOptions.DEFAULT, monitor);
    }

    /** The matrix that suits a run with these options. */
    MatrixFile read(Path input, Options run, Monitor monitor) {
        return read(
                input, ReadOptions.DEFAULT.withCountsSought(run.seeksCounts()).withThreads(run.threads()), monitor);
    }

    private MatrixFile read(Path input, ReadOptions base, Monitor monitor) {
        ReadOptions options = base.withGenesIn(value(Flags.GENES_IN)
                        .map(word -> Words.constant(GenesIn.class, word))
                        .orElse(null))
                .withLayer(value(Flags.LAYER).orElse(null));
        return MatrixReader.read(input, options, monitor);
    }
}
