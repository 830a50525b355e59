package org.zerodel.io.store;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** How a number is laid out in bytes. */
public record NumberType(boolean floating, boolean signed, int size, ByteOrder order) {
    /** Element {@code index} of a buffer that has this type's byte order. */
    double get(ByteBuffer bytes, int index) {
        if (!floating) {
            long whole = getWhole(bytes, index);
            return whole < 0 && !signed ? 0x1p64 + (double) whole : (double) whole;
        }
        return switch (size) {
            case 2 -> Float.float16ToFloat(bytes.getShort(2 * index));
            case 4 -> bytes.getFloat(4 * index);
            default -> bytes.getDouble(8 * index);
        };
    }

    public long getWhole(ByteBuffer bytes, int index) {
        return switch (size) {
            case 1 -> signed ? bytes.get(index) : Byte.toUnsignedLong(bytes.get(index));
            case 2 -> signed ? bytes.getShort(2 * index) : Short.toUnsignedLong(bytes.getShort(2 * index));
            case 4 -> signed ? bytes.getInt(4 * index) : Integer.toUnsignedLong(bytes.getInt(4 * index));
            default -> bytes.getLong(8 * index);
        };
    }

    /** The element as text, which is empty if it is not a number. */
    public String text(ByteBuffer bytes, int index) {
        if (!floating) {
            return Long.toString(getWhole(bytes, index));
        }
        double value = get(bytes, index);
        return Double.isNaN(value) ? "" : size == Double.BYTES ? Double.toString(value) : Float.toString((float) value);
    }
}
