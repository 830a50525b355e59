package org.zerodel.io.store;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;

/** Unpacks version 1 of the Blosc container, whose own library for Java needs native code. */
public final class Blosc {
    private static final int HEADER = 16;
    private static final int BYTE_SHUFFLE = 1;
    private static final int COPIED = 2;
    private static final int BIT_SHUFFLE = 4;
    private static final int UNSPLIT = 16;

    /** By the top three bits of the flags. */
    private static final List<Compression> CODECS =
            List.of(Compression.BLOSC_LZ, Compression.LZ4, Compression.SNAPPY, Compression.ZLIB, Compression.ZSTD);

    /** A block of smaller elements, and of at least so many, is packed as one stream for each byte of an element. */
    private static final int WIDEST_SPLIT = 16;

    private static final int FEWEST_TO_SPLIT = 128;

    private Blosc() {}

    /** The plain bytes, which may be {@code most} at most. */
    public static byte[] unpack(byte[] packed, int most) {
        try {
            return blocks(packed, most);
        } catch (IndexOutOfBoundsException e) {
            throw new Damage("a Blosc chunk is cut off", e);
        }
    }

    private static byte[] blocks(byte[] packed, int most) {
        ByteBuffer in = ByteBuffer.wrap(packed).order(ByteOrder.LITTLE_ENDIAN);
        int flags = packed[2] & 0xff;
        int width = packed[3] & 0xff;
        int size = in.getInt(4);
        int blockSize = in.getInt(8);
        if (packed[0] > 2 || width == 0 || size < 0 || size > most || blockSize < 1 || in.getInt(12) > packed.length) {
            throw new Damage("a Blosc chunk has an impossible header, or is cut off");
        }
        byte[] out = new byte[size];
        if ((flags & COPIED) != 0) {
            in.get(HEADER, out);
            return out;
        }
        byte[] block = new byte[Math.min(size, blockSize)];
        for (int at = 0; at < Math.ceilDiv(size, blockSize); at++) {
            int length = Math.min(blockSize, size - at * blockSize);
            boolean split = (flags & UNSPLIT) == 0
                    && length == blockSize
                    && width <= WIDEST_SPLIT
                    && length / width >= FEWEST_TO_SPLIT;
            streams(
                    packed,
                    in.getInt(HEADER + Integer.BYTES * at),
                    CODECS.get(flags >> 5),
                    split ? width : 1,
                    block,
                    length);
            // Whatever a shuffle passes over stays as it is.
            System.arraycopy(block, 0, out, at * blockSize, length);
            if ((flags & BYTE_SHUFFLE) != 0) {
                Shuffles.undoBytes(block, length / width, width, out, at * blockSize);
            } else if ((flags & BIT_SHUFFLE) != 0 && (length / width) % Byte.SIZE == 0) {
                Shuffles.undoBits(block, length / width, width, out, at * blockSize);
            }
        }
        return out;
    }

    private static void streams(byte[] packed, int start, Compression codec, int count, byte[] block, int length) {
        ByteBuffer in = ByteBuffer.wrap(packed).order(ByteOrder.LITTLE_ENDIAN);
        int size = length / count;
        for (int stream = 0, at = start; stream < count; stream++) {
            int stored = in.getInt(at);
            at += Integer.BYTES;
            if (stored == size) {
                in.get(at, block, stream * size, size);
            } else {
                codec.unpack(packed, at, stored, block, stream * size, size);
            }
            at += stored;
        }
    }

    /** Blosc's own codec: runs of literal bytes, and matches in what came before. Returns where the output ends. */
    static int unpackLz(byte[] in, int from, int end, byte[] out, int to) {
        int written = to;
        for (int at = from; at < end; ) {
            int control = in[at] & (at == from ? 31 : 0xff);
            at++;
            if (control < 32) {
                System.arraycopy(in, at, out, written, control + 1);
                at += control + 1;
                written += control + 1;
                continue;
            }
            int length = (control >> 5) + 2;
            for (int more = control >> 5 == 7 ? 0xff : 0; more == 0xff; length += more) {
                more = in[at++] & 0xff;
            }
            int back = ((control & 31) << 8) + (in[at++] & 0xff);
            if (back == 0x1fff) {
                back += ((in[at] & 0xff) << 8) + (in[at + 1] & 0xff);
                at += 2;
            }
            for (int stop = written + length; written < stop; written++) {
                out[written] = out[written - back - 1];
            }
        }
        return written;
    }
}
