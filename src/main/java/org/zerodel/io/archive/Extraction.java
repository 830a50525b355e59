package org.zerodel.io.archive;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Enumeration;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.zerodel.io.assembly.Limits;
import org.zerodel.io.assembly.TemporaryFiles;
import org.zerodel.io.text.Problems;
import org.zerodel.support.InputException;
import org.zerodel.support.Monitor;

/** Writes out the plain files of an archive, and of any archive within it, up to one limit for all. Links are left out. */
final class Extraction {
    /** A Zarr store of ten million cells has fewer chunks. */
    private static final int MOST_FILES = 1_000_000;

    /** Whatever the archive claims, other programs keep this share of the disk's free room. */
    private static final double ROOM_LEFT = 0.1;

    private final Path named;
    private final long mostBytes;
    private final long room;
    private final Monitor monitor;
    private final byte[] buffer = new byte[1 << 16];
    private long bytes;
    private int files;

    /** {@code named} is the outermost archive, and all is written below {@code top}. */
    Extraction(Path named, Path top, Monitor monitor) {
        this.named = named;
        this.monitor = monitor;
        mostBytes = Limits.MAX_COMPRESSION * named.toFile().length();
        room = (long) ((1 - ROOM_LEFT) * top.toFile().getUsableSpace());
    }

    /** To a new folder, or for gzipped HDF5 to a file. */
    void unpack(Path archive, Packing packing, Path target) {
        try {
            switch (packing) {
                case TAR -> untar(archive, Files.createDirectory(target));
                case ZIP -> unzip(archive, Files.createDirectory(target));
                case GZIPPED_HDF5 -> {
                    try (InputStream in = Packing.gunzipped(archive)) {
                        write(in, target);
                    }
                }
            }
        } catch (InputException refusal) {
            throw refusal;
        } catch (IOException | IllegalArgumentException e) {
            throw new InputException(
                    named + " is cut off or damaged, and cannot be unpacked ("
                            + Problems.quote(String.valueOf(e.getMessage())) + "). Copy or download it again.",
                    e);
        }
    }

    private void untar(Path archive, Path folder) throws IOException {
        try (InputStream in = Packing.gunzipped(archive);
                TarArchiveInputStream tar = new TarArchiveInputStream(in, UTF_8.name())) {
            long end = 0;
            for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                if (!entry.isCheckSumOK()) {
                    throw new IOException("a header fails its checksum");
                }
                if (entry.isFile() && !entry.isSymbolicLink() && !entry.isLink()) {
                    write(tar, place(entry.getName(), folder));
                }
                end = Math.ceilDiv(tar.getBytesRead(), tar.getRecordSize()) * tar.getRecordSize();
            }
            // A file that is cut between two members looks whole, but for the record of zeros that should follow.
            if (tar.getBytesRead() - end < tar.getRecordSize()) {
                throw new EOFException("it has no end");
            }
            // gzip's checksum comes last.
            in.transferTo(OutputStream.nullOutputStream());
        }
    }

    private void unzip(Path archive, Path folder) throws IOException {
        try (ZipFile zip = Packing.zip(archive)) {
            for (Enumeration<? extends ZipEntry> entries = zip.entries(); entries.hasMoreElements(); ) {
                ZipEntry entry = entries.nextElement();
                if (!entry.isDirectory()) {
                    try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
                        write(in, place(entry.getName(), folder));
                        if (in.getChecksum().getValue() != entry.getCrc()) {
                            throw new IOException(entry.getName() + " fails its checksum");
                        }
                    }
                }
            }
        }
    }

    /** As tar does, it drops a slash in front. Windows may write the other slash. */
    private Path place(String name, Path folder) {
        Path place =
                folder.resolve(name.replace('\\', '/').replaceFirst("^/+", "")).normalize();
        if (!place.startsWith(folder.normalize()) || place.equals(folder.normalize())) {
            throw new InputException(named + " has a member, " + Problems.quote(name)
                    + ", that would lie outside the archive's own folder. Pack the files again, under plain names.");
        }
        return place;
    }

    private void write(InputStream in, Path file) throws IOException {
        if (++files > MOST_FILES) {
            throw new InputException(
                    named + " has over " + Problems.count(MOST_FILES, "file") + ". Unpack what you need of it.");
        }
        try (OutputStream out = create(file)) {
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                bytes += count;
                if (bytes > mostBytes) {
                    throw new InputException(
                            named + " unpacks to over " + Problems.count(Limits.MAX_COMPRESSION)
                                    + " times its size, which no matrix does. Download it again, or unpack what you need of it.");
                }
                append(out, count);
                monitor.advance(count);
            }
        }
    }

    private static OutputStream create(Path file) {
        try {
            Files.createDirectories(file.resolveSibling(""));
            return Files.newOutputStream(file);
        } catch (IOException e) {
            throw TemporaryFiles.failure(e);
        }
    }

    private void append(OutputStream out, int count) {
        try {
            if (bytes > room) {
                throw new IOException("the disk is nearly full");
            }
            out.write(buffer, 0, count);
        } catch (IOException e) {
            throw TemporaryFiles.failure(e);
        }
    }
}
