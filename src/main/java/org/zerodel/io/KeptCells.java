package org.zerodel.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.zerodel.io.assembly.Loaded;
import org.zerodel.matrix.CountOrigin;
import org.zerodel.matrix.Dataset;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.matrix.GeneColumn;
import org.zerodel.support.BinaryArrays;
import org.zerodel.support.Digests;
import org.zerodel.support.ForwardingMonitor;
import org.zerodel.support.KeptFile;
import org.zerodel.support.Monitor;

/** A copy of some cells as they were read, with what was said of them, so that a later run need not read them. */
final class KeptCells {
    private final KeptFile file;
    private final Monitor monitor;

    KeptCells(Path file, String input, int[] cells, Monitor monitor) {
        MessageDigest key = Digests.start();
        key.update(input.getBytes(UTF_8));
        key.update(BinaryArrays.bytesOf(cells));
        this.file = new KeptFile(file, Digests.hex(key), monitor);
        this.monitor = monitor;
    }

    /** From the file, or else from the reader and then into the file. {@code cells} has their names and annotations. */
    Loaded get(Dataset cells, Function<Monitor, Loaded> reader) {
        return file.load(in -> read(cells, in)).orElseGet(() -> readAndKeep(reader));
    }

    private Loaded readAndKeep(Function<Monitor, Loaded> reader) {
        List<String> notes = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        Loaded loaded = reader.apply(new ForwardingMonitor(monitor) {
            @Override
            public void note(String message) {
                notes.add(message);
                super.note(message);
            }

            @Override
            public void warn(String message) {
                warnings.add(message);
                super.warn(message);
            }
        });
        file.save(out -> {
            BinaryArrays.write(notes, out);
            BinaryArrays.write(warnings, out);
            write(loaded, out);
        });
        return loaded;
    }

    private static void write(Loaded loaded, DataOutputStream out) throws IOException {
        Dataset data = loaded.dataset();
        BinaryArrays.write(data.matrix().genes(), out);
        BinaryArrays.write(data.geneIds(), out);
        List<String> numbered = List.copyOf(data.repeats().keySet());
        BinaryArrays.write(numbered, out);
        BinaryArrays.write(numbered.stream().map(data.repeats()::get).toList(), out);
        for (int gene = 0; gene < data.matrix().geneCount(); gene++) {
            data.matrix().column(gene).write(out);
        }
        CountOrigin origin = data.countOrigin();
        out.writeBoolean(origin != null);
        if (origin != null) {
            origin.write(out);
        }
        BinaryArrays.write(List.of(loaded.format(), loaded.why(), loaded.layer()), out);
        out.writeBoolean(loaded.genesInRows());
    }

    private Loaded read(Dataset cells, DataInputStream in) throws IOException {
        BinaryArrays.readTexts(in).forEach(monitor::note);
        BinaryArrays.readTexts(in).forEach(monitor::warn);
        monitor.note("Took the sample of cells from " + file.file() + ".");
        List<String> genes = BinaryArrays.readTexts(in);
        List<String> ids = BinaryArrays.readTexts(in);
        List<String> numbered = BinaryArrays.readTexts(in);
        List<String> repeated = BinaryArrays.readTexts(in);
        Map<String, String> repeats =
                IntStream.range(0, numbered.size()).boxed().collect(Collectors.toMap(numbered::get, repeated::get));
        int count = cells.matrix().cellCount();
        List<GeneColumn> columns = new ArrayList<>();
        while (columns.size() < genes.size()) {
            columns.add(GeneColumn.read(count, in));
        }
        CountOrigin origin = in.readBoolean() ? CountOrigin.read(in) : null;
        Dataset data = new Dataset(
                new ExpressionMatrix(genes, columns, count),
                ids,
                cells.cellNames(),
                cells.cellTable(),
                origin,
                repeats);
        List<String> found = BinaryArrays.readTexts(in);
        return new Loaded(data, found.get(0), in.readBoolean(), found.get(1), found.get(2));
    }
}
