package org.zerodel.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** Arrays of numbers in a stream, big-endian and without their length, which the reader must know. */
public final class BinaryArrays {
    private BinaryArrays() {}

    public static void write(float[] values, DataOutputStream out) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * values.length);
        bytes.asFloatBuffer().put(values);
        out.write(bytes.array());
    }

    public static void write(double[] values, DataOutputStream out) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length);
        bytes.asDoubleBuffer().put(values);
        out.write(bytes.array());
    }

    public static void write(int[] values, DataOutputStream out) throws IOException {
        out.write(bytesOf(values));
    }

    public static byte[] bytesOf(int[] values) {
        ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * values.length);
        bytes.asIntBuffer().put(values);
        return bytes.array();
    }

    public static void write(short[] values, DataOutputStream out) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(Short.BYTES * values.length);
        bytes.asShortBuffer().put(values);
        out.write(bytes.array());
    }

    public static float[] read(float[] into, DataInputStream in) throws IOException {
        bytes(Float.BYTES * into.length, in).asFloatBuffer().get(into);
        return into;
    }

    public static double[] read(double[] into, DataInputStream in) throws IOException {
        bytes(Double.BYTES * into.length, in).asDoubleBuffer().get(into);
        return into;
    }

    public static int[] read(int[] into, DataInputStream in) throws IOException {
        bytes(Integer.BYTES * into.length, in).asIntBuffer().get(into);
        return into;
    }

    public static short[] read(short[] into, DataInputStream in) throws IOException {
        bytes(Short.BYTES * into.length, in).asShortBuffer().get(into);
        return into;
    }

    private static ByteBuffer bytes(int count, DataInputStream in) throws IOException {
        byte[] bytes = new byte[count];
        in.readFully(bytes);
        return ByteBuffer.wrap(bytes);
    }

    /** Texts have their number and lengths written. */
    public static void write(List<String> texts, DataOutputStream out) throws IOException {
        out.writeInt(texts.size());
        for (String text : texts) {
            byte[] bytes = text.getBytes(UTF_8);
            out.writeInt(bytes.length);
            out.write(bytes);
        }
    }

    public static List<String> readTexts(DataInputStream in) throws IOException {
        List<String> texts = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            texts.add(new String(bytes(in.readInt(), in).array(), UTF_8));
        }
        return texts;
    }
}
