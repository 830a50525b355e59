package org.zerodel.io.mtx;

import static org.zerodel.io.text.Problems.examples;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.zerodel.io.text.Problems;
import org.zerodel.support.InputException;
import org.zerodel.support.Monitor;

/**
 * The files of one 10x matrix. GEO puts a sample's name before each, and many samples in one folder.
 *
 * @param cellsInRows whether the program that names its files so has a row for each cell
 */
public record MtxFiles(Path matrix, Path features, Optional<Path> barcodes, boolean cellsInRows) {
    /** Of alevin and kallisto. */
    private static final Pattern CELLS_BY_GENES = Pattern.compile("quants_mat|cells_x_");

    /** STARsolo's matrices with the reads of several genes shared out. They lie beside that of unique reads. */
    private static final String SHARED_READS = "uniqueandmult";

    private static final Pattern FEATURES = companion("features?|genes?|gene_?names");
    private static final Pattern BARCODES = companion("barcodes?|cells|cell_?names|cell_metadata");
    private static final Pattern ROLE = Pattern.compile(
            "(\\.(mtx|tsv|txt|csv|gz))+$|(gene|cell)_?names|matrix|counts?|features?|genes?|barcodes?|cells|[_. -]");

    /** As far down as outs/filtered_gene_bc_matrices/hg19 and Solo.out/Gene/filtered. */
    private static final int DEPTH = 4;

    private static Pattern companion(String words) {
        return Pattern.compile(
                "(.*[_. -])?(" + words + ")([_. -].*)?\\.(tsv|txt|csv)(\\.gz)?|.*(" + words + ")\\.tsv(\\.gz)?");
    }

    /** Whether the name is that of a 10x matrix, or of the features or barcodes beside one. */
    public static boolean isPart(Path file) {
        String name = name(file);
        return isMatrix(file)
                || (name.matches("(.*[_.-])?(features|genes|barcodes)\\.tsv(\\.gz)?")
                        && list(folderOf(file)).stream()
                                .anyMatch(other ->
                                        isMatrix(other) && sample(other).equals(sample(file))));
    }

    /** From a folder, or from any one of the files. {@code genesInRows} is null unless the user has said. */
    public static MtxFiles find(Path input, @Nullable Boolean genesInRows, Monitor monitor) {
        Path matrix;
        if (Files.isDirectory(input)) {
            matrix = matrixIn(input, monitor);
        } else if (!isMatrix(input) && isPart(input)) {
            matrix = list(folderOf(input)).stream()
                    .filter(other -> isMatrix(other) && sample(other).equals(sample(input)))
                    .findFirst()
                    .orElseThrow();
        } else {
            matrix = input;
        }
        boolean cellsInRows =
                genesInRows == null ? CELLS_BY_GENES.matcher(name(matrix)).find() : !genesInRows;
        Optional<Path> byAxis = namesOfAxis(matrix, cellsInRows ? "col" : "row");
        if (byAxis.isPresent()) {
            return new MtxFiles(matrix, byAxis.get(), namesOfAxis(matrix, cellsInRows ? "row" : "col"), cellsInRows);
        }
        Path features = beside(matrix, FEATURES, BARCODES)
                .orElseThrow(
                        () -> new InputException(
                                matrix
                                        + " has no features.tsv or genes.tsv beside it to name its genes. Put the sample's three files in one folder, with the same prefix."));
        return new MtxFiles(matrix, features, beside(matrix, BARCODES, FEATURES), cellsInRows);
    }

    /** Whether the folder has a matrix in it, or a little way below it. */
    public static boolean areUnder(Path folder) {
        return !matricesUnder(folder, DEPTH).isEmpty();
    }

    /** The symbols that kallisto lists beside the genes' IDs. */
    Optional<Path> symbols() {
        String wanted = name(features).replaceFirst("\\.txt(\\.gz)?$", ".names.txt$1");
        return list(folderOf(features)).stream()
                .filter(path -> name(path).equals(wanted) && !path.equals(features))
                .findFirst();
    }

    /** As in quants_mat_rows.txt of alevin, and x.mtx_rows of the Single Cell Expression Atlas. */
    private static Optional<Path> namesOfAxis(Path matrix, String axis) {
        String stem = Pattern.quote(name(matrix).replaceFirst("\\.mtx(\\.gz)?$", ""));
        Pattern names =
                Pattern.compile("(" + stem + "(\\.mtx)?[_.])?" + axis + "(s|_?names)(\\.(txt|tsv|csv))?(\\.gz)?");
        return list(folderOf(matrix)).stream()
                .filter(path -> names.matcher(name(path)).matches())
                .findFirst();
    }

