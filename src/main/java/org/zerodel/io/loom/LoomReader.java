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
import org.zerodel.io.assembly.Genes;
import org.zerodel.io.assembly.Loaded;
import org.zerodel.io.hdf5.HdfNode;
import org.zerodel.io.hdf5.StoredLayer;
import org.zerodel.io.hdf5.StoredMatrix;
import org.zerodel.io.hdf5.Texts;
import org.zerodel.io.layers.Layer;
import org.zerodel.io.layers.Layers;
import org.zerodel.io.text.Names;
import org.zerodel.matrix.CellTable;
import org.zerodel.matrix.Dataset;
import org.zerodel.support.InputException;
import org.zerodel.support.Monitor;

/** Reads .loom: genes in rows, with the columns' attributes as the cell table. */
public final class LoomReader {
    private static final String MAIN = "matrix";
    private static final Pattern CHARACTER_REFERENCE = Pattern.compile("&#(\\d{3,6});");
    private static final List<String> SYMBOLS =
            List.of("gene", "genes", "varnames", "genename", "genenames", "genesymbol", "symbol", "name");
    private static final List<String> IDS = List.of("accession", "geneids", "geneid", "ensemblid", "ensemblids");
    private static final List<String> CELLS =
            List.of("cellid", "obsnames", "cellnames", "cellname", "barcode", "barcodes", "cell");

    private LoomReader() {}

    public static boolean recognises(HdfNode root) {
        return root.find(MAIN).isPresent() && root.find("row_attrs").isPresent();
    }

    public static Loaded read(HdfNode root, Layers.Request request, Monitor monitor) {
        Layers layers = new Layers(root.place(), MAIN);
        layers.addMain(layer(root, () -> root.get(MAIN)));
        List<String> names = root.find("layers").map(HdfNode::names).orElse(List.of());
        names.forEach(name ->
                layers.add(name, layer(root, () -> root.get("layers").get(name))));
        boolean meansMain = "X".equals(request.name()) && !names.contains("X");
        Layers.Chosen chosen = layers.read(
                meansMain ? new Layers.Request(MAIN, request.seeksCounts(), request.threads()) : request, monitor);
        return new Loaded(chosen.dataset(), "loom", true, "", chosen.name());
    }

    private static Layer layer(HdfNode root, Supplier<HdfNode> values) {
        return new StoredLayer(
                () -> StoredMatrix.dense(values.get(), true),
                () -> genes(root),
                (matrix, genes, monitor) -> dataset(root, matrix, genes, monitor));
    }

    private static Genes genes(HdfNode root) {
        HdfNode rows = root.get("row_attrs");
        String symbols = attribute(rows, SYMBOLS)
                .or(() -> attribute(rows, IDS))
                .orElseThrow(() -> new InputException(rows.place() + " has no Gene attribute to name the genes (it has "
                        + examples(rows.names()) + "). Add one."));
        return new Genes(
                unescaped(rows.get(symbols).texts()),
                attribute(rows, IDS).map(name -> rows.get(name).texts()).orElse(List.of()),
                attribute(rows, List.of("featuretypes", "featuretype"))
                        .map(name -> rows.get(name).texts())
                        .orElse(List.of()));
    }

    private static Dataset dataset(HdfNode root, StoredMatrix matrix, Genes genes, Monitor monitor) {
        HdfNode columns = root.get("col_attrs");
        Map<String, List<String>> annotations = new LinkedHashMap<>();
        for (String name : columns.names()) {
            columns.get(name).asTexts().ifPresent(values -> annotations.put(name, unescaped(values)));
        }
        if (annotations.values().stream().anyMatch(values -> values.size() != matrix.cells())) {
            throw new InputException(columns.place() + " does not have one value for each of the matrix's "
                    + matrix.cells() + " cells. The file is damaged; write or download it again.");
        }
        List<String> cells = attribute(columns, CELLS).map(annotations::remove).orElse(List.of());
        return genes.dataset(
                root.place(), matrix.read(genes.names(), cells), cells, new CellTable(annotations, Set.of()), monitor);
    }

    /** Before version 3 the format had only ASCII, and spelt other letters as XML does. */
    private static List<String> unescaped(List<String> texts) {
        return Texts.lazy(
                texts.size(),
                i -> CHARACTER_REFERENCE
                        .matcher(texts.get(i))
                        .replaceAll(found ->
                                Matcher.quoteReplacement(Character.toString(Integer.parseInt(found.group(1))))));
    }

    /** The first attribute under one of these keys. The format fixes no names. */
    private static Optional<String> attribute(HdfNode group, List<String> keys) {
        return keys.stream()
                .flatMap(key ->
                        group.names().stream().filter(name -> Names.key(name).equals(key)))
                .findFirst();
    }
}
