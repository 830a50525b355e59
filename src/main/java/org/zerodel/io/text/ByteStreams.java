package org.zerodel.io.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;
import org.zerodel.support.InputException;
import org.zerodel.support.Monitor;

/** Opens a text file as bytes in which ASCII is ASCII, whatever its compression and byte-order mark. */
final class ByteStreams {
    private static final int PEEK = 64;
    private static final int BUFFER = 1 << 16;
    private static final String FROM_R =
            "an R data file. In R, write the counts with DropletUtils::write10xCounts or write.csv";
    private static final Map<String, String> NOT_TEXT = Map.ofEntries(
            Map.entry("PK\3\4", "a zip archive or an Excel workbook. Unpack it, or save the sheet as CSV"),
            Map.entry("\320\317\21\340", "an Excel workbook. Save the sheet as CSV"),
            Map.entry("BZh91AY", "compressed with bzip2. Unpack it, or compress it with gzip"),
            Map.entry("\3757zXZ", "compressed with xz. Unpack it, or compress it with gzip"),
            Map.entry("(\265/\375", "compressed with Zstandard. Unpack it, or compress it with gzip"),
            Map.entry("\211HDF", "HDF5, not text. If it is a gzipped matrix, unpack it with gunzip"),
            Map.entry("PAR1\25", "a Parquet file. Save it as CSV"),
            Map.entry("\223NUMPY", "a NumPy array. Save it as CSV or .h5ad, with gene names"),
            Map.entry("X\n\0\0", FROM_R),
            Map.entry("RDX2\n", FROM_R),
            Map.entry("RDX3\n", FROM_R));

    private ByteStreams() {}

    /** The monitor advances by the bytes of the file as it is stored. */
    static InputStream open(Path file, Monitor monitor) throws IOException {
        InputStream raw = new FilterInputStream(Files.newInputStream(file)) {
            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                int count = in.read(into, offset, length);
                monitor.advance(Math.max(0, count));
                return count;
            }
        };
        try {
            return decode(file, raw);
        } catch (IOException | RuntimeException e) {
            raw.close();
            throw e;
        }
    }

    private static InputStream decode(Path file, InputStream raw) throws IOException {
        PushbackInputStream in = new PushbackInputStream(raw, PEEK);
        // Twice, since browsers sometimes compress a .gz download again.
        for (int layer = 0; layer < 2 && peek(in).startsWith("\37\213"); layer++) {
            in = new PushbackInputStream(new GZIPInputStream(in, BUFFER), PEEK);
        }
        String head = peek(in);
        NOT_TEXT.forEach((magic, what) -> {
            if (head.startsWith(magic)) {
                throw new InputException(file + " is " + what + ".");
            }
        });
        Charset wide = wideEncoding(head);
        return wide == null ? in : new Utf8Stream(new InputStreamReader(in, wide.newDecoder()));
    }

    private static @Nullable Charset wideEncoding(String head) {
        if (head.startsWith("\377\376\0\0") || head.startsWith("\0\0\376\377")) {
            return Charset.forName("UTF-32");
        }
        if (head.startsWith("\377\376") || head.matches("(?s)([^\\x00]\\x00){4}.*")) {
            return UTF_16LE;
        }
        return head.startsWith("\376\377") || head.matches("(?s)(\\x00[^\\x00]){4}.*") ? UTF_16BE : null;
    }

    private static String peek(PushbackInputStream in) throws IOException {
        byte[] head = in.readNBytes(PEEK);
        in.unread(head);
        return new String(head, ISO_8859_1);
    }

    /** A reader's characters as UTF-8. */
    private static final class Utf8Stream extends InputStream {
        private final Reader reader;
        private final char[] chars = new char[BUFFER + 1];
        private byte[] bytes = new byte[0];
        private int at;

        Utf8Stream(Reader reader) {
            this.reader = reader;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            if (at == bytes.length) {
                int count = reader.read(chars, 0, BUFFER);
                if (count < 0) {
                    return -1;
                }
                if (Character.isHighSurrogate(chars[count - 1])) {
                    chars[count++] = (char) reader.read();
                }
                bytes = new String(chars, 0, count).getBytes(UTF_8);
                at = 0;
            }
            int count = Math.min(length, bytes.length - at);
            System.arraycopy(bytes, at, into, offset, count);
            at += count;
            return count;
        }

        @Override
        public void close() throws IOException {
            reader.close();
        }
    }
}
