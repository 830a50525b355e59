package org.zerodel.io.hdf5;

import io.jhdf.filter.BitShuffleFilter;
import io.jhdf.filter.ByteShuffleFilter;
import io.jhdf.filter.Lz4Filter;
import io.jhdf.filter.LzfFilter;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.zerodel.io.store.Blosc;
import org.zerodel.io.store.Compression;
import org.zerodel.io.store.Damage;
import org.zerodel.io.store.Shuffles;
import org.zerodel.support.InputException;

/**
 * Undoes a dataset's filters. jHDF's own pipeline ignores the mask by which a chunk says that a filter was skipped, as
 * LZF is for data that it cannot shrink, and does not verify checksums.
 */
final class Filters {
    private static final int GZIP = 1;
    private static final int SHUFFLE = 2;
    private static final int FLETCHER32 = 3;
    private static final int LZF = 32000;
    private static final int BLOSC = 32001;
    private static final int LZ4 = 32004;
    private static final int BITSHUFFLE = 32008;
    private static final int ZSTD = 32015;
    private static final Set<Integer> SUPPORTED = Set.of(GZIP, SHUFFLE, FLETCHER32, LZF, BLOSC, LZ4, BITSHUFFLE, ZSTD);
    private static final Map<Integer, String> OTHERS =
            Map.of(4, "szip", 5, "nbit", 6, "scaleoffset", 305, "lzo", 307, "bzip2", 32013, "zfp", 32026, "blosc2");

    /** The fifth of bitshuffle's settings, where zstd follows it. jHDF knows the others. */
    private static final int THEN_ZSTD = 3;

    private final List<FilterInfo> filters;

    Filters(String place, List<FilterInfo> filters) {
        for (FilterInfo filter : filters) {
            if (!SUPPORTED.contains(filter.getId())) {
                throw new InputException(place + " needs the HDF5 filter "
                        + OTHERS.getOrDefault(filter.getId(), filter.getName()) + " (ID " + filter.getId()
                        + "), which is not supported. Save the file with gzip, zstd, LZF or no compression.");
            }
        }
        this.filters = filters;
    }

    /** Whether a chunk with this mask lies in the file just as it is. */
    boolean allSkipped(BitSet skipped) {
        return skipped.nextClearBit(0) >= filters.size();
    }

    /** The chunk's {@code size} plain bytes. */
    byte[] decode(byte[] stored, BitSet skipped, int size) {
        byte[] bytes = stored;
        for (int i = filters.size() - 1; i >= 0; i--) {
            if (!skipped.get(i)) {
                boolean summedBefore = filters.subList(0, i).stream().anyMatch(filter -> filter.getId() == FLETCHER32);
                bytes = undo(filters.get(i), bytes, summedBefore ? size + Integer.BYTES : size);
            }
        }
        if (bytes.length != size) {
            throw new Damage("a chunk holds " + bytes.length + " bytes and not " + size);
        }
        return bytes;
    }

    private static byte[] undo(FilterInfo filter, byte[] bytes, int size) {
        return switch (filter.getId()) {
            case GZIP -> inflate(bytes, size);
            case SHUFFLE -> new ByteShuffleFilter().decode(bytes, filter.getData());
            case FLETCHER32 -> verified(bytes);
            // jHDF takes input as long as its output to be uncompressed.
            case LZF ->
                new LzfFilter()
                        .decode(bytes.length == size ? Arrays.copyOf(bytes, size + 1) : bytes, new int[] {0, 0, size});
            case LZ4 -> new Lz4Filter().decode(bytes, filter.getData());
            case ZSTD -> Compression.ZSTD.unpack(bytes, size);
            case BLOSC -> Blosc.unpack(bytes, size);
            default ->
                filter.getData().length > 4 && filter.getData()[4] == THEN_ZSTD
                        ? bitShuffledZstd(bytes, filter.getData()[2], size)
                        : new BitShuffleFilter().decode(bytes, filter.getData());
        };
    }

    /** The plain size, a block's size, blocks of a multiple of 8 elements each after its packed size, and the rest. */
    private static byte[] bitShuffledZstd(byte[] bytes, int elementSize, int size) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        int eight = Byte.SIZE * elementSize;
        long stated = in.getLong();
        int blockSize = in.getInt();
        if (stated != size || blockSize < 1 || blockSize % eight != 0) {
            throw new Damage("a bitshuffled chunk states an impossible size");
        }
        byte[] plain = new byte[size];
        byte[] block = new byte[Math.min(size, blockSize)];
        int shuffled = size - size % eight;
        for (int done = 0; done < shuffled; done += block.length) {
            int length = Math.min(block.length, shuffled - done);
            int stored = in.getInt();
            Compression.ZSTD.unpack(bytes, in.position(), stored, block, 0, length);
            in.position(in.position() + stored);
            Shuffles.undoBits(block, length / elementSize, elementSize, plain, done);
        }
        in.get(plain, shuffled, size - shuffled);
        return plain;
    }

    private static byte[] inflate(byte[] bytes, int size) {
        Inflater inflater = new Inflater();
        try {
            inflater.setInput(bytes);
            byte[] plain = new byte[size];
            if (inflater.inflate(plain) != size || inflater.inflate(new byte[1]) != 0 || !inflater.finished()) {
                throw new Damage("a gzip chunk does not unpack to its stated size");
            }
            return plain;
        } catch (DataFormatException e) {
            throw new Damage("a gzip chunk does not unpack: " + e.getMessage(), e);
        } finally {
            inflater.end();
        }
    }

    private static byte[] verified(byte[] bytes) {
        int size = bytes.length - Integer.BYTES;
        long low = 0;
        long high = 0;
        for (int i = 0; i < size; i += 2) {
            low = (low + (((bytes[i] & 0xff) << 8) | (i + 1 < size ? bytes[i + 1] & 0xff : 0))) % 0xffff;
            high = (high + low) % 0xffff;
        }
        int stored = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(size);
        if ((stored & 0xffff) % 0xffff != low || (stored >>> 16) % 0xffff != high) {
            throw new Damage("a chunk fails its Fletcher-32 checksum");
        }
        return Arrays.copyOf(bytes, size);
    }
}
