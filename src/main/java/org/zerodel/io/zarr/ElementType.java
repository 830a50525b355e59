package org.zerodel.io.zarr;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.zerodel.io.store.NumberType;
import org.zerodel.support.Lazy;

/**
 * What an array holds.
 *
 * @param kind NumPy's letter: b, i, u or f for numbers; S or U for text of a fixed width; O for any other text
 * @param size in bytes
 */
record ElementType(char kind, int size, ByteOrder order) {
    static final String VARIABLE_TEXT = "|O8";

    private static final Pattern NUMPY = Pattern.compile("[<>|](b1|[iu][1248]|f[248]|[SU][1-9]\\d{0,5}|O8)");
    private static final Pattern NAMED = Pattern.compile("(int|uint|float)(8|16|32|64)");

    /** From version 2's text, such as {@code <f4}. */
    static Optional<ElementType> ofNumpy(String text) {
        if (!NUMPY.matcher(text).matches()) {
            return Optional.empty();
        }
        char kind = text.charAt(1);
        int size = Integer.parseInt(text.substring(2)) * (kind == 'U' ? Integer.BYTES : 1);
        return Optional.of(
                new ElementType(kind, size, text.charAt(0) == '>' ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN));
    }

    /** From version 3's name, and the bytes of a text of fixed width. */
    static Optional<ElementType> ofName(String name, int bytes, boolean bigEndian) {
        Matcher number = NAMED.matcher(name);
        String letters = number.matches()
                ? name.substring(0, 1) + Integer.parseInt(number.group(2)) / Byte.SIZE
                : switch (name) {
                    case "bool" -> "b1";
                    case "string", "variable_length_utf8" -> "O8";
                    case "fixed_length_utf32" -> "U" + bytes / Integer.BYTES;
                    case "null_terminated_bytes" -> "S" + bytes;
                    default -> "";
                };
        return ofNumpy((bigEndian ? ">" : "<") + letters);
    }

    boolean isVariableText() {
        return kind == 'O';
    }

    Optional<NumberType> number() {
        return Character.isLowerCase(kind)
                ? Optional.of(new NumberType(kind == 'f', kind != 'u', size, order))
                : Optional.empty();
    }

    List<String> texts(byte[] bytes, int count) {
        ByteBuffer buffer = ByteBuffer.wrap(bytes).order(order);
        if (kind == 'b') {
            return Lazy.list(count, at -> bytes[at] == 0 ? "False" : "True");
        }
        Charset charset =
                kind == 'S' ? UTF_8 : Charset.forName(order.equals(ByteOrder.BIG_ENDIAN) ? "UTF-32BE" : "UTF-32LE");
        return number().map(type -> Lazy.list(count, at -> type.text(buffer, at)))
                .orElseGet(() -> Lazy.list(count, at -> new String(bytes, at * size, size, charset).replace("\0", "")));
    }

    /** A chunk that was not written. */
    byte[] filled(JsonElement fill, int bytes) {
        ByteBuffer chunk = ByteBuffer.allocate(bytes).order(order);
        String text = number().isPresent() && fill.isJsonPrimitive() ? fill.getAsString() : "0";
        double value = text.equals("true") ? 1 : text.equals("false") ? 0 : Double.parseDouble(text);
        while (value != 0 && chunk.hasRemaining()) {
            switch (size) {
                case 1 -> chunk.put((byte) value);
                case 2 -> chunk.putShort(kind == 'f' ? Float.floatToFloat16((float) value) : (short) value);
                case 4 -> chunk.putInt(kind == 'f' ? Float.floatToIntBits((float) value) : (int) (long) value);
                default -> chunk.putLong(kind == 'f' ? Double.doubleToLongBits(value) : (long) value);
            }
        }
        return chunk.array();
    }
}
