package org.zerodel.io.hdf5;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jhdf.Utils;
import io.jhdf.storage.HdfBackingStorage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.zerodel.io.store.Damage;

/**
 * Reads strings of variable length from the file's global heaps. jHDF believes the sizes that a heap states, and
 * garbles the UTF-8 that R writes into strings declared as ASCII.
 */
final class StringHeap {
    private static final int SIGNATURE = 0x4c4f4347;
    private static final int ALIGNMENT = 8;

    private final HdfBackingStorage file;
    private final Map<Long, Map<Integer, ByteBuffer>> heaps = new HashMap<>();

    private StringHeap(HdfBackingStorage file) {
        this.file = file;
    }

    /** Each reference is a length, a heap's address and an object's number. */
    static List<String> read(HdfBackingStorage file, byte[] references, int count) {
        StringHeap reader = new StringHeap(file);
        ByteBuffer next = ByteBuffer.wrap(references).order(ByteOrder.LITTLE_ENDIAN);
        List<String> strings = new ArrayList<>(count);
        for (int i = 0; i < count; i++) {
            int length = next.getInt();
            long address = Utils.readBytesAsUnsignedLong(next, file.getSizeOfOffsets());
            int object = next.getInt();
            strings.add(length == 0 ? "" : reader.string(address, object, length));
        }
        return strings;
    }

    private String string(long address, int object, int length) {
        ByteBuffer bytes = heaps.computeIfAbsent(address, this::objects).get(object);
        if (bytes == null || bytes.limit() != length) {
            throw new Damage("a name is missing from where the file says that it is");
        }
        return new String(bytes.array(), bytes.arrayOffset(), length, UTF_8);
    }

    private Map<Integer, ByteBuffer> objects(long address) {
        int head = ALIGNMENT + aligned(file.getSizeOfLengths());
        ByteBuffer header = Contiguous.bytes(file, address, head);
        if (header.getInt() != SIGNATURE) {
            throw new Damage("a heap of names is missing from where the file says that it is");
        }
        ByteBuffer heap = Contiguous.bytes(file, address, size(header, 0));
        Map<Integer, ByteBuffer> objects = new HashMap<>();
        // Object 0 is the free space at the end.
        for (int at = head; at + head <= heap.limit() && heap.getShort(at) != 0; ) {
            int size = size(heap, at);
            objects.put(Short.toUnsignedInt(heap.getShort(at)), heap.slice(at + head, size));
            at += head + aligned(size);
        }
        return objects;
    }

    private int size(ByteBuffer bytes, int record) {
        return Utils.readBytesAsUnsignedInt(bytes.position(record + ALIGNMENT), file.getSizeOfLengths());
    }

    private static int aligned(int size) {
        return Math.ceilDiv(size, ALIGNMENT) * ALIGNMENT;
    }
}
