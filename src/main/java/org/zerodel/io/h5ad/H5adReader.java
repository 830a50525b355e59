package org.zerodel.io.h5ad;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.zerodel.io.assembly.CellChoice;
import org.zerodel.io.assembly.GeneTable;
import org.zerodel.io.assembly.Genes;
import org.zerodel.io.assembly.Loaded;
import org.zerodel.io.assembly.OpenMatrix;
import org.zerodel.io.layers.Layers;
import org.zerodel.io.store.StoreNode;
import org.zerodel.io.store.StoredLayer;
import org.zerodel.io.store.StoredMatrix;
import org.zerodel.matrix.CellTable;
import org.zerodel.matrix.Dataset;
import org.zerodel.support.InputException;
import org.zerodel.support.Lazy;
import org.zerodel.support.Monitor;

/** Reads an AnnData from an .h5ad file or a Zarr store, with obs as the cell table. */
public final class H5adReader implements OpenMatrix {
    private final String source;
    private final String format;
    private final Layers.Request request;
    private final Supplier<Dataset> cells;
    private final Optional<StoredLayer> main;
    private final Optional<StoredLayer> raw;
    private final Map<String, StoredLayer> others = new LinkedHashMap<>();

    public H5adReader(StoreNode root, String format, Layers.Request request) {
        if (root.find("mod").isPresent()) {
            throw new InputException(root.place()
                    + " is a MuData file with several assays. Save its RNA as .h5ad: mdata[\"rna\"].write(...).");
        }
        source = root.place();
        this.format = format;
        this.request = request;
        cells = new Lazy<>(() -> cells(root));
        Supplier<StoreNode> var = () -> root.get("var");
        main = root.find("X").filter(H5adReader::isPresent).map(node -> layer(root, () -> node, var, cells));
        raw = root.find("raw/X")
                .or(() -> root.find("raw.X"))
                .filter(H5adReader::isPresent)
                .map(node -> layer(
                        root, () -> node, () -> root.find("raw.var").orElseGet(() -> root.get("raw/var")), cells));
        root.find("layers")
                .ifPresent(group -> group.names()
                        .forEach(name -> others.put(name, layer(root, () -> group.get(name), var, cells))));
    }

    public static boolean recognises(StoreNode root) {
        return root.find("obs").isPresent() && root.find("var").isPresent();
    }

    @Override
    public Dataset cells() {
        return cells.get();
    }

    @Override
    public Loaded read(CellChoice chosen, Monitor monitor) {
        Layers layers = new Layers(source, "X");
        main.ifPresent(layer -> layers.addMain(layer.in(chosen, monitor)));
        raw.ifPresent(layer -> layers.addRaw(layer.in(chosen, monitor)));
        others.forEach((name, layer) -> layers.add(name, layer.in(chosen, monitor)));
        Layers.Chosen found = layers.read(request, monitor);
        return new Loaded(found.dataset(), format, false, "", found.name());
    }

    @Override
    public void close() {
        main.ifPresent(StoredLayer::close);
        raw.ifPresent(StoredLayer::close);
        others.values().forEach(StoredLayer::close);
    }

    private static Dataset cells(StoreNode root) {
        Frame cells = new Frame(root, root.get("obs"));
        cells.categorical.retainAll(cells.columns.keySet());
        return Dataset.ofCells(cells.index.size(), cells.index, new CellTable(cells.columns, cells.categorical));
    }

    private static StoredLayer layer(
            StoreNode root, Supplier<StoreNode> values, Supplier<StoreNode> var, Supplier<Dataset> cells) {
        return new StoredLayer(root.place(), () -> matrix(values.get()), () -> genes(root, var.get()), cells);
    }

    private static Genes genes(StoreNode root, StoreNode var) {
        Frame genes = new Frame(root, var);
        return GeneTable.genes(
                genes.index, List.copyOf(genes.columns.keySet()), name -> genes.columns.getOrDefault(name, List.of()));
    }

    /** anndata writes None as a dataset without dimensions. */
    private static boolean isPresent(StoreNode node) {
        return node.isGroup() || node.shape().length > 0;
    }

    private static StoredMatrix matrix(StoreNode node) {
        if (!node.isGroup()) {
            return StoredMatrix.dense(node, false);
        }
        String encoding = String.join("", either(node, "encoding-type", "h5sparse_format"));
        if (!encoding.matches("cs[rc](_matrix|_array)?")) {
            throw new InputException(
                    node.place() + " has the encoding \"" + encoding + "\". Save it as a dense, CSR or CSC matrix.");
        }
        return new StoredMatrix(node, either(node, "shape", "h5sparse_shape"), false, encoding.startsWith("csc"));
    }

    private static List<String> either(StoreNode node, String attribute, String oldAttribute) {
        return node.attribute(attribute).isEmpty() ? node.attribute(oldAttribute) : node.attribute(attribute);
    }
}
