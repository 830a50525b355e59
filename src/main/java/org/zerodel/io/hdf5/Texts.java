package org.zerodel.io.hdf5;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.EnumDataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.StringData;
import io.jhdf.object.datatype.VariableLength;
import io.jhdf.storage.HdfBackingStorage;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.zerodel.io.store.NumberType;
import org.zerodel.support.Lazy;

/** Turns a list of strings, numbers or booleans into text. A missing number is the empty string. */
final class Texts {
    private Texts() {}

    static Optional<List<String>> decode(DataType type, byte[] bytes, int count, HdfBackingStorage file) {
        if (type instanceof StringData) {
            return Optional.of(IntStream.range(0, count)
                    .mapToObj(i -> fixed(bytes, i * type.getSize(), type.getSize()))
                    .toList());
        }
        if (type instanceof VariableLength variable && variable.isVariableLengthString()) {
            return Optional.of(StringHeap.read(file, bytes, count));
        }
        return numberType(type).map(number -> {
            ByteBuffer buffer = ByteBuffer.wrap(bytes).order(number.order());
            Map<Integer, String> labels = type instanceof EnumDataType labelled ? labelled.getEnumMapping() : Map.of();
            return Lazy.list(
                    count, i -> number.floating() ? number.text(buffer, i) : whole(number.getWhole(buffer, i), labels));
        });
    }

    private static String fixed(byte[] bytes, int from, int size) {
        int length = 0;
        while (length < size && bytes[from + length] != 0) {
            length++;
        }
        return new String(bytes, from, length, UTF_8).stripTrailing();
    }

    private static String whole(long value, Map<Integer, String> labels) {
        String label = labels.getOrDefault((int) value, Long.toString(value));
        return switch (label) {
            case "TRUE" -> "True";
            case "FALSE" -> "False";
            default -> label;
        };
    }

    static Optional<NumberType> numberType(DataType type) {
        int size = type.getSize();
        if (type instanceof EnumDataType labelled) {
            return numberType(labelled.getBaseType());
        }
        if (type instanceof FixedPoint fixed && Integer.bitCount(size) == 1 && size <= 8) {
            return Optional.of(new NumberType(false, fixed.isSigned(), size, fixed.getByteOrder()));
        }
        if (type instanceof FloatingPoint real && (size == 2 || size == 4 || size == 8)) {
            return Optional.of(new NumberType(true, true, size, real.getByteOrder()));
        }
        return Optional.empty();
    }
}
