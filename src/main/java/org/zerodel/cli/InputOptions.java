package org.zerodel.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.zerodel.io.GenesIn;
import org.zerodel.io.MatrixFile;
import org.zerodel.io.MatrixReader;
import org.zerodel.io.ReadOptions;
import org.zerodel.support.Monitor;
import picocli.CommandLine.Option;

/** The flags of every command that reads a matrix. */
final class InputOptions {
    @Option(
            names = "--genes-in",
            paramLabel = "rows|columns",
            description = "Where a text matrix has its genes. Default: detected from the names, and reported.")
    private @Nullable GenesIn genesIn;

    @Option(
            names = "--layer",
            paramLabel = "NAME",
            description = "The matrix to read from an .h5ad or .loom file (X, raw or a layer), or the genome of a 10x"
                    + " .h5 file. Default: X, or the counts if X is scaled or absent.")
    private @Nullable String layer;

    MatrixFile read(Path input, Monitor monitor) {
        return MatrixReader.read(input, ReadOptions.DEFAULT.withGenesIn(genesIn).withLayer(layer), monitor);
    }
}
