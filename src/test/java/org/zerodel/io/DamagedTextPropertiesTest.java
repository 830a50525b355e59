package org.zerodel.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.zerodel.io.Reading.genes;
import static org.zerodel.io.Reading.read;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.lifecycle.AfterProperty;
import org.zerodel.matrix.Dataset;
import org.zerodel.support.InputException;
import org.zerodel.support.Monitor;

/** Cut and corrupted text ends in a message or a right reading. The HDF5 formats have the same tests in Python. */
final class DamagedTextPropertiesTest {
    private static final List<String> GENES = List.of("Stat1", "Irf1", "Rel", "Junb", "Maff", "Egr2");
    private static final int CELLS = 12;
    private static final byte[] JUNK = "\0\377\"#,;\t\n\r .-e9x%".getBytes(ISO_8859_1);

    private final Path folder = Files.createTempDirectory("zerodel");

    DamagedTextPropertiesTest() throws IOException {}

    @AfterProperty
    void removeFolder() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                Files.delete(file);
            }
        }
        Files.delete(folder);
    }

    private static float value(int cell, int gene) {
        return (cell * 7 + gene * 3) % 5 * 1.25f;
    }

    private static String csv() {
        return "cell," + String.join(",", GENES) + "\n"
                + IntStream.range(0, CELLS)
                        .mapToObj(cell -> IntStream.range(0, GENES.size())
                                .mapToObj(gene -> "," + value(cell, gene))
                                .collect(Collectors.joining("", "cell" + cell, "\n")))
                        .collect(Collectors.joining());
    }

    /** Writes the features and barcodes, and returns the matrix's text. */
    private String mtx() throws IOException {
        Files.write(folder.resolve("features.tsv"), GENES);
        Files.write(
                folder.resolve("barcodes.tsv"),
                IntStream.range(0, CELLS).mapToObj(cell -> "cell" + cell).toList());
        int genes = GENES.size();
        return "%%MatrixMarket matrix coordinate real general\n" + genes + " " + CELLS + " " + genes * CELLS + "\n"
                + IntStream.range(0, genes * CELLS)
                        .mapToObj(at ->
                                (at % genes + 1) + " " + (at / genes + 1) + " " + value(at / genes, at % genes) + "\n")
                        .collect(Collectors.joining());
    }

    private static byte[] corrupted(byte[] bytes, long seed) {
        Random random = new Random(seed);
        byte[] changed = bytes.clone();
        changed[random.nextInt(bytes.length)] =
                random.nextBoolean() ? JUNK[random.nextInt(JUNK.length)] : (byte) random.nextInt();
        return changed;
    }

    private static byte[] cut(byte[] bytes, long seed) {
        return Arrays.copyOf(bytes, new Random(seed).nextInt(bytes.length));
    }

    /** Empty if refused, which must be with a message that names the place. Any other exception fails the test. */
    private <T> Optional<T> attempt(Supplier<T> reading) {
        try {
            return Optional.of(reading.get());
        } catch (InputException refusal) {
            assertThat(refusal.getMessage()).contains(folder.toString()).doesNotContain("Exception", "null");
            return Optional.empty();
        }
    }

    private static long wrongValues(Dataset data) {
        return IntStream.range(0, data.matrix().geneCount())
                .mapToLong(gene -> IntStream.range(0, data.matrix().cellCount())
                        .filter(cell -> data.matrix().column(gene).values()[cell] != value(cell, gene))
                        .count())
                .sum();
    }

    @Property(tries = 300, seed = "1")
    void aGzippedMatrixIsRefusedOrReadExactly(@ForAll long seed, @ForAll boolean tenx, @ForAll boolean cut)
            throws IOException {
        byte[] whole = Reading.gzip(tenx ? mtx() : csv());
        Path file = Files.write(folder.resolve(tenx ? "matrix.mtx.gz" : "counts.csv.gz"), whole);
        String clean = genes(read(file));
        Files.write(file, cut ? cut(whole, seed) : corrupted(whole, seed));
        attempt(() -> genes(read(file))).ifPresent(found -> assertThat(found).isEqualTo(clean));
    }

    @Property(tries = 300, seed = "2")
    void aCutTableIsRefusedOrReadUpToTheCut(@ForAll long seed) throws IOException {
        byte[] bytes = cut(csv().getBytes(UTF_8), seed);
        Path file = Files.write(folder.resolve("counts.csv"), bytes);
        Messages messages = new Messages();
        attempt(() -> MatrixReader.read(file, ReadOptions.DEFAULT.withGenesIn(GenesIn.COLUMNS), messages)
                        .dataset())
                .ifPresent(data -> {
                    boolean insideLine = bytes[bytes.length - 1] != '\n';
                    assertThat(data.matrix().genes()).isEqualTo(GENES);
                    assertThat(wrongValues(data)).isLessThanOrEqualTo(insideLine ? 1 : 0);
                    assertThat(messages.notes.stream().anyMatch(note -> note.contains("cut off")))
                            .isEqualTo(insideLine);
                });
    }

    @Property(tries = 300, seed = "3")
    void aCutMatrixMarketFileIsRefusedOrWarnedOf(@ForAll long seed) throws IOException {
        Path file = Files.write(folder.resolve("matrix.mtx"), cut(mtx().getBytes(UTF_8), seed));
        Messages messages = new Messages();
        attempt(() -> read(file, messages))
                .ifPresent(data -> assertThat(messages.warnings).anyMatch(warning -> warning.contains("cut off")));
    }

    /** A changed digit makes another valid file, so the most that can hold is that the damage does not spread. */
    @Property(tries = 1000, seed = "4")
    void oneChangedByteIsRefusedOrReportedOrStaysInItsEntry(@ForAll long seed, @ForAll boolean tenx)
            throws IOException {
        Path file = Files.write(
                folder.resolve(tenx ? "matrix.mtx" : "counts.csv"),
                corrupted((tenx ? mtx() : csv()).getBytes(UTF_8), seed));
        Messages messages = new Messages();
        attempt(() -> read(file, messages))
                .filter(data -> messages.warnings.isEmpty())
                .ifPresent(data -> {
                    assertThat(data.matrix().geneCount()).isEqualTo(GENES.size());
                    assertThat(data.matrix().cellCount()).isEqualTo(CELLS);
                    assertThat(wrongValues(data)).isLessThanOrEqualTo(tenx ? 2 : 1);
                });
    }

    @Property(tries = 1000, seed = "5")
    void noReaderFailsWithoutAMessageHoweverMangledItsFile(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 40) int changes) throws IOException {
        Dataset data = read(Reading.write(folder.resolve("clean.csv"), csv()));
        byte[] bytes = Arrays.copyOf(csv().getBytes(UTF_8), 1 + new Random(seed).nextInt(150));
        for (int change = 0; change < changes; change++) {
            bytes = corrupted(bytes, seed * 41 + 7919L * change);
        }
        Path file = Files.write(folder.resolve("mangled.txt"), bytes);
        attempt(() -> read(file))
                .ifPresent(found -> assertThat(found.matrix().geneCount()).isPositive());
        attempt(() -> GeneLists.read(file))
                .ifPresent(names -> assertThat(names).isNotEmpty().doesNotContain(""));
        attempt(() -> ReferenceNetworks.read(file))
                .ifPresent(links ->
                        assertThat(links).noneMatch(link -> link.target().isEmpty()));
        attempt(() -> CellTables.read(file, data, Monitor.SILENT))
                .ifPresent(table -> assertThat(table.columns().values()).allMatch(column -> column.size() == CELLS));
    }
}
