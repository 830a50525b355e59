package org.zerodel.launch;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.zerodel.plugin.Descriptor;
import org.zerodel.plugin.Descriptor.Generation;
import org.zerodel.support.InputException;
import org.zerodel.support.Monitor;

/**
 * A user's Tetrad jar, paired with the plugin jar that suits it. Nothing is loaded from either.
 *
 * @param entries the class path
 * @param hasGui whether the jar holds Tetrad's GUI as well as its library
 */
public record TetradJar(List<Path> entries, boolean hasGui) {
    /** The main class of Tetrad's GUI. */
    public static final String GUI = "edu.cmu.tetradapp.Tetrad";

    private static final String VERSION_FILE = "META-INF/maven/io.github.cmu-phil/tetrad-lib/pom.properties";

    /** Leaves out the package-info classes of our wrappers. */
    private static final Pattern TETRAD_CLASS = Pattern.compile("edu/cmu/tetrad/[\\w/$]++(?!-info)");

    private static final Pattern USES_TETRAD = Pattern.compile(".*/(tetrad|plugin|launch)/.*\\.class");
    private static final Pattern NUMBER = Pattern.compile("\\d{1,9}");

    /** Refuses a file that is not a Tetrad that the plugin supports. */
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
            requireClasses(jar, file, version, plugin);
            String newest = Descriptor.BUNDLED.generations().getLast().tried();
            if (version.isPresent() && compare(version.get(), newest) > 0) {
                monitor.warn("Tetrad " + version.get() + " is newer than " + newest + ", the last that was tried.");
            }
            List<Path> entries = new ArrayList<>(List.of(file.toAbsolutePath().normalize(), plugin));
            if (!has(jar, "org.reflections.Reflections")) {
                if (generation.equals(Descriptor.BUNDLED.generations().getFirst())) {
                    entries.add(bundled);
                } else {
                    monitor.warn(file + " lacks the libraries that Tetrad needs. Add them to the class path, or use"
                            + " Tetrad's launch or shaded jar.");
                }
            }
            return new TetradJar(List.copyOf(entries), has(jar, GUI));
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
        return known.reversed().stream()
                .filter(generation -> !tooOld && has(jar, generation.marker()))
                .findFirst()
                .orElseThrow(() -> has(jar, "edu.cmu.tetrad.graph.Graph")
                        ? unsupported(file, version, "")
                        : new InputException(file + " does not hold Tetrad's library. Name Tetrad's launch jar, such as"
                                + " tetrad-gui-7.6.10-launch.jar."));
    }

    /** Tetrad moves classes between releases, so look for every one that the plugin's own classes name. */
    private static void requireClasses(ZipFile jar, Path file, Optional<String> version, Path pluginFile)
            throws IOException {
        if (!Files.isRegularFile(pluginFile)) {
            throw new InputException("The plugin jar " + pluginFile + " is missing. Keep it beside"
                    + " zerodel-standalone.jar; 'mvn package' builds both.");
        }
        NavigableSet<String> missing = new TreeSet<>();
        try (ZipFile plugin = new ZipFile(pluginFile.toFile())) {
            for (ZipEntry entry : Collections.list(plugin.entries())) {
                if (USES_TETRAD.matcher(entry.getName()).matches()) {
                    try (InputStream in = plugin.getInputStream(entry)) {
                        TETRAD_CLASS
                                .matcher(new String(in.readAllBytes(), StandardCharsets.ISO_8859_1))
                                .results()
                                .map(MatchResult::group)
                                .filter(name -> !has(jar, name) && !has(plugin, name))
                                .forEach(missing::add);
                    }
                }
            }
        }
        if (!missing.isEmpty()) {
            throw unsupported(file, version, " (it has no " + missing.first().replace('/', '.') + ")");
        }
    }

    private static InputException unsupported(Path file, Optional<String> version, String detail) {
        List<Generation> known = Descriptor.BUNDLED.generations();
        return new InputException(
                file + " holds " + version.map(number -> "Tetrad " + number).orElse("a Tetrad")
                        + ", which ZeroDel does not support" + detail + ". Use a Tetrad from "
                        + known.getFirst().from() + " to " + known.getLast().tried() + ".");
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
