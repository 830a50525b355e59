package org.zerodel.io.hdf5;

import io.jhdf.Utils;
import io.jhdf.checksum.ChecksumUtils;
import io.jhdf.storage.HdfBackingStorage;
import java.nio.ByteBuffer;
import java.util.BitSet;

/**
 * Reads the fixed and extensible arrays in which HDF5 1.10 lists a dataset's chunks. jHDF 0.13.0 stops at an
 * extensible array's first gap, fails on one past 2 GiB, and misplaces the chunks of a dataset that can grow sideways.
 */
final class ChunkArray {
    /** Takes each chunk that was written, with its position in the array. */
    interface Sink {
        void accept(long position, long address, long size, BitSet skippedFilters);
    }

    private static final int CHECKSUM = Integer.BYTES;
    /** A signature, a version, and whether the chunks are filtered. */
    private static final int OPENING = 6;

    private final HdfBackingStorage file;
    private final int plainSize;
    private final Sink sink;
    private final int offsetSize;
    /** The opening and the header's address, with which every later block starts. */
    private final int prefix;

    private int entrySize;
    private long pageEntries;

    ChunkArray(HdfBackingStorage file, int plainSize, Sink sink) {
        this.file = file;
        this.plainSize = plainSize;
        this.sink = sink;
        offsetSize = file.getSizeOfOffsets();
        prefix = OPENING + offsetSize;
    }

    void readFixed(long address) {
        ByteBuffer header = block(address, prefix + 2L + file.getSizeOfLengths(), OPENING);
        entrySize = Byte.toUnsignedInt(header.get());
        pageEntries = 1L << header.get();
        long entries = Utils.readBytesAsUnsignedLong(header, file.getSizeOfLengths());
        long data = address(header);
        if (data < 0) {
            return;
        }
        if (entries <= pageEntries) {
            entries(block(data, prefix + entries * entrySize, prefix), 0, entries);
            return;
        }
        long head = prefix + bitmapBytes(entries);
        pages(data + head + CHECKSUM, 0, entries, block(data, head, prefix).slice(), 0);
    }

    void readExtensible(long address) {
        ByteBuffer header = block(address, prefix + 6 + 6L * file.getSizeOfLengths(), OPENING);
        entrySize = Byte.toUnsignedInt(header.get());
        int positionBits = header.get();
        int inIndex = Byte.toUnsignedInt(header.get());
        int smallestBlock = Byte.toUnsignedInt(header.get());
        int fewestBlocks = Byte.toUnsignedInt(header.get());
        pageEntries = 1L << header.get();
        long indexAddress = address(header.position(header.position() + 6 * file.getSizeOfLengths()));
        if (indexAddress < 0) {
            return;
        }
        // The blocks come in levels that double in turn their number and their size. The index lists the first few
        // levels' blocks itself, and a secondary block lists those of each later level.
        int levels = 1 + positionBits - Integer.numberOfTrailingZeros(smallestBlock);
        int directLevels = 2 * Integer.numberOfTrailingZeros(fewestBlocks);
        long addresses = 2L * (fewestBlocks - 1) + levels - directLevels;
        ByteBuffer index = block(indexAddress, prefix + (long) inIndex * entrySize + addresses * offsetSize, prefix);
        entries(index, 0, inIndex);
        int head = prefix + Math.ceilDiv(positionBits, Byte.SIZE);
        long first = inIndex;
        for (int level = 0; level < levels; level++) {
            long blocks = 1L << (level / 2);
            long entries = (long) smallestBlock << ((level + 1) / 2);
            if (level < directLevels) {
                dataBlocks(index, head, first, blocks, entries);
            } else {
                long secondary = address(index);
                long bitmaps = entries > pageEntries ? blocks * bitmapBytes(entries) : 0;
                if (secondary >= 0) {
                    dataBlocks(
                            block(secondary, head + bitmaps + blocks * offsetSize, head), head, first, blocks, entries);
                }
            }
            first += blocks * entries;
        }
    }

    /** {@code list} stands at the blocks' addresses, or at the bitmaps before them if the blocks have pages. */
    private void dataBlocks(ByteBuffer list, int head, long first, long blocks, long entries) {
        ByteBuffer bitmap = list.slice();
        boolean paged = entries > pageEntries;
        list.position(Math.toIntExact(list.position() + (paged ? blocks * bitmapBytes(entries) : 0)));
        for (long block = 0; block < blocks; block++) {
            long at = address(list);
            if (at >= 0 && paged) {
                pages(at + head + CHECKSUM, first + block * entries, entries, bitmap, block * (entries / pageEntries));
            } else if (at >= 0) {
                entries(block(at, head + entries * entrySize, head), first + block * entries, entries);
            }
        }
    }

    private void pages(long address, long first, long entries, ByteBuffer written, long firstBit) {
        for (long page = 0; page * pageEntries < entries; page++) {
            long bit = firstBit + page;
            if ((written.get((int) (bit / Byte.SIZE)) & (0x80 >> (int) (bit % Byte.SIZE))) != 0) {
                long count = Math.min(pageEntries, entries - page * pageEntries);
                long at = address + page * (pageEntries * entrySize + CHECKSUM);
                entries(block(at, count * entrySize, 0), first + page * pageEntries, count);
            }
        }
    }

    private void entries(ByteBuffer bytes, long first, long count) {
        boolean filtered = entrySize > offsetSize;
        for (long entry = 0; entry < count; entry++) {
            long address = address(bytes);
            long size =
                    filtered ? Utils.readBytesAsUnsignedLong(bytes, entrySize - offsetSize - Integer.BYTES) : plainSize;
            long mask = filtered ? Integer.toUnsignedLong(bytes.getInt()) : 0;
            if (address >= 0) {
                sink.accept(first + entry, address, size, BitSet.valueOf(new long[] {mask}));
            }
        }
    }

    private long bitmapBytes(long entries) {
        return Math.ceilDiv(Math.ceilDiv(entries, pageEntries), Byte.SIZE);
    }

    /** Negative for a block that was never written. */
    private long address(ByteBuffer bytes) {
        return Utils.readBytesAsUnsignedLong(bytes, offsetSize);
    }

    /** The {@code size} bytes before a checksum, verified, and positioned at {@code skip}. */
    private ByteBuffer block(long address, long size, int skip) {
        ByteBuffer bytes = Contiguous.bytes(file, address, size + CHECKSUM);
        ChecksumUtils.validateChecksum(bytes);
        return bytes.position(skip);
    }
}