    public List<Path> all() {
        return Stream.concat(Stream.of(matrix, features), barcodes.stream()).toList();
    }

    private static Path matrixIn(Path folder, Monitor monitor) {
        List<Path> all = matricesUnder(folder, DEPTH);
        List<Path> found = all.stream()
                .filter(path -> !name(path).contains(SHARED_READS)
                        || all.stream()
                                .noneMatch(other -> folderOf(other).equals(folderOf(path))
                                        && sample(other).isEmpty()))
                .toList();
        List<Path> filtered = found.stream()
                .filter(path -> folder.relativize(path).toString().matches("(.*[/\\\\_])?filtered[_/\\\\].*"))
                .toList();
        if (found.size() == 1 || filtered.size() == 1) {
            Path chosen = (found.size() == 1 ? found : filtered).getFirst();
            all.stream()
                    .filter(path -> name(path).contains(SHARED_READS)
                            && !path.equals(chosen)
                            && folderOf(path).equals(folderOf(chosen)))
                    .findFirst()
                    .ifPresent(shared -> monitor.note(
                            "Took the matrix of unique reads. For multi-mapping reads too, name " + shared + "."));
            return chosen;
        }
        if (found.isEmpty()) {
            List<String> names = list(folder).stream()
                    .map(path -> path.getFileName().toString())
                    .toList();
            throw new InputException(folder + " is a folder with no matrix.mtx or matrix.mtx.gz"
                    + (names.isEmpty() ? "" : " (it holds " + examples(names) + ")")
                    + ". Name a 10x folder, or the matrix file itself.");
        }
        throw new InputException(folder + " holds " + found.size() + " matrices ("
                + examples(found.stream()
                        .map(path -> folder.relativize(path).toString())
                        .toList()) + "). Name the .mtx file to read.");
    }

    /** The matrices nearest the top. One that is there both packed and unpacked counts once. */
    private static List<Path> matricesUnder(Path folder, int depth) {
        List<Path> entries = list(folder);
        List<Path> found = new ArrayList<>(entries.stream()
                .filter(MtxFiles::isMatrix)
                .filter(path -> entries.stream().noneMatch(other -> name(path).equals(name(other) + ".gz")))
                .toList());
        if (found.isEmpty() && depth > 1) {
            entries.stream()
                    .filter(path -> Files.isDirectory(path) && Files.isReadable(path))
                    .forEach(inner -> found.addAll(matricesUnder(inner, depth - 1)));
        }
        return found;
    }

    /** The file of this kind with the matrix's sample name, or else the one that all the folder's matrices share. */
    private static Optional<Path> beside(Path matrix, Pattern kind, Pattern otherKind) {
        List<Path> entries = list(folderOf(matrix));
        List<Path> candidates = entries.stream()
                .filter(path -> position(kind, path) >= 0 && position(kind, path) > position(otherKind, path))
                .toList();
        Optional<Path> own = candidates.stream()
                .filter(path -> sample(path).equals(sample(matrix)))
                .findFirst();
        List<Path> unclaimed = candidates.stream()
                .filter(path ->
                        (name(matrix).contains(SHARED_READS) && sample(matrix).startsWith(sample(path) + SHARED_READS))
                                || entries.stream()
                                        .noneMatch(other ->
                                                isMatrix(other) && sample(other).equals(sample(path))))
                .toList();
        return own.or(() -> unclaimed.size() == 1
                ? Optional.of(unclaimed.getFirst())
                : candidates.stream().filter(path -> sample(path).isEmpty()).findFirst());
    }

    /** Where the kind's word last stands in the name, since "feature_bc_matrix_barcodes.tsv" holds barcodes. */
    private static int position(Pattern kind, Path file) {
        Matcher name = kind.matcher(name(file));
        return name.matches() ? Math.max(name.start(2), name.start(6)) : -1;
    }

    private static boolean isMatrix(Path file) {
        return name(file).endsWith(".mtx") || name(file).endsWith(".mtx.gz");
    }

    private static String sample(Path file) {
        return ROLE.matcher(name(file)).replaceAll("");
    }

    private static String name(Path file) {
        return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    }

    private static Path folderOf(Path file) {
        return file.resolveSibling("");
    }

    private static List<Path> list(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(path -> !name(path).startsWith(".")).sorted().toList();
        } catch (IOException e) {
            throw Problems.unreadable(folder.toString(), e);
        }
    }
}
