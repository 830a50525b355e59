package org.zerodel.output;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.zerodel.support.InputException;

/**
 * Writes files whole or not at all. Each is drafted under a hidden name beside its target, and only {@link #commit}
 * renames them, so a full disk or a kill while writing leaves every earlier file as it was. Not thread-safe.
 */
public final class AtomicFiles implements AutoCloseable {
    private static final Pattern DRAFT = Pattern.compile("\\.zerodel-(\\d{1,18})-\\d+\\.tmp");
    private static final Duration ABANDONED_AFTER = Duration.ofHours(1);
    private static final AtomicLong DRAFTS_MADE = new AtomicLong(System.currentTimeMillis());

    private final Map<Path, Path> draftOfTarget = new LinkedHashMap<>();
    private final List<Path> obsolete = new ArrayList<>();

    /** The contents of a UTF-8 text file. */
    @FunctionalInterface
    public interface Text {
        void writeTo(Writer out) throws IOException;
    }

    /** The contents of any file. */
    @FunctionalInterface
    public interface Bytes {
        void writeTo(OutputStream out) throws IOException;
    }

    /** Writes one text file at once. */
    public static void write(Path file, Text text) {
        try (AtomicFiles files = new AtomicFiles()) {
            files.add(file, text);
            files.commit();
        }
    }

    /** Refuses a folder that could not be created or written to. It creates nothing, so call it before long work. */
    public static void checkFolder(Path folder) {
        Path existing = folder.toAbsolutePath();
        while (!Files.exists(existing) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
            throw new InputException("Cannot write into " + folder + ": " + existing
                    + (Files.isDirectory(existing) ? " is not writable" : " is a file, not a folder")
                    + ". Choose another place.");
        }
    }

    /** The file and the cause, which Java's own messages often leave out. */
    public static String describe(IOException failure) {
        return failure instanceof FileSystemException named ? named.getFile() + ": " + reason(named) : reason(failure);
    }

    /** Drafts a text file, creating its folder if need be. */
    public void add(Path file, Text text) {
        addBytes(file, out -> {
            Writer writer = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8), 1 << 16);
            text.writeTo(writer);
            writer.flush();
        });
    }

    /** Drafts a file, creating its folder if need be. {@code bytes} may close the stream. */
    public void addBytes(Path file, Bytes bytes) {
        if (Files.isDirectory(file)) {
            throw new InputException("Cannot write " + file + ": it is a folder. Choose another name.");
        }
        try {
            if (Files.exists(file) && !Files.isRegularFile(file)) {
                // A pipe or a device, such as /dev/stdout, must be written to and not replaced.
                try (OutputStream out = Files.newOutputStream(file)) {
                    bytes.writeTo(out);
                }
                return;
            }
            Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
            Path folder = Objects.requireNonNull(target.getParent());
            checkFolder(folder);
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            removeAbandonedDrafts(folder);
            Path draft = folder.resolve(
                    ".zerodel-" + ProcessHandle.current().pid() + "-" + DRAFTS_MADE.incrementAndGet() + ".tmp");
            draftOfTarget.put(target, draft);
            try (FileChannel channel =
                    FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16) {
                    @Override
                    public void close() throws IOException {
                        flush();
                    }
                };
                bytes.writeTo(out);
                out.flush();
                channel.force(false);
            }
        } catch (IOException e) {
            throw notWritten(file, e);
        } catch (UncheckedIOException e) {
            throw notWritten(file, Objects.requireNonNull(e.getCause()));
        }
    }

    /** Has {@link #commit} delete a file, or a folder if it is empty by then. One that is also drafted stays. */
    public void remove(Path path) {
        obsolete.add(path);
    }

    /** Puts the drafts in place, in the order in which they were added, and then removes what is obsolete. */
    public void commit() {
        try {
            for (Map.Entry<Path, Path> entry : draftOfTarget.entrySet()) {
                Files.move(entry.getValue(), entry.getKey(), StandardCopyOption.ATOMIC_MOVE);
            }
            List<Path> written = new ArrayList<>();
            for (Path target : draftOfTarget.keySet()) {
                written.add(target.toRealPath());
            }
            for (Path path : obsolete) {
                if (Files.exists(path) && !written.contains(path.toRealPath()) && !hasEntries(path)) {
                    Files.delete(path);
                }
            }
            draftOfTarget.clear();
            obsolete.clear();
        } catch (IOException e) {
            throw new UncheckedIOException("The new files could not all be put in place: " + describe(e) + ".", e);
        }
    }

    /** Discards the drafts that were not committed. */
    @Override
    public void close() {
        draftOfTarget.values().forEach(AtomicFiles::discard);
        draftOfTarget.clear();
    }

    private static boolean hasEntries(Path path) throws IOException {
        if (!Files.isDirectory(path)) {
            return false;
        }
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(path)) {
            return entries.iterator().hasNext();
        }
    }

    /** A draft's process may live on another machine that shares the folder, so the draft must be old as well. */
    private static void removeAbandonedDrafts(Path folder) throws IOException {
        try (DirectoryStream<Path> drafts = Files.newDirectoryStream(folder, ".zerodel-*.tmp")) {
            for (Path draft : drafts) {
                Matcher name = DRAFT.matcher(draft.getFileName().toString());
                Instant changed = Instant.ofEpochMilli(draft.toFile().lastModified());
                if (name.matches()
                        && ProcessHandle.of(Long.parseLong(name.group(1))).isEmpty()
                        && changed.plus(ABANDONED_AFTER).isBefore(Instant.now())) {
                    discard(draft);
                }
            }
        }
    }

    private static void discard(Path draft) {
        try {
            Files.deleteIfExists(draft);
        } catch (IOException ignored) {
            // A hidden leftover harms no result, and a later run removes it.
        }
    }

    private static UncheckedIOException notWritten(Path file, IOException cause) {
        return new UncheckedIOException(
                "Cannot write " + file + ": " + reason(cause) + ". Earlier files are unchanged.", cause);
    }

    private static String reason(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        String reason = failure instanceof FileSystemException named ? named.getReason() : failure.getMessage();
        return Objects.requireNonNullElse(reason, failure.getClass().getSimpleName());
    }
}
