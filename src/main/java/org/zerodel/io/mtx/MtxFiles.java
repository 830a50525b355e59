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
import org.zerodel.io.text.Problems;
import org.zerodel.support.InputException;

/** The files of one 10x matrix. GEO puts a sample's name before each, and many samples in one folder. */
public record MtxFiles(Path matrix, Path features, Optional<Path> barcodes) {
    private static final Pattern FEATURES = companion("features?|genes?|gene_?names");
    private static final Pattern BARCODES = companion("barcodes?|cells|cell_?names");
    private static final Pattern ROLE = Pattern.compile(
            "(\\.(mtx|tsv|txt|csv|gz))+$|(gene|cell)_?names|matrix|counts?|features?|genes?|barcodes?|cells|[_. -]");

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

    /** From a folder, or from any one of the files. */
    public static MtxFiles find(Path input) {
        Path matrix;
        if (Files.isDirectory(input)) {
            matrix = matrixIn(input);
        } else if (!isMatrix(input) && isPart(input)) {
            matrix = list(folderOf(input)).stream()
                    .filter(other -> isMatrix(other) && sample(other).equals(sample(input)))
                    .findFirst()
                    .orElseThrow();
        } else {
            matrix = input;
        }
        Path features = beside(matrix, FEATURES, BARCODES)
                .orElseThrow(
                        () -> new InputException(
                                matrix
                                        + " has no features.tsv or genes.tsv beside it to name its genes. Put the sample's three files in one folder, with the same prefix."));
        return new MtxFiles(matrix, features, beside(matrix, BARCODES, FEATURES));
    }

    public List<Path> all() {
        return Stream.concat(Stream.of(matrix, features), barcodes.stream()).toList();
    }

    private static Path matrixIn(Path folder) {
        List<Path> found = matricesUnder(folder, 3);
        List<Path> filtered = found.stream()
                .filter(path -> folder.relativize(path).toString().startsWith("filtered_"))
                .toList();
        if (found.size() == 1 || filtered.size() == 1) {
            return (found.size() == 1 ? found : filtered).getFirst();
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

    /** The file of this kind with the matrix's sample name, or else the one that all the folder's samples share. */
    private static Optional<Path> beside(Path matrix, Pattern kind, Pattern otherKind) {
        List<Path> entries = list(folderOf(matrix));
        List<Path> candidates = entries.stream()
                .filter(path -> position(kind, path) >= 0 && position(kind, path) > position(otherKind, path))
                .toList();
        Optional<Path> own = candidates.stream()
                .filter(path -> sample(path).equals(sample(matrix)))
                .findFirst();
        List<Path> unclaimed = candidates.stream()
                .filter(path -> entries.stream()
                        .noneMatch(other -> isMatrix(other) && sample(other).equals(sample(path))))
                .toList();
        return own.isEmpty() && unclaimed.size() == 1 ? Optional.of(unclaimed.getFirst()) : own;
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
