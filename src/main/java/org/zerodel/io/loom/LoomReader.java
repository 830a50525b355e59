package org.zerodel.io.loom;

import static org.zerodel.io.text.Problems.examples;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.zerodel.io.assembly.CellChoice;
import org.zerodel.io.assembly.GeneTable;
import org.zerodel.io.assembly.Genes;
import org.zerodel.io.assembly.Loaded;
import org.zerodel.io.assembly.OpenMatrix;
import org.zerodel.io.layers.Layers;
import org.zerodel.io.store.Annotations;
import org.zerodel.io.store.StoreNode;
import org.zerodel.io.store.StoredLayer;
import org.zerodel.io.store.StoredMatrix;
import org.zerodel.io.text.Names;
import org.zerodel.matrix.CellTable;
import org.zerodel.matrix.Dataset;
import org.zerodel.support.InputException;
import org.zerodel.support.Lazy;
import org.zerodel.support.Monitor;

/** Reads .loom: genes in rows, with the columns' attributes as the cell table. */
public final class LoomReader implements OpenMatrix {
    private static final String MAIN = "matrix";
    private static final Pattern CHARACTER_REFERENCE = Pattern.compile("&#(\\d{3,6});");
    private static final List<String> SYMBOLS =
            List.of("gene", "genes", "varnames", "genename", "genenames", "genesymbol", "symbol", "name");
    private static final List<String> IDS = List.of("accession", "geneids", "geneid", "ensemblid", "ensemblids");
    private static final List<String> CELLS =
            List.of("cellid", "obsnames", "cellnames", "cellname", "barcode", "barcodes", "cell");

    private final String source;
    private final Layers.Request request;
    private final Supplier<Dataset> cells;
    private final StoredLayer main;
    private final Map<String, StoredLayer> others = new LinkedHashMap<>();

    public LoomReader(StoreNode root, Layers.Request request) {
        source = root.place();
        cells = new Lazy<>(() -> cells(root));
        main = layer(root, () -> root.get(MAIN), cells);
        for (String name : root.find("layers").map(StoreNode::names).orElse(List.of())) {
            others.put(name, layer(root, () -> root.get("layers").get(name), cells));
        }
        boolean meansMain = "X".equals(request.name()) && !others.containsKey("X");
        this.request = meansMain ? new Layers.Request(MAIN, request.seeksCounts(), request.threads()) : request;
    }

    public static boolean recognises(StoreNode root) {
        return root.find(MAIN).isPresent() && root.find("row_attrs").isPresent();
    }

    @Override
    public Dataset cells() {
        return cells.get();
    }

    @Override
    public Loaded read(CellChoice chosen, Monitor monitor) {
        Layers layers = new Layers(source, MAIN);
        layers.addMain(main.in(chosen, monitor));
        others.forEach((name, layer) -> layers.add(name, layer.in(chosen, monitor)));
        Layers.Chosen found = layers.read(request, monitor);
        return new Loaded(found.dataset(), "loom", true, "", found.name());
    }

    @Override
    public void close() {
        main.close();
        others.values().forEach(StoredLayer::close);
    }

    private static StoredLayer layer(StoreNode root, Supplier<StoreNode> values, Supplier<Dataset> cells) {
        return new StoredLayer(root.place(), () -> StoredMatrix.dense(values.get(), true), () -> genes(root), cells);
    }

    private static Genes genes(StoreNode root) {
        StoreNode rows = root.get("row_attrs");
        String symbols = attribute(rows, SYMBOLS)
                .or(() -> attribute(rows, IDS))
                .orElseThrow(() -> new InputException(rows.place() + " has no Gene attribute to name the genes (it has "
                        + examples(rows.names()) + "). Add one."));
        List<String> names = unescaped(rows.get(symbols).texts());
        return GeneTable.genes(
                names, rows.names(), name -> column(rows, name, names.size()).orElse(List.of()));
    }

    private static Optional<List<String>> column(StoreNode table, String name, int rows) {
        return Annotations.read(
                table, name, rows, () -> table.get(name).asColumn(rows).map(LoomReader::unescaped));
    }

    private static Dataset cells(StoreNode root) {
        StoredMatrix matrix = StoredMatrix.dense(root.get(MAIN), true);
        StoreNode columns = root.get("col_attrs");
        Map<String, List<String>> annotations = new LinkedHashMap<>();
        Optional<String> naming = attribute(columns, CELLS);
        List<String> cells = naming.flatMap(name -> columns.get(name).asTexts())
                .map(LoomReader::unescaped)
                .orElse(List.of());
        if (!cells.isEmpty() && cells.size() != matrix.cells()) {
            throw new InputException(columns.place() + " does not have one value for each of the matrix's "
                    + matrix.cells() + " cells. The file is damaged; write or download it again.");
        }
        for (String name : columns.names()) {
            if (!naming.equals(Optional.of(name))) {
                column(columns, name, matrix.cells()).ifPresent(values -> annotations.put(name, values));
            }
        }
        return Dataset.ofCells(matrix.cells(), cells, new CellTable(annotations, Set.of()));
    }

    /** Before version 3 the format had only ASCII, and spelt other letters as XML does. */
    private static List<String> unescaped(List<String> texts) {
        return Lazy.list(
                texts.size(),
                i -> CHARACTER_REFERENCE
                        .matcher(texts.get(i))
                        .replaceAll(found ->
                                Matcher.quoteReplacement(Character.toString(Integer.parseInt(found.group(1))))));
    }

    /** The first attribute under one of these keys. The format fixes no names. */
    private static Optional<String> attribute(StoreNode group, List<String> keys) {
        return keys.stream()
                .flatMap(key ->
                        group.names().stream().filter(name -> Names.key(name).equals(key)))
                .findFirst();
    }
}
