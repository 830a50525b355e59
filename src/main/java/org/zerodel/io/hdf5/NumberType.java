package org.zerodel.io.hdf5;

import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.EnumDataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;

/** How a number is laid out in bytes. */
record NumberType(boolean floating, boolean signed, int size, ByteOrder order) {
    static Optional<NumberType> of(DataType type) {
        int size = type.getSize();
        if (type instanceof EnumDataType labelled) {
            return of(labelled.getBaseType());
        }
        if (type instanceof FixedPoint fixed && Integer.bitCount(size) == 1 && size <= 8) {
            return Optional.of(new NumberType(false, fixed.isSigned(), size, fixed.getByteOrder()));
        }
        if (type instanceof FloatingPoint real && (size == 2 || size == 4 || size == 8)) {
            return Optional.of(new NumberType(true, true, size, real.getByteOrder()));
        }
        return Optional.empty();
    }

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

    long getWhole(ByteBuffer bytes, int index) {
        return switch (size) {
            case 1 -> signed ? bytes.get(index) : Byte.toUnsignedLong(bytes.get(index));
            case 2 -> signed ? bytes.getShort(2 * index) : Short.toUnsignedLong(bytes.getShort(2 * index));
            case 4 -> signed ? bytes.getInt(4 * index) : Integer.toUnsignedLong(bytes.getInt(4 * index));
            default -> bytes.getLong(8 * index);
        };
    }
}
