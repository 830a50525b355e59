package org.zerodel.io.hdf5;

import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.storage.HdfBackingStorage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.zerodel.io.store.Damage;
import org.zerodel.io.store.Storage;

/** A dataset that lies in the file in one piece, read through a window. */
final class Contiguous implements Storage {
    private static final int WINDOW = 1 << 18;

    private final HdfBackingStorage file;
    private final long address;
    private final long length;
    private final int elementSize;
    private final ByteBuffer window;
    private long windowStart;

    private Contiguous(HdfBackingStorage file, long address, long length, int elementSize) {
        this.file = file;
        this.address = address;
        this.length = length;
        this.elementSize = elementSize;
        int elements = (int) Math.min(length, Math.max(1, WINDOW / elementSize));
        window = ByteBuffer.allocate(elements * elementSize).limit(0);
    }

    static Contiguous of(DatasetBase dataset) {
        HdfBackingStorage file = dataset.getHdfFile().getHdfBackingStorage();
        long address = ((ContiguousDataset) dataset).getDataAddress();
        long bytes = Math.multiplyExact(dataset.getSize(), dataset.getDataType().getSize());
        if (bytes > 0 && (address < 0 || bytes > file.size() - address)) {
            throw new Damage(
                    dataset.getPath() + " states " + dataset.getSize() + " values, which the file does not hold");
        }
        return new Contiguous(
                file, address, dataset.getSize(), dataset.getDataType().getSize());
    }

    /** Bytes of the file's structure, which is little-endian. */
    static ByteBuffer bytes(HdfBackingStorage file, long address, long size) {
        if (address < 0 || size < 0 || size > file.size() - address) {
            throw new Damage("it points past its own end");
        }
        ByteBuffer bytes = ByteBuffer.allocate(Math.toIntExact(size)).order(ByteOrder.LITTLE_ENDIAN);
        read(file, address, bytes);
        return bytes.flip();
    }

    /** Fills the buffer from the file. Threads may do so at once. */
    static void read(HdfBackingStorage file, long address, ByteBuffer into) {
        try {
            while (into.hasRemaining()) {
                if (file.getFileChannel().read(into, file.getUserBlockSize() + address + into.position()) < 0) {
                    throw new Damage("data lies past the end of the file");
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public ByteBuffer from(long from) {
        if (from < windowStart || (from - windowStart) * elementSize >= window.limit()) {
            windowStart = from;
            window.clear().limit((int) Math.min(window.capacity(), (length - from) * elementSize));
            read(file, address + from * elementSize, window);
        }
        int at = (int) (from - windowStart) * elementSize;
        return window.slice(at, window.limit() - at);
    }

    @Override
    public Storage fork() {
        return new Contiguous(file, address, length, elementSize);
    }
}
