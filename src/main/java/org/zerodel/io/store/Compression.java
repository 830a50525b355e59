package org.zerodel.io.store;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import io.airlift.compress.zstd.ZstdInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;
import org.zerodel.support.Words;

/** The ways in which a run of bytes is packed. */
public enum Compression {
    ZLIB,
    GZIP,
    ZSTD,
    /** A bare block, without a frame. */
    LZ4,
    SNAPPY,
    BLOSC_LZ;

    /** The most that a chunk may unpack to where nothing states its size. */
    public static final int LARGEST_CHUNK = 1 << 30;

    /** Fills exactly {@code size} bytes of {@code out} from {@code length} bytes of {@code in}. */
    public void unpack(byte[] in, int from, int length, byte[] out, int to, int size) {
        int written;
        try {
            written = switch (this) {
                case ZLIB, GZIP -> fill(in, from, length, out, to, size);
                case BLOSC_LZ -> Blosc.unpackLz(in, from, from + length, out, to) - to;
                case ZSTD, LZ4, SNAPPY -> decompressor().decompress(in, from, length, out, to, size);
            };
        } catch (IOException | RuntimeException e) {
            throw damaged(e);
        }
        if (written != size) {
            throw new Damage("a " + Words.of(this) + " chunk does not unpack to its stated size");
        }
    }

    public byte[] unpack(byte[] packed, int size) {
        byte[] plain = new byte[size];
        unpack(packed, 0, packed.length, plain, 0, size);
        return plain;
    }

    /** For zlib, gzip and zstd, which show their own end. */
    public byte[] unpack(byte[] packed) {
        try (InputStream in = stream(packed, 0, packed.length)) {
            return in.readNBytes(LARGEST_CHUNK);
        } catch (IOException | RuntimeException e) {
            throw damaged(e);
        }
    }

    private int fill(byte[] packed, int from, int length, byte[] out, int to, int size) throws IOException {
        try (InputStream in = stream(packed, from, length)) {
            // Reading past the end is what has the checksum verified.
            return in.readNBytes(out, to, size) + (in.read() < 0 ? 0 : 1);
        }
    }

    private InputStream stream(byte[] packed, int from, int length) throws IOException {
        InputStream in = new ByteArrayInputStream(packed, from, length);
        return this == ZSTD
                ? new ZstdInputStream(in)
                : this == GZIP ? new GZIPInputStream(in, 1 << 16) : new InflaterInputStream(in);
    }

    private Decompressor decompressor() {
        return this == ZSTD ? new ZstdDecompressor() : this == LZ4 ? new Lz4Decompressor() : new SnappyDecompressor();
    }

    private Damage damaged(Exception cause) {
        return new Damage("a " + Words.of(this) + " chunk does not unpack", cause);
    }
}
