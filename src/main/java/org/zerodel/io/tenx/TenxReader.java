package org.zerodel.io.tenx;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.zerodel.io.assembly.CellChoice;
import org.zerodel.io.assembly.Genes;
import org.zerodel.io.assembly.GuideCalls;
import org.zerodel.io.assembly.Loaded;
import org.zerodel.io.assembly.OpenMatrix;
import org.zerodel.io.layers.Layers;
import org.zerodel.io.store.StoreNode;
import org.zerodel.io.store.StoredMatrix;
import org.zerodel.matrix.CellTable;
import org.zerodel.matrix.Dataset;
import org.zerodel.matrix.GeneColumn;
import org.zerodel.option.Flags;
import org.zerodel.support.Monitor;

/** Reads Cell Ranger's .h5: one group for each genome up to version 2, and one matrix of all features from version 3. */
public final class TenxReader implements OpenMatrix {
    private static final String FORMAT = "10x-h5";

    private final StoreNode root;
    private final @Nullable String wanted;
    private final boolean hasFeatures;
    private final String groupName;
    private final StoredMatrix matrix;
    private final Dataset cells;

    /** {@code wanted} is a genome, or null to have one chosen. */
    public TenxReader(StoreNode root, @Nullable String wanted) {
        this.root = root;
        this.wanted = wanted;
        hasFeatures = root.find("matrix/features").isPresent();
        groupName = hasFeatures ? "matrix" : genomeToRead(root, wanted);
        matrix = matrix(root.get(groupName));
        List<String> barcodes = root.get(groupName).get("barcodes").texts();
        cells = Dataset.ofCells(barcodes.size(), barcodes, CellTable.EMPTY);
    }

    public static boolean recognises(StoreNode root) {
        return !matrices(root).isEmpty();
    }

    @Override
    public Dataset cells() {
        return cells;
    }

    @Override
    public Loaded read(CellChoice chosen, Monitor monitor) {
        return hasFeatures ? readFeatures(chosen, monitor) : readGenome(chosen, monitor);
    }

    @Override
    public void close() {
        matrix.close();
    }

    private static List<String> matrices(StoreNode root) {
        return root.names().stream()
                .filter(name -> root.find(name + "/barcodes").isPresent()
                        && root.find(name + "/indptr").isPresent())
                .toList();
    }

    private static String genomeToRead(StoreNode root, @Nullable String wanted) {
        return wanted != null
                ? Layers.require(root.place(), "genome", matrices(root), wanted)
                : matrices(root).stream()
                        .max(Comparator.comparingLong(
                                name -> matrix(root.get(name)).entries()))
                        .orElseThrow();
    }

    private Loaded readGenome(CellChoice chosen, Monitor monitor) {
        List<String> genomes = matrices(root);
        if (wanted == null && genomes.size() > 1) {
            monitor.warn(
                    root.place() + " holds a matrix for each of the genomes " + String.join(", ", genomes) + ". Read "
                            + groupName + ", as no other has more entries; " + Flags.LAYER + " chooses the genome.");
        }
        StoreNode group = root.get(groupName);
        Genes genes =
                new Genes(group.get("gene_names").texts(), group.get("genes").texts(), List.of());
        return loaded(
                genes,
                matrix.read(genes.names(), cells.cellNames().size(), chosen, monitor),
                chosen,
                groupName,
                monitor);
    }

    private Loaded readFeatures(CellChoice chosen, Monitor monitor) {
        StoreNode group = root.get(groupName);
        List<String> names = group.get("features/name").texts();
        List<String> ids = group.get("features/id").texts();
        List<String> types = group.get("features/feature_type").texts();
        List<String> genomeOf =
                group.find("features/genome").map(StoreNode::texts).orElse(List.of());
        List<String> genomes =
                genomeOf.stream().filter(name -> !name.isEmpty()).distinct().toList();
        String genome = wanted == null ? "" : Layers.require(root.place(), "genome", genomes, wanted);
        if (wanted == null && genomes.size() > 1) {
            monitor.note("Read the genes of all the genomes (" + String.join(", ", genomes) + "); " + Flags.LAYER
                    + " chooses one.");
        }
        List<GeneColumn> columns = matrix.read(names, cells.cellNames().size(), chosen, monitor);
        int[] kept = IntStream.range(0, names.size())
                .filter(i -> wanted == null
                        || genomeOf.get(i).equals(genome)
                        || types.get(i).equals(GuideCalls.TYPE))
                .toArray();
        Genes genes = new Genes(pick(guidesByTarget(group, names, types), kept), pick(ids, kept), pick(types, kept));
        return loaded(genes, pick(columns, kept), chosen, genome, monitor);
    }

    private Loaded loaded(Genes genes, List<GeneColumn> columns, CellChoice chosen, String genome, Monitor monitor) {
        Dataset data = genes.dataset(root.place(), columns, chosen.in(cells).cellNames(), CellTable.EMPTY, monitor);
        return new Loaded(data, FORMAT, true, "", genome);
    }

    /** The features' names, but for a guide that of the gene that it targets, if the file says. */
    private static List<String> guidesByTarget(StoreNode group, List<String> names, List<String> types) {
        List<String> targets =
                group.find("features/target_gene_name").map(StoreNode::texts).orElse(List.of());
        if (targets.size() != names.size() || types.size() != names.size()) {
            return names;
        }
        return IntStream.range(0, names.size())
                .mapToObj(i ->
                        types.get(i).equals(GuideCalls.TYPE) && !targets.get(i).isBlank()
                                ? targets.get(i)
                                : names.get(i))
                .toList();
    }

    private static StoredMatrix matrix(StoreNode group) {
        return new StoredMatrix(group, group.get("shape").texts(), true, false);
    }

    private static <T> List<T> pick(List<T> all, int[] chosen) {
        return IntStream.of(chosen).mapToObj(all::get).toList();
    }
}
