package org.zerodel.support;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Optional;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;

/**
 * Work kept for a later run. The file holds a signature, a version, a key, the contents, and a CRC-32C of all that. It
 * only ever saves time, so one that cannot be used or written costs a warning and not the run.
 *
 * @param key a digest of the input and of everything else that the contents depend on
 */
public record KeptFile(Path file, String key, Monitor monitor) {
    private static final byte[] SIGNATURE = "ZeroDel kept work\n".getBytes(US_ASCII);

    /** Raise it whenever the contents of any such file change their layout or meaning. */
    private static final int VERSION = 1;

    private static final int BUFFER = 1 << 16;

    /** Reads the contents. */
    @FunctionalInterface
    public interface Reader<T> {
        T read(DataInputStream in) throws IOException;
    }

    /** Writes the contents. */
    @FunctionalInterface
    public interface Writer {
        void write(DataOutputStream out) throws IOException;
    }

    /** Empty unless the file exists, is whole and belongs to this run. */
    public <T> Optional<T> load(Reader<T> reader) {
        if (!Files.isRegularFile(file)) {
            return Optional.empty();
        }
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file), BUFFER))) {
            String fault = fault(in);
            if (fault.isEmpty()) {
                return Optional.of(reader.read(in));
            }
            monitor.warn("Did not use " + file + ", which " + fault + ". The cells are read anew.");
            return Optional.empty();
        } catch (IOException e) {
            throw new UncheckedIOException("Could not read " + file + ". Delete it, and run again.", e);
        }
    }

    /** Returns whether it was written. */
    public boolean save(Writer writer) {
        // One name, so that the drafts of killed runs do not pile up. Two runs at once can only fail the checksum.
        Path draft = file.resolveSibling("." + file.getFileName() + ".tmp");
        try {
            Files.createDirectories(file.toAbsolutePath().getParent());
            try (CheckedOutputStream checked = new CheckedOutputStream(Files.newOutputStream(draft), new CRC32C());
                    DataOutputStream out = new DataOutputStream(new BufferedOutputStream(checked, BUFFER))) {
                out.write(SIGNATURE);
                out.writeInt(VERSION);
                out.write(key.getBytes(US_ASCII));
                writer.write(out);
                out.flush();
                out.writeInt((int) checked.getChecksum().getValue());
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
            return true;
        } catch (IOException e) {
            boolean left = Files.exists(draft) && !draft.toFile().delete();
            monitor.warn("Could not write " + file + " (" + e.getMessage()
                    + "), so a later run must read the cells again." + (left ? " Delete " + draft + "." : ""));
            return false;
        }
    }

    /** Reads the head, and says why the file cannot be used; empty if it can. */
    private String fault(DataInputStream in) throws IOException {
        if (!isWhole() || !Arrays.equals(in.readNBytes(SIGNATURE.length), SIGNATURE)) {
            return "is damaged";
        } else if (in.readInt() != VERSION) {
            return "is from another version of ZeroDel";
        }
        return new String(in.readNBytes(key.length()), US_ASCII).equals(key) ? "" : "is for other input or options";
    }

    private boolean isWhole() throws IOException {
        long left = Files.size(file) - Integer.BYTES;
        if (left < SIGNATURE.length + Integer.BYTES) {
            return false;
        }
        try (InputStream raw = Files.newInputStream(file)) {
            CheckedInputStream checked = new CheckedInputStream(raw, new CRC32C());
            byte[] buffer = new byte[BUFFER];
            for (int count = 1; left > 0 && count > 0; left -= count) {
                count = checked.readNBytes(buffer, 0, (int) Math.min(left, BUFFER));
            }
            return new DataInputStream(raw).readInt()
                    == (int) checked.getChecksum().getValue();
        }
    }
}
