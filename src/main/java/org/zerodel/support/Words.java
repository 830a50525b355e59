package org.zerodel.support;

import java.util.List;
import java.util.Locale;

/** Numbers and lists as they stand in a message. */
public final class Words {
    private static final int NAMES_SHOWN = 6;

    private Words() {}

    /** "1,234". */
    public static String number(long value) {
        return String.format(Locale.ROOT, "%,d", value);
    }

    /** "1 gene", "1,234 genes". */
    public static String count(long value, String noun) {
        return number(value) + " " + noun + (value == 1 ? "" : "s");
    }

    /** "A, B, C", cut short as in "A, B, C, D, E, F and 12 more". */
    public static String some(List<String> names) {
        return names.size() <= NAMES_SHOWN + 1
                ? String.join(", ", names)
                : String.join(", ", names.subList(0, NAMES_SHOWN)) + " and " + number(names.size() - NAMES_SHOWN)
                        + " more";
    }

    /** An option's value as the command line spells it: "fisher-z" for {@code FISHER_Z}. */
    public static String of(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The constant that {@link #of} spells this way. */
    public static <E extends Enum<E>> E constant(Class<E> type, String word) {
        return Enum.valueOf(type, word.toUpperCase(Locale.ROOT).replace('-', '_'));
    }
}
