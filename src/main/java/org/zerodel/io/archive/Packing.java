package org.zerodel.io.archive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipFile;

/** The ways in which an input may be packed that no reader can see through. */
public enum Packing {
    /** Gzipped or not. */
    TAR,
    ZIP,
    GZIPPED_HDF5;

    private static final int TAR_MARK_AT = 257;
    private static final int HEAD = 512;
    private static final int BUFFER = 1 << 16;

    /** By the file's content. Empty for any other file, and for one that cannot be read: its own reader says why. */
    public static Optional<Packing> of(Path file) {
        if (!Files.isRegularFile(file)) {
            return Optional.empty();
        }
        try (InputStream in = gunzipped(file)) {
            String head = new String(in.readNBytes(HEAD), ISO_8859_1);
            if (head.startsWith("ustar", TAR_MARK_AT) && head.indexOf(0) >= 0) {
                return Optional.of(TAR);
            }
            if (in instanceof GZIPInputStream) {
                return head.startsWith("\211HDF") ? Optional.of(GZIPPED_HDF5) : Optional.empty();
            }
            return head.startsWith("PK\3\4") && isPlainZip(file) ? Optional.of(ZIP) : Optional.empty();
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    /** The file's bytes, with gzip undone if it has that. */
    static InputStream gunzipped(Path file) throws IOException {
        InputStream in = new BufferedInputStream(Files.newInputStream(file), BUFFER);
        try {
            in.mark(2);
            boolean gzipped = (in.read() | in.read() << Byte.SIZE) == GZIPInputStream.GZIP_MAGIC;
            in.reset();
            return gzipped ? new GZIPInputStream(in, BUFFER) : in;
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    /** Names that are not marked as UTF-8 may be in any code page, and this one takes every byte. */
    static ZipFile zip(Path file) throws IOException {
        return new ZipFile(file.toFile(), ISO_8859_1);
    }

    /** Spreadsheets are zip files too. Of one that does not open, only the name can tell. */
    private static boolean isPlainZip(Path file) {
        try (ZipFile zip = zip(file)) {
            return zip.getEntry("[Content_Types].xml") == null && zip.getEntry("mimetype") == null;
        } catch (IOException damaged) {
            return file.toString().matches("(?i).*\\.zip");
        }
    }
}
