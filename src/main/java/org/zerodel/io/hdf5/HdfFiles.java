package org.zerodel.io.hdf5;

import static org.zerodel.io.text.Problems.count;

import io.jhdf.HdfFile;
import io.jhdf.Superblock;
import io.jhdf.exceptions.UnsupportedHdfException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.zerodel.io.store.Damage;
import org.zerodel.io.store.Store;
import org.zerodel.io.store.StoreNode;
import org.zerodel.io.text.Problems;
import org.zerodel.support.InputException;

/** Opens HDF5 files, and turns whatever goes wrong inside one into a message. */
public final class HdfFiles {
    /** A user block may come first, of 512 bytes or a power of two times that. */
    private static final int SMALLEST_USER_BLOCK = 512;

    private static final long SIGNATURE = 0x894844460d0a1a0aL;

    private HdfFiles() {}

    public static boolean isHdf5(Path file) {
        try (FileChannel channel = FileChannel.open(file)) {
            return superblockAt(channel) >= 0;
        } catch (IOException e) {
            throw Problems.unreadable(file.toString(), e);
        }
    }

    private static long superblockAt(FileChannel channel) throws IOException {
        for (long at = 0; at + Long.BYTES <= channel.size(); at = Math.max(SMALLEST_USER_BLOCK, 2 * at)) {
            ByteBuffer head = ByteBuffer.allocate(Long.BYTES);
            if (channel.read(head, at) == Long.BYTES && head.getLong(0) == SIGNATURE) {
                return at;
            }
        }
        return -1;
    }

    public static Store open(Path file) {
        try {
            return new Open(file, FileChannel.open(file));
        } catch (IOException e) {
            throw Problems.unreadable(file.toString(), e);
        }
    }

    private record Open(Path file, FileChannel channel) implements Store {
        @Override
        public StoreNode root() {
            try {
                long stated = Superblock.readSuperblock(channel, superblockAt(channel))
                        .getEndOfFileAddress();
                if (stated > channel.size()) {
                    throw new InputException(file + " is cut off: it has " + count(channel.size()) + " of the "
                            + count(stated, "byte") + " that its header states. Copy or download it again.");
                }
            } catch (IOException e) {
                throw Problems.unreadable(file.toString(), e);
            }
            return new HdfNode(file, Damage.guard(() -> new HdfFile(channel)));
        }

        @Override
        public <T> T guarded(Supplier<T> work) {
            try {
                return work.get();
            } catch (UncheckedIOException e) {
                throw Problems.unreadable(file.toString(), new IOException(e.getMessage(), e));
            } catch (InputException e) {
                throw e;
            } catch (RuntimeException | StackOverflowError e) {
                // jHDF follows a damaged file's pointers as they are, and fails in every way that Java has.
                throw explain(file, e);
            }
        }

        /** Closing the channel frees everything. jHDF's own close fails on a file opened from a channel. */
        @Override
        public void close() {
            try {
                channel.close();
            } catch (IOException e) {
                throw Problems.unreadable(file.toString(), e);
            }
        }
    }

    private static InputException explain(Path file, Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof UnsupportedHdfException) {
                return new InputException(
                        file + " is damaged, or uses a part of HDF5 that is not supported (" + cause.getMessage()
                                + "). Write it again with default settings, and without libver=\"latest\".",
                        failure);
            }
        }
        String problem = failure instanceof Damage ? failure.getMessage() : "its HDF5 structure cannot be followed";
        return new InputException(file + " is damaged: " + problem + ". Copy, download or write it again.", failure);
    }
}
