package org.zerodel.io.h5ad;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.zerodel.io.assembly.Genes;
import org.zerodel.io.assembly.Loaded;
import org.zerodel.io.hdf5.HdfNode;
import org.zerodel.io.hdf5.Layers;
import org.zerodel.io.hdf5.StoredMatrix;
import org.zerodel.io.text.Names;
import org.zerodel.matrix.CellTable;
import org.zerodel.matrix.Dataset;
import org.zerodel.support.InputException;
import org.zerodel.support.Monitor;

/** Reads anndata's .h5ad, with obs as the cell table. */
public final class H5adReader {
    /** Where var keeps a gene's other name: its ID if the index has symbols, its symbol if the index has IDs. */
    private static final List<String> SECOND_NAMES = List.of(
            "geneids",
            "geneid",
            "ensemblid",
            "ensemblids",
            "ensembl",
            "accession",
            "featureid",
            "featurename",
            "genesymbols",
            "genesymbol",
            "genename",
            "genenames",
            "symbol",
            "geneshortname");

    private static final List<String> TYPES = List.of("featuretypes", "featuretype");

    private H5adReader() {}

    public static boolean recognises(HdfNode root) {
        return root.find("obs").isPresent() && root.find("var").isPresent();
    }

    public static Loaded read(HdfNode root, @Nullable String wanted, Monitor monitor) {
        if (root.find("mod").isPresent()) {
            throw new InputException(root.place()
                    + " is a MuData file with several assays. Save its RNA as .h5ad: mdata[\"rna\"].write(...).");
        }
        Map<String, Supplier<StoredMatrix>> matrices = new LinkedHashMap<>();
        root.find("X").filter(H5adReader::isPresent).ifPresent(node -> matrices.put("X", () -> matrix(node)));
        root.find("raw/X")
                .or(() -> root.find("raw.X"))
                .filter(H5adReader::isPresent)
                .ifPresent(node -> matrices.put(Layers.RAW, () -> matrix(node)));
        boolean hasRaw = matrices.containsKey(Layers.RAW);
        root.find("layers")
                .ifPresent(layers -> layers.names()
                        .forEach(name -> matrices.put(
                                matrices.containsKey(name) ? "layers/" + name : name, () -> matrix(layers.get(name)))));
        String layer = Layers.choose(root.place(), "X", matrices, wanted, monitor);
        StoredMatrix matrix = Objects.requireNonNull(matrices.get(layer)).get();

        HdfNode geneTable = hasRaw && layer.equals(Layers.RAW)
                ? root.find("raw.var").orElseGet(() -> root.get("raw/var"))
                : root.get("var");
        Frame genes = new Frame(
                root, geneTable, name -> SECOND_NAMES.contains(Names.key(name)) || TYPES.contains(Names.key(name)));
        Frame cells = new Frame(root, root.get("obs"), name -> true);
        cells.categorical.retainAll(cells.columns.keySet());
        Dataset dataset = new Genes(genes.index, column(genes, SECOND_NAMES), column(genes, TYPES))
                .dataset(
                        root.place(),
                        matrix.read(genes.index, cells.index),
                        cells.index,
                        new CellTable(cells.columns, cells.categorical),
                        monitor);
        return new Loaded(dataset, "h5ad", false, "", layer);
    }

    /** anndata writes None as a dataset without dimensions. */
    private static boolean isPresent(HdfNode node) {
        return node.isGroup() || node.shape().length > 0;
    }

    private static StoredMatrix matrix(HdfNode node) {
        if (!node.isGroup()) {
            return StoredMatrix.dense(node, false);
        }
        String encoding = String.join("", either(node, "encoding-type", "h5sparse_format"));
        if (!encoding.matches("cs[rc](_matrix|_array)?")) {
            throw new InputException(
                    node.place() + " has the encoding \"" + encoding + "\". Save it as a dense, CSR or CSC matrix.");
        }
        return StoredMatrix.of(node, either(node, "shape", "h5sparse_shape"), false, encoding.startsWith("csc"));
    }

    private static List<String> either(HdfNode node, String attribute, String oldAttribute) {
        return node.attribute(attribute).isEmpty() ? node.attribute(oldAttribute) : node.attribute(attribute);
    }

    /** The first column under one of these keys that does not repeat the index; empty if there is none. */
    private static List<String> column(Frame frame, List<String> keys) {
        return keys.stream()
                .flatMap(key -> frame.columns.entrySet().stream()
                        .filter(column -> Names.key(column.getKey()).equals(key)))
                .map(Map.Entry::getValue)
                .filter(values -> !values.equals(frame.index))
                .findFirst()
                .orElse(List.of());
    }
}
