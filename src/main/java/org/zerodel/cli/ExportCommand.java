package org.zerodel.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.zerodel.io.GenesIn;
import org.zerodel.matrix.CellTable;
import org.zerodel.matrix.Dataset;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.output.AtomicFiles;
import org.zerodel.output.MatrixWriter;
import org.zerodel.prepare.Preparation;
import org.zerodel.prepare.Prepared;
import org.zerodel.support.InputException;
import org.zerodel.support.Monitor;
import org.zerodel.support.Words;
import org.zerodel.support.Workers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "export", description = "Write the matrix as the dropout model would analyse it, for other programs.")
final class ExportCommand implements Callable<Integer> {
    @Parameters(paramLabel = "INPUT", description = "The expression matrix, as for infer.")
    private Path input;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "FILE",
            description = "The file to write: with commas if it is named .csv, and otherwise tabs. Add .gz for gzip.")
    private Path output;

    @Option(names = "--listwise", description = "Drop every cell in which any of the chosen genes is zero.")
    private boolean listwise;

    @Option(
            names = "--genes-out",
            paramLabel = "rows|columns",
            description = "Where to write the genes. Default: columns. BEELINE wants rows.")
    private GenesIn genesOut = GenesIn.COLUMNS;

    @Option(names = "--no-cell-names", description = "Leave out the column of cell names, as Tetrad's loader wants.")
    private boolean noCellNames;

    @Mixin
    private InputOptions reading;

    @Mixin
    private PrepareOptions preparing;

    @Mixin
    private ConsoleOptions console;

    @Override
    public Integer call() throws IOException {
        MatrixWriter.checkName(output);
        if (!Files.exists(output)) {
            AtomicFiles.checkFolder(output.resolveSibling(""));
        }
        if (Files.exists(input) && Files.exists(output) && Files.isSameFile(input, output)) {
            throw new InputException("Cannot write " + output + ": it is the input. Choose another name.");
        }
        try (ConsoleMonitor monitor = console.open();
                AtomicFiles files = new AtomicFiles()) {
            Dataset data = prepare(monitor);
            if (listwise) {
                data = withoutZeros(data, monitor);
            }
            monitor.stage("Writing", -1);
            MatrixWriter.add(files, output, data, genesOut == GenesIn.ROWS);
            files.commit();
            monitor.note("Wrote " + Words.count(data.matrix().cellCount(), "cell") + " and "
                    + Words.count(data.matrix().geneCount(), "gene") + " to " + output + ", with genes in " + genesOut
                    + ".");
        }
        return 0;
    }

    /** Preparation sorts the genes by name; this puts them back in the input's order. */
    private Dataset prepare(Monitor monitor) {
        Preparation preparation = preparing.preparation(monitor);
        Dataset read = preparing.annotate(reading.read(input, monitor).dataset(), monitor);
        Prepared prepared = preparation.run(read, Workers.all(), monitor);
        if (!prepared.covariates().names().isEmpty()) {
            monitor.note("Covariates (" + Words.some(prepared.covariates().names())
                    + ") enter ZeroDel's tests only: the values written are not adjusted for them.");
        }
        int[] order = read.matrix().genes().stream()
                .flatMapToInt(gene -> prepared.matrix().indexOf(gene).stream())
                .toArray();
        List<String> cells = noCellNames ? List.of() : prepared.dataset().cellNames();
        return new Dataset(prepared.matrix().selectGenes(order), List.of(), cells, CellTable.EMPTY);
    }

    private static Dataset withoutZeros(Dataset data, Monitor monitor) {
        ExpressionMatrix matrix = data.matrix();
        int[] kept = matrix.cellsExpressing(
                        IntStream.range(0, matrix.geneCount()).toArray())
                .toArray();
        if (kept.length == 0) {
            throw new InputException(
                    "--listwise leaves no cells: each of the " + Words.count(matrix.cellCount(), "cell")
                            + " has a zero among the " + Words.count(matrix.geneCount(), "gene")
                            + ". Choose fewer genes with --genes, --top-genes or --min-cells, or leave out --listwise.");
        }
        String share =
                "--listwise kept " + Words.number(kept.length) + " of " + Words.count(matrix.cellCount(), "cell");
        if (kept.length <= matrix.geneCount()) {
            monitor.warn(share + ", too few for " + Words.count(matrix.geneCount(), "gene") + ". Choose fewer genes.");
        } else {
            monitor.note(share + ".");
        }
        List<String> cells = data.cellNames().isEmpty()
                ? List.of()
                : IntStream.of(kept).mapToObj(data.cellNames()::get).toList();
        return new Dataset(matrix.selectCells(kept), List.of(), cells, CellTable.EMPTY);
    }
}
