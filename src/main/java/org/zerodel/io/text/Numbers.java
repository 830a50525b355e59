package org.zerodel.io.text;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.regex.Pattern;

/** Reads decimal numbers straight from bytes. Holds a position, so each thread needs its own. */
public final class Numbers {
    private static final Pattern DECIMAL = Pattern.compile("[-+]?+(\\d++[.,]?+\\d*+|[.,]\\d++)([eE][-+]?+\\d++)?+");
    private static final Pattern NOT_FINITE = Pattern.compile("(?i)[-+]?(inf|infinity|nan)|#[a-z/0]+[!?]");
    private static final Pattern THOUSANDS_OR_DECIMALS = Pattern.compile("-?[1-9]\\d{0,2},\\d{3}");
    private static final long EXACT_IN_A_DOUBLE = 1L << 53;
    private static final int DIGITS_IN_A_LONG = 18;
    private static final double[] POWERS_OF_TEN = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18
    };

    private int stop;

    /** Whether this is a number, with a decimal point or comma. */
    public static boolean isNumber(String field) {
        return DECIMAL.matcher(field).matches();
    }

    /** Whether this stands where a number should: NaN, an infinity, a missing value or a spreadsheet's error. */
    public static boolean isFailedNumber(String field) {
        return Names.isMissing(field) || NOT_FINITE.matcher(field).matches();
    }

    /** Whether this is a number such as 1,234, whose comma may mark thousands or decimals. */
    public static boolean mayHaveThousands(String field) {
        return THOUSANDS_OR_DECIMALS.matcher(field).matches();
    }

    /** Where the last {@link #scan} ended. */
    public int stop() {
        return stop;
    }

    /** The number that starts at {@code from}, or NaN if none does. {@code mark} is the decimal mark. */
    public double scan(byte[] bytes, int from, int limit, int mark) {
        int at = from;
        boolean negative = at < limit && bytes[at] == '-';
        if (negative) {
            at++;
        }
        int first = at;
        long digits = 0;
        while (at < limit && isDigit(bytes[at])) {
            digits = 10 * digits + (bytes[at++] - '0');
        }
        int count = at - first;
        int decimals = 0;
        if (at < limit && bytes[at] == mark) {
            first = ++at;
            while (at < limit && isDigit(bytes[at])) {
                digits = 10 * digits + (bytes[at++] - '0');
            }
            decimals = at - first;
            count += decimals;
        }
        stop = at;
        if (count == 0) {
            return Double.NaN;
        }
        if (count > DIGITS_IN_A_LONG || digits > EXACT_IN_A_DOUBLE || (at < limit && (bytes[at] | 32) == 'e')) {
            return scanLong(bytes, from, limit, mark);
        }
        // Both operands are exact, so the quotient is correctly rounded.
        double value = decimals == 0 ? (double) digits : (double) digits / POWERS_OF_TEN[decimals];
        return negative ? -value : value;
    }

    private double scanLong(byte[] bytes, int from, int limit, int mark) {
        if (stop < limit && (bytes[stop] | 32) == 'e') {
            stop += stop + 1 < limit && (bytes[stop + 1] == '-' || bytes[stop + 1] == '+') ? 2 : 1;
            int first = stop;
            while (stop < limit && isDigit(bytes[stop])) {
                stop++;
            }
            if (stop == first) {
                return Double.NaN;
            }
        }
        if (mark != ',') {
            return JavaDoubleParser.parseDouble(bytes, from, stop - from);
        }
        byte[] pointed = new byte[stop - from];
        for (int i = 0; i < pointed.length; i++) {
            pointed[i] = bytes[from + i] == ',' ? (byte) '.' : bytes[from + i];
        }
        return JavaDoubleParser.parseDouble(pointed);
    }

    private static boolean isDigit(byte b) {
        return b >= '0' && b <= '9';
    }
}
