package org.zerodel.launch;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.zerodel.plugin.Descriptor;
import org.zerodel.plugin.Descriptor.Generation;
import org.zerodel.support.InputException;
import org.zerodel.support.Monitor;

/**
 * A user's Tetrad jar, paired with the plugin jar that suits it. Nothing is loaded from either into this process.
 *
 * @param entries the class path
 * @param hasGui whether the jar holds Tetrad's GUI as well as its library
 */
public record TetradJar(List<Path> entries, boolean hasGui) {
    /** The main class of Tetrad's GUI. */
    public static final String GUI = "edu.cmu.tetradapp.Tetrad";

    private static final String VERSION_FILE = "META-INF/maven/io.github.cmu-phil/tetrad-lib/pom.properties";

    private static final Pattern NUMBER = Pattern.compile("\\d{1,9}");

    /** Refuses a file that is not a Tetrad that the plugin works in. One that it does not know gets a {@link Trial}. */
    public static TetradJar open(Path file, Monitor monitor) {
        return open(file, bundled(), monitor);
    }

    /** The jar that this class came from. The standalone one holds the oldest supported Tetrad and the plugin. */
    public static Path bundled() {
        try {
            return Path.of(TetradJar.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
        } catch (URISyntaxException e) {
            throw new IllegalStateException("ZeroDel cannot tell where its own jar is.", e);
        }
    }

    static TetradJar open(Path file, Path bundled, Monitor monitor) {
        if (!Files.isRegularFile(file)) {
            throw new InputException(
                    file + " is not a file. Name Tetrad's launch jar, such as tetrad-gui-7.6.10-launch.jar.");
        }
        try (ZipFile jar = new ZipFile(file.toFile())) {
            Optional<String> version = version(jar);
            Generation generation = generation(jar, file, version);
            Path plugin = bundled.resolveSibling(generation.jar());
            if (!Files.isRegularFile(plugin)) {
                throw new InputException("The plugin jar " + plugin + " is missing. Keep it beside"
                        + " zerodel-standalone.jar; 'mvn package' builds both.");
            }
            List<Path> entries = new ArrayList<>(List.of(file.toAbsolutePath().normalize(), plugin));
            boolean hasLibraries = has(jar, "org.reflections.Reflections");
            boolean oldest = generation.equals(Descriptor.BUNDLED.generations().getFirst());
            if (!hasLibraries && oldest) {
                entries.add(bundled);
            }
            TetradJar paired = new TetradJar(List.copyOf(entries), has(jar, GUI));
            if (!hasLibraries && !oldest) {
                monitor.warn(file + " lacks the libraries that Tetrad needs. Add them to the class path, or use"
                        + " Tetrad's launch or shaded jar.");
            } else if (version.filter(TetradJar::isKnown).isEmpty()) {
                judge(Trial.run(paired.classPath()), file, version, monitor);
            }
            return paired;
        } catch (IOException e) {
            throw new InputException(
                    file + " cannot be read as a jar (" + e.getMessage() + "). Is the download complete?", e);
        }
    }

    public String classPath() {
        return entries.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
    }

    private static Generation generation(ZipFile jar, Path file, Optional<String> version) {
        List<Generation> known = Descriptor.BUNDLED.generations();
        boolean tooOld =
                version.isPresent() && compare(version.get(), known.getFirst().from()) < 0;
        if (!has(jar, "edu.cmu.tetrad.graph.Graph")) {
            throw new InputException(file + " does not hold Tetrad's library. Name Tetrad's launch jar, such as"
                    + " tetrad-gui-7.6.10-launch.jar.");
        }
        if (tooOld) {
            throw unsupported(
                    file, version, "it is older than " + known.getFirst().from());
        }
        return known.reversed().stream()
                .filter(generation -> has(jar, generation.marker()))
                .findFirst()
                .orElse(known.getLast());
    }

    /** Only the releases that the plugin is run with. A snapshot keeps its number while its classes change. */
    private static boolean isKnown(String version) {
        return version.equals(Descriptor.BUNDLED.generations().getFirst().from())
                || version.equals(Descriptor.BUNDLED.tried().tetrad());
    }

    /** Half a plugin is better than none, so only a Tetrad in which no test, score or search works is refused. */
    private static void judge(Trial trial, Path file, Optional<String> version, Monitor monitor) {
        if (!trial.usable()) {
            throw unsupported(file, version, trial.cause());
        }
        String unknown = "ZeroDel does not know "
                + version.map(number -> "Tetrad " + number).orElse("this Tetrad")
                + ", so it tried each of its parts there. ";
        if (trial.failures().isEmpty()) {
            monitor.note(unknown + "All work.");
        } else {
            monitor.warn(unknown + "These fail: "
                    + String.join(", ", trial.failures().keySet()) + " (" + trial.cause() + "). The others work. "
                    + workingPair());
        }
    }

    private static InputException unsupported(Path file, Optional<String> version, String cause) {
        return new InputException(
                file + " holds " + version.map(number -> "Tetrad " + number).orElse("a Tetrad")
                        + ", which ZeroDel does not support: " + cause + ". " + workingPair());
    }

    /** Never an older jar alone, under which py-tetrad may not import. */
    private static String workingPair() {
        Descriptor.Tried tried = Descriptor.BUNDLED.tried();
        return "All of ZeroDel works with Tetrad " + tried.tetrad() + ". In Python, take the py-tetrad made for that"
                + " Tetrad: pip install --force-reinstall --no-deps git+https://github.com/cmu-phil/py-tetrad@"
                + tried.pyTetrad();
    }

    private static Optional<String> version(ZipFile jar) throws IOException {
        ZipEntry entry = jar.getEntry(VERSION_FILE);
        Properties properties = new Properties();
        if (entry != null) {
            try (InputStream in = jar.getInputStream(entry)) {
                properties.load(in);
            }
        }
        return Optional.ofNullable(properties.getProperty("version"));
    }

    private static boolean has(ZipFile jar, String className) {
        return jar.getEntry(className.replace('.', '/') + ".class") != null;
    }

    private static int compare(String a, String b) {
        return Arrays.compare(numbers(a), numbers(b));
    }

    private static int[] numbers(String version) {
        return NUMBER.matcher(version)
                .results()
                .limit(3)
                .mapToInt(part -> Integer.parseInt(part.group()))
                .toArray();
    }
}
