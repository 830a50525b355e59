package org.zerodel.network;

import java.util.Comparator;
import java.util.Locale;
import java.util.regex.Pattern;

/** Gene names as Tetrad can hold them. */
public final class NodeNames {
    /** Tetrad splits on blanks, commas and semicolons, reads a star as a wildcard, and brackets as a node's type. */
    private static final Pattern RESERVED = Pattern.compile("[\\x00-\\x20,;*]|^[(\\[]|%(?=\\p{XDigit}{2})");

    private static final Pattern DIGITS = Pattern.compile("\\d+");

    /** Alphabetical, except that G2 comes before G10. */
    public static final Comparator<String> ORDER =
            Comparator.comparing(NodeNames::padded).thenComparing(Comparator.naturalOrder());

    private NodeNames() {}

    /** Percent-encodes the reserved characters, so any URL decoder gives the name back. */
    public static String of(String gene) {
        return RESERVED.matcher(gene)
                .replaceAll(match ->
                        String.format(Locale.ROOT, "%%%02X", (int) match.group().charAt(0)));
    }

    private static String padded(String name) {
        return DIGITS.matcher(name)
                .replaceAll(match -> "0".repeat(Math.max(0, 20 - match.group().length())) + match.group());
    }
}
