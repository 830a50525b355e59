package org.zerodel.io.tenx;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.zerodel.io.assembly.Genes;
import org.zerodel.io.assembly.GuideCalls;
import org.zerodel.io.assembly.Loaded;
import org.zerodel.io.hdf5.HdfNode;
import org.zerodel.io.hdf5.StoredMatrix;
import org.zerodel.io.layers.Layers;
import org.zerodel.matrix.CellTable;
import org.zerodel.matrix.GeneColumn;
import org.zerodel.option.Flags;
import org.zerodel.support.Monitor;

/** Reads Cell Ranger's .h5: one group for each genome up to version 2, and one matrix of all features from version 3. */
public final class TenxReader {
    private static final String FORMAT = "10x-h5";

    private TenxReader() {}

    public static boolean recognises(HdfNode root) {
        return !matrices(root).isEmpty();
    }

    public static Loaded read(HdfNode root, @Nullable String genome, Monitor monitor) {
        return root.find("matrix/features").isPresent()
                ? readFeatures(root, genome, monitor)
                : readGenome(root, genome, monitor);
    }

    private static List<String> matrices(HdfNode root) {
        return root.names().stream()
                .filter(name -> root.find(name + "/barcodes").isPresent()
                        && root.find(name + "/indptr").isPresent())
                .toList();
    }

    private static Loaded readGenome(HdfNode root, @Nullable String wanted, Monitor monitor) {
        List<String> genomes = matrices(root);
        String genome = wanted != null
                ? Layers.require(root.place(), "genome", genomes, wanted)
                : genomes.stream()
                        .max(Comparator.comparingLong(
                                name -> matrix(root.get(name)).entries()))
                        .orElseThrow();
        if (wanted == null && genomes.size() > 1) {
            monitor.warn(root.place() + " holds a matrix for each of the genomes " + String.join(", ", genomes)
                    + ". Read " + genome + ", as no other has more entries; " + Flags.LAYER + " chooses the genome.");
        }
        HdfNode group = root.get(genome);
        Genes genes =
                new Genes(group.get("gene_names").texts(), group.get("genes").texts(), List.of());
        List<String> cells = group.get("barcodes").texts();
        List<GeneColumn> columns = matrix(group).read(genes.names(), cells);
        return new Loaded(
                genes.dataset(root.place(), columns, cells, CellTable.EMPTY, monitor), FORMAT, true, "", genome);
    }

    private static Loaded readFeatures(HdfNode root, @Nullable String wanted, Monitor monitor) {
        HdfNode group = root.get("matrix");
        List<String> names = group.get("features/name").texts();
        List<String> ids = group.get("features/id").texts();
        List<String> types = group.get("features/feature_type").texts();
        List<String> genomeOf =
                group.find("features/genome").map(HdfNode::texts).orElse(List.of());
        List<String> genomes =
                genomeOf.stream().filter(name -> !name.isEmpty()).distinct().toList();
        String genome = wanted == null ? "" : Layers.require(root.place(), "genome", genomes, wanted);
        if (wanted == null && genomes.size() > 1) {
            monitor.note("Read the genes of all the genomes (" + String.join(", ", genomes) + "); " + Flags.LAYER
                    + " chooses one.");
        }
        List<String> cells = group.get("barcodes").texts();
        List<GeneColumn> columns = matrix(group).read(names, cells);
        int[] kept = IntStream.range(0, names.size())
                .filter(i -> wanted == null
                        || genomeOf.get(i).equals(genome)
                        || types.get(i).equals(GuideCalls.TYPE))
                .toArray();
        Genes genes = new Genes(pick(guidesByTarget(group, names, types), kept), pick(ids, kept), pick(types, kept));
        return new Loaded(
                genes.dataset(root.place(), pick(columns, kept), cells, CellTable.EMPTY, monitor),
                FORMAT,
                true,
                "",
                genome);
    }

    /** The features' names, but for a guide that of the gene that it targets, if the file says. */
    private static List<String> guidesByTarget(HdfNode group, List<String> names, List<String> types) {
        List<String> targets =
                group.find("features/target_gene_name").map(HdfNode::texts).orElse(List.of());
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

    private static StoredMatrix matrix(HdfNode group) {
        return StoredMatrix.of(group, group.get("shape").texts(), true, false);
    }

    private static <T> List<T> pick(List<T> all, int[] chosen) {
        return IntStream.of(chosen).mapToObj(all::get).toList();
    }
}
