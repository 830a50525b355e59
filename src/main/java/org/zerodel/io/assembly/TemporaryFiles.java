package org.zerodel.io.assembly;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import org.zerodel.support.InputException;

/** Where input is unpacked or regrouped: in TMPDIR, which clusters set and Java ignores, or else in Java's own place. */
public final class TemporaryFiles {
    private TemporaryFiles() {}

    /** A file that is gone once it is closed, or on Unix once the process ends in any way. */
    static FileChannel channel() {
        try {
            return FileChannel.open(
                    Files.createTempFile(place(), "zerodel-", ".tmp"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** A new folder that only this user can read. Whoever asks for it removes it. */
    public static Path folder() {
        try {
            return Files.createTempDirectory(place(), "zerodel-");
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** Removes such a folder with all that is in it, as far as that can be done. */
    public static void remove(File folder) {
        for (File entry : Objects.requireNonNullElse(folder.listFiles(), new File[0])) {
            remove(entry);
        }
        folder.delete();
    }

    public static InputException failure(IOException cause) {
        return new InputException(
                "Reading this input needs a temporary file in " + place() + ", which failed (" + cause.getMessage()
                        + "). Set TMPDIR to a folder with more room.",
                cause);
    }

    private static Path place() {
        String named = System.getenv("TMPDIR");
        return Path.of(named == null || named.isEmpty() ? System.getProperty("java.io.tmpdir") : named);
    }
}
