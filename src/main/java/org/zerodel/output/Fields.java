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
        BigDecimal rounded = BigDecimal.valueOf(value).round(DIGITS).stripTrailingZeros();
        return rounded.scale() < 0
                ? rounded.toPlainString()
                : rounded.toString().toLowerCase(Locale.ROOT);
    }

    /** Writes fields that are already in their final form as one tab-separated line. */
    public static void line(Writer out, String... fields) throws IOException {
        out.write(String.join("\t", fields));
        out.write('\n');
    }
}
