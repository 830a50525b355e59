package org.zerodel.io.h5ad;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.zerodel.io.assembly.Genes;
import org.zerodel.io.assembly.Loaded;
import org.zerodel.io.hdf5.HdfNode;
import org.zerodel.io.hdf5.StoredLayer;
import org.zerodel.io.hdf5.StoredMatrix;
import org.zerodel.io.layers.Layer;
import org.zerodel.io.layers.Layers;
import org.zerodel.io.text.Names;
import org.zerodel.matrix.CellTable;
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
            "geneshortname",
            "features");

    private static final List<String> TYPES = List.of("featuretypes", "featuretype");

    private H5adReader() {}

    public static boolean recognises(HdfNode root) {
        return root.find("obs").isPresent() && root.find("var").isPresent();
    }

    public static Loaded read(HdfNode root, Layers.Request request, Monitor monitor) {
        if (root.find("mod").isPresent()) {
            throw new InputException(root.place()
                    + " is a MuData file with several assays. Save its RNA as .h5ad: mdata[\"rna\"].write(...).");
        }
        Layers layers = new Layers(root.place(), "X");
        Supplier<HdfNode> var = () -> root.get("var");
        root.find("X").filter(H5adReader::isPresent).ifPresent(node -> layers.addMain(layer(root, () -> node, var)));
        root.find("raw/X")
                .or(() -> root.find("raw.X"))
                .filter(H5adReader::isPresent)
                .ifPresent(node -> layers.addRaw(
                        layer(root, () -> node, () -> root.find("raw.var").orElseGet(() -> root.get("raw/var")))));
        root.find("layers")
                .ifPresent(group ->
                        group.names().forEach(name -> layers.add(name, layer(root, () -> group.get(name), var))));
        Layers.Chosen chosen = layers.read(request, monitor);
        return new Loaded(chosen.dataset(), "h5ad", false, "", chosen.name());
    }

    private static Layer layer(HdfNode root, Supplier<HdfNode> values, Supplier<HdfNode> var) {
        return new StoredLayer(() -> matrix(values.get()), () -> genes(root, var.get()), (matrix, genes, monitor) -> {
            Frame cells = new Frame(root, root.get("obs"), name -> true);
            cells.categorical.retainAll(cells.columns.keySet());
            return genes.dataset(
                    root.place(),
                    matrix.read(genes.names(), cells.index),
                    cells.index,
                    new CellTable(cells.columns, cells.categorical),
                    monitor);
        });
    }

    private static Genes genes(HdfNode root, HdfNode var) {
        Frame genes =
                new Frame(root, var, name -> SECOND_NAMES.contains(Names.key(name)) || TYPES.contains(Names.key(name)));
        return new Genes(genes.index, column(genes, SECOND_NAMES), column(genes, TYPES));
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
