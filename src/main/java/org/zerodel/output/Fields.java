package org.zerodel.output;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.regex.Pattern;

/** Names and numbers as they stand in a delimited file that programs and spreadsheets both open. */
public final class Fields {
    private static final Pattern FORMULA = Pattern.compile("'*[=+\\-@\t\r].*", Pattern.DOTALL);
    private static final Pattern NEEDS_QUOTES = Pattern.compile("^#|[\"\t\r\n]");
    private static final MathContext DIGITS = new MathContext(7);

    private Fields() {}

    /** The name, after an apostrophe if a spreadsheet would run it as a formula. Our readers undo this. */
    public static String guard(String name) {
        return FORMULA.matcher(name).matches() ? "'" + name : name;
    }

    /** The name as a field of a tab-separated file. */
    public static String text(String name) {
        String guarded = guard(name);
        return NEEDS_QUOTES.matcher(guarded).find() ? '"' + guarded.replace("\"", "\"\"") + '"' : guarded;
    }

    /** Seven significant digits, or NA. */
    public static String number(double value) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "NA" : value > 0 ? "Inf" : "-Inf";
        }
        String quick = quickly(Math.abs(value));
        if (!quick.isEmpty()) {
            return value < 0 ? "-" + quick : quick;
        }
        BigDecimal rounded = BigDecimal.valueOf(value).round(DIGITS).stripTrailingZeros();
        return rounded.scale() < 0
                ? rounded.toPlainString()
                : rounded.toString().toLowerCase(Locale.ROOT);
    }

    /** The same digits without BigDecimal, for tables of millions. Empty outside 1e-6 to 1e6, or near a tie in rounding. */
    private static String quickly(double size) {
        if (size < 1e-6 || size >= 1e6) {
            return "";
        }
        int places = 0;
        double scaled = size;
        for (; scaled < 1e6; places++) {
            scaled *= 10;
        }
        long digits = Math.round(scaled);
        if (Math.abs(scaled - (double) digits) > 0.499) {
            return "";
        }
        for (; places > 0 && digits % 10 == 0; places--) {
            digits /= 10;
        }
        String text = Long.toString(digits);
        int whole = text.length() - places;
        if (places == 0) {
            return text;
        }
        return whole > 0 ? text.substring(0, whole) + "." + text.substring(whole) : "0." + "0".repeat(-whole) + text;
    }

    /** Writes fields that are already in their final form as one tab-separated line. */
    public static void line(Writer out, String... fields) throws IOException {
        out.write(String.join("\t", fields));
        out.write('\n');
    }
}
