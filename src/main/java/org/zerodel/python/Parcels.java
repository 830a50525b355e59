package org.zerodel.python;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Carries data between processes that run the same build, exactly. The bytes are for the user's own cluster, and are no
 * format to keep. They come in pieces, since an array holds only 2 GB.
 */
final class Parcels {
    private static final int PIECE = 1 << 24;

    private Parcels() {}

    static List<byte[]> pack(Object data) {
        Pieces pieces = new Pieces();
        try (ObjectOutputStream out = new Packer(pieces)) {
            out.writeObject(data);
        } catch (IOException e) {
            throw new IllegalStateException("Cannot send a " + data.getClass().getName(), e);
        }
        return pieces.full;
    }

    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // The sender and the receiver agree on the type.
    static <T> T unpack(List<byte[]> pieces) {
        List<ByteArrayInputStream> streams =
                pieces.stream().map(ByteArrayInputStream::new).toList();
        try (ObjectInputStream in = new Unpacker(new SequenceInputStream(Collections.enumeration(streams)))) {
            return (T) in.readObject();
        } catch (IOException | ClassNotFoundException e) {
            throw new IllegalStateException("Cannot read what another process sent. Does it run the same build?", e);
        }
    }

    private static final class Packer extends ObjectOutputStream {
        Packer(OutputStream out) throws IOException {
            super(out);
            enableReplaceObject(true);
        }

        @Override
        protected Object replaceObject(Object value) {
            return StandIn.forValue(value);
        }
    }

    private static final class Unpacker extends ObjectInputStream {
        Unpacker(InputStream in) throws IOException {
            super(in);
            enableResolveObject(true);
        }

        @Override
        protected Object resolveObject(Object value) {
            return value instanceof StandIn standIn ? standIn.original() : value;
        }
    }

    private static final class Pieces extends OutputStream {
        private final List<byte[]> full = new ArrayList<>();
        private final ByteArrayOutputStream last = new ByteArrayOutputStream();

        @Override
        public void write(int oneByte) {
            last.write(oneByte);
        }

        @Override
        public void write(byte[] bytes, int from, int length) {
            last.write(bytes, from, length);
            if (last.size() >= PIECE) {
                close();
            }
        }

        @Override
        public void close() {
            full.add(last.toByteArray());
            last.reset();
        }
    }
}
