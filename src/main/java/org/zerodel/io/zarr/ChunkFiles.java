package org.zerodel.io.zarr;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import org.zerodel.io.store.Blosc;
import org.zerodel.io.store.Compression;
import org.zerodel.io.store.Damage;
import org.zerodel.support.Words;

/** Finds an array's chunks, each in a file of its own or in a shard, and unpacks them. Thread-safe. */
final class ChunkFiles {
    static final int ANY_SIZE = -1;

    /** A chunk's offset and length. */
    private static final int INDEX_ENTRY = 2 * Long.BYTES;

    private final Path folder;
    private final ArrayLayout layout;
    private final Map<Path, ByteBuffer> indices = new ConcurrentHashMap<>();

    ChunkFiles(Path folder, ArrayLayout layout) {
        this.folder = folder;
        this.layout = layout;
    }

    /** The {@code size} plain bytes of the chunk at this place in the grid; empty if it was not written. */
    Optional<byte[]> read(long[] position, int size) {
        try {
            return stored(position).map(bytes -> unpack(bytes, size));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Optional<byte[]> stored(long[] position) throws IOException {
        int[] perFile = layout.perFile();
        Path file = folder.resolve(layout.keyPrefix()
                + IntStream.range(0, position.length)
                        .mapToObj(axis -> Long.toString(position[axis] / (perFile.length == 0 ? 1 : perFile[axis])))
                        .collect(Collectors.joining(layout.separator())));
        if (Files.notExists(file)) {
            return Optional.empty();
        } else if (perFile.length == 0) {
            return Optional.of(Files.readAllBytes(file));
        }
        int entry = 0;
        for (int axis = 0; axis < position.length; axis++) {
            entry = entry * perFile[axis] + (int) (position[axis] % perFile[axis]);
        }
        try (SeekableByteChannel shard = Files.newByteChannel(file)) {
            ByteBuffer index = index(file, shard);
            long offset = index.getLong(entry * INDEX_ENTRY);
            return offset == -1
                    ? Optional.empty()
                    : Optional.of(part(shard, offset, index.getLong(entry * INDEX_ENTRY + Long.BYTES)));
        }
    }

    private ByteBuffer index(Path file, SeekableByteChannel shard) throws IOException {
        ByteBuffer index = indices.get(file);
        if (index == null) {
            long size = Arrays.stream(layout.perFile()).asLongStream().reduce(INDEX_ENTRY, Math::multiplyExact)
                    + (layout.indexChecked() ? Integer.BYTES : 0);
            byte[] bytes = part(shard, layout.indexFirst() ? 0 : shard.size() - size, size);
            index = ByteBuffer.wrap(layout.indexChecked() ? verified(bytes) : bytes)
                    .order(ByteOrder.LITTLE_ENDIAN);
            indices.put(file, index);
        }
        return index;
    }

    private static byte[] part(SeekableByteChannel shard, long offset, long length) throws IOException {
        if (offset < 0 || length < 0 || length > shard.size() - offset) {
            throw new Damage("a shard is cut off");
        }
        return Channels.newInputStream(shard.position(offset)).readNBytes(Math.toIntExact(length));
    }

    private byte[] unpack(byte[] stored, int size) {
        byte[] bytes = stored;
        for (int at = layout.codecs().size() - 1; at >= 0; at--) {
            bytes = undo(layout.codecs().get(at), bytes, at == 0 ? size : ANY_SIZE);
        }
        if (size != ANY_SIZE && bytes.length != size) {
            throw new Damage("a chunk holds " + bytes.length + " bytes and not " + size);
        }
        return bytes;
    }

    private static byte[] undo(String codec, byte[] bytes, int size) {
        int most = size == ANY_SIZE ? Compression.LARGEST_CHUNK : size;
        return switch (codec) {
            case "crc32c" -> verified(bytes);
            case "blosc" -> Blosc.unpack(bytes, most);
            case "lz4" ->
                Compression.LZ4.unpack(
                        Arrays.copyOfRange(bytes, Integer.BYTES, bytes.length),
                        Math.min(
                                most,
                                ByteBuffer.wrap(bytes)
                                        .order(ByteOrder.LITTLE_ENDIAN)
                                        .getInt()));
            default -> {
                Compression compression = Words.constant(Compression.class, codec);
                yield size == ANY_SIZE ? compression.unpack(bytes) : compression.unpack(bytes, size);
            }
        };
    }

    private static byte[] verified(byte[] bytes) {
        int size = bytes.length - Integer.BYTES;
        CRC32C checksum = new CRC32C();
        checksum.update(bytes, 0, Math.max(0, size));
        if (size < 0
                || (int) checksum.getValue()
                        != ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(size)) {
            throw new Damage("a chunk fails its CRC-32C checksum");
        }
        return Arrays.copyOf(bytes, size);
    }
}
