package org.zerodel.io.archive;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.zerodel.io.assembly.CellChoice;
import org.zerodel.io.assembly.Loaded;
import org.zerodel.io.assembly.OpenMatrix;
import org.zerodel.io.assembly.TemporaryFiles;
import org.zerodel.io.mtx.MtxFiles;
import org.zerodel.io.text.Problems;
import org.zerodel.io.zarr.ZarrStores;
import org.zerodel.matrix.Dataset;
import org.zerodel.support.ForwardingMonitor;
import org.zerodel.support.InputException;
import org.zerodel.support.Monitor;

/** An archive in a temporary folder, which is gone once this is closed or Java ends. */
public final class Unpacked implements AutoCloseable {
    /** GEO's archive of a series may hold an archive of each sample. */
    private static final int DEEPEST = 2;

    private static final Pattern MATRIX_FILE =
            Pattern.compile("(?i).*\\.((h5ad|h5|hdf5|loom)(\\.gz)?|zarr|tar|tgz|tar\\.gz|zip)");
    private static final Pattern TABLE_FILE = Pattern.compile("(?i).*\\.(csv|tsv|txt|tab)(\\.gz)?");

    /** Hidden files, what macOS adds, and notes about the data. */
    private static final Pattern ASIDE =
            Pattern.compile("(?i)\\..*|__MACOSX|(readme|filelist|license|md5sums?)(\\.(txt|md))?");

    private final Path archive;
    private final Path folder = TemporaryFiles.folder();
    private final Thread remover = new Thread(() -> TemporaryFiles.remove(folder.toFile()));

    /** What messages call each temporary path. */
    private final Map<String, String> names = new LinkedHashMap<>();

    public Unpacked(Path archive) {
        this.archive = archive;
        Runtime.getRuntime().addShutdownHook(remover);
    }

    /** The archive that the path names, or that it leads into, as in GSE1_RAW.tar/GSM2_matrix.mtx.gz. */
    public static Optional<Path> archiveOf(Path input) {
        return Stream.iterate(input, Objects::nonNull, Path::getParent)
                .filter(Files::exists)
                .findFirst()
                .filter(file -> Packing.of(file).isPresent());
    }

    /** Unpacks the archive, and gives the file or folder to read: the member, or if that is empty the only matrix. */
    public Path matrix(Path member, Monitor monitor) {
        monitor.stage("Unpacking", -1);
        Extraction extraction = new Extraction(archive, folder, monitor);
        Path found = archive;
        for (Optional<Packing> packing = Packing.of(found); packing.isPresent(); packing = Packing.of(found)) {
            if (names.size() == DEEPEST) {
                throw new InputException(found + " is packed within two other archives. Unpack those first.");
            }
            Path target = folder.resolve("unpacked-" + names.size());
            extraction.unpack(found, packing.get(), target);
            boolean named = names.isEmpty() && !member.toString().isEmpty();
            names.put(target.toString(), reworded(found.toString()));
            found = matrixIn(named ? member(target, member) : target);
        }
        return found;
    }

    /** Does work on the unpacked files, so that all it says names the archive and not the temporary folder. */
    public <T> T explained(Monitor monitor, Function<Monitor, T> work) {
        try {
            return work.apply(new ForwardingMonitor(monitor) {
                @Override
                public void note(String message) {
                    super.note(reworded(message));
                }

                @Override
                public void warn(String message) {
                    super.warn(reworded(message));
                }
            });
        } catch (InputException refusal) {
            throw new InputException(reworded(String.valueOf(refusal.getMessage())), refusal);
        }
    }

    /** The same reader, whose messages name the archive. Closing it closes this too. */
    public OpenMatrix around(OpenMatrix reader) {
        return new OpenMatrix() {
            @Override
            public Dataset cells() {
                return explained(Monitor.SILENT, unused -> reader.cells());
            }

            @Override
            public Loaded read(CellChoice cells, Monitor monitor) {
                return explained(monitor, told -> reader.read(cells, told));
            }

            @Override
            public void close() {
                try {
                    reader.close();
                } finally {
                    Unpacked.this.close();
                }
            }
        };
    }

    @Override
    public void close() {
        TemporaryFiles.remove(folder.toFile());
        try {
            Runtime.getRuntime().removeShutdownHook(remover);
        } catch (IllegalStateException ending) {
            // Java is on its way out, and the hook finds nothing left to do.
        }
    }

    private String reworded(String message) {
        String text = message;
        for (Map.Entry<String, String> name : names.entrySet()) {
            text = text.replace(name.getKey(), name.getValue());
        }
        return text;
    }

    private static Path member(Path top, Path member) {
        Path found = top.resolve(member).normalize();
        if (!found.startsWith(top.normalize()) || !Files.exists(found)) {
            throw new InputException(top + " has no member " + member + " (it holds " + examples(top) + ").");
        }
        return top.resolve(member);
    }

    private static Path matrixIn(Path at) {
        if (!Files.isDirectory(at) || ZarrStores.isStore(at)) {
            return at;
        }
        List<Path> entries = entries(at);
        if (entries.size() == 1) {
            return matrixIn(entries.getFirst());
        }
        if (MtxFiles.areUnder(at)) {
            return at;
        }
        List<Path> matrices = Stream.of(MATRIX_FILE, TABLE_FILE)
                .map(kind -> entries.stream()
                        .filter(entry -> kind.matcher(name(entry)).matches())
                        .toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElseThrow(() -> new InputException(at + " holds no expression matrix"
                        + (entries.isEmpty() ? "." : " (it holds " + examples(at) + ").")));
        if (matrices.size() > 1) {
            throw new InputException(at + " holds several files that may be the matrix ("
                    + Problems.examples(matrices.stream().map(Unpacked::name).toList()) + "). Name one, as in "
                    + matrices.getFirst() + ".");
        }
        return matrices.getFirst();
    }

    private static String examples(Path at) {
        return Files.isDirectory(at)
                ? Problems.examples(entries(at).stream().map(Unpacked::name).toList())
                : "one matrix";
    }

    private static List<Path> entries(Path at) {
        try (Stream<Path> entries = Files.list(at)) {
            return entries.filter(entry -> !ASIDE.matcher(name(entry)).matches())
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw TemporaryFiles.failure(e);
        }
    }

    private static String name(Path file) {
        return String.valueOf(file.getFileName());
    }
}
