package org.zerodel.io.hdf5;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.EnumDataType;
import io.jhdf.object.datatype.StringData;
import io.jhdf.object.datatype.VariableLength;
import io.jhdf.storage.HdfBackingStorage;
import java.nio.ByteBuffer;
import java.util.AbstractList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Turns a list of strings, numbers or booleans into text. A missing number is the empty string. */
public final class Texts {
    private Texts() {}

    /** A list whose entries are made on request, since few of a file's annotations are ever used. */
    public static List<String> lazy(int size, IntFunction<String> entry) {
        return new AbstractList<>() {
            @Override
            public String get(int index) {
                return entry.apply(index);
            }

            @Override
            public int size() {
                return size;
            }
        };
    }

    static Optional<List<String>> decode(DataType type, byte[] bytes, int count, HdfBackingStorage file) {
        if (type instanceof StringData) {
            return Optional.of(IntStream.range(0, count)
                    .mapToObj(i -> fixed(bytes, i * type.getSize(), type.getSize()))
                    .toList());
        }
        if (type instanceof VariableLength variable && variable.isVariableLengthString()) {
            return Optional.of(StringHeap.read(file, bytes, count));
        }
        return NumberType.of(type).map(number -> {
            ByteBuffer buffer = ByteBuffer.wrap(bytes).order(number.order());
            Map<Integer, String> labels = type instanceof EnumDataType labelled ? labelled.getEnumMapping() : Map.of();
            return lazy(
                    count,
                    i -> number.floating() ? real(number, buffer, i) : whole(number.getWhole(buffer, i), labels));
        });
    }

    private static String fixed(byte[] bytes, int from, int size) {
        int length = 0;
        while (length < size && bytes[from + length] != 0) {
            length++;
        }
        return new String(bytes, from, length, UTF_8).stripTrailing();
    }

    private static String real(NumberType type, ByteBuffer bytes, int index) {
        double value = type.get(bytes, index);
        return Double.isNaN(value)
                ? ""
                : type.size() == Double.BYTES ? Double.toString(value) : Float.toString((float) value);
    }

    private static String whole(long value, Map<Integer, String> labels) {
        String label = labels.getOrDefault((int) value, Long.toString(value));
        return switch (label) {
            case "TRUE" -> "True";
            case "FALSE" -> "False";
            default -> label;
        };
    }
}
