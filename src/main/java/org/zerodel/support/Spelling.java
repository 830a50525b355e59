package org.zerodel.support;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds what a mistyped name may have meant. */
public final class Spelling {
    private static final int MOST_SLIPS = 2;
    private static final int MOST_SUGGESTED = 3;

    private static final Pattern MARKS = Pattern.compile("[ ._-]");

    private Spelling() {}

    /** " Did you mean A or B?", or nothing if no known name is near. */
    public static String suggestion(String typed, Collection<String> known) {
        String wanted = typed.toLowerCase(Locale.ROOT);
        List<String> near = known.stream()
                .filter(name -> isNear(wanted, name.toLowerCase(Locale.ROOT)))
                .sorted(Comparator.comparingInt(name -> distance(wanted, name.toLowerCase(Locale.ROOT))))
                .limit(MOST_SUGGESTED)
                .toList();
        return near.isEmpty() ? "" : " Did you mean " + String.join(" or ", near) + "?";
    }

    /** Any two very short names are a slip or two apart. */
    private static boolean isNear(String a, String b) {
        int shorter = Math.min(a.length(), b.length());
        return distance(a, b) <= Math.min(MOST_SLIPS, shorter / 2) || (shorter > 3 && (a.contains(b) || b.contains(a)));
    }

    /** Levenshtein's. */
    private static int distance(String a, String b) {
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 0; i < a.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 0; j < b.length(); j++) {
                int replaced = diagonal + (a.charAt(i) == b.charAt(j) ? 0 : 1);
                diagonal = row[j + 1];
                row[j + 1] = Math.min(replaced, Math.min(row[j], diagonal) + 1);
            }
        }
        return row[b.length()];
    }

    /** The name itself if it is known, or else the only known one that differs in letter case, spaces and punctuation. */
    public static Optional<String> meant(String name, Collection<String> known) {
        if (known.contains(name)) {
            return Optional.of(name);
        }
        String wanted = plain(name);
        List<String> alike =
                known.stream().filter(other -> plain(other).equals(wanted)).toList();
        return alike.size() == 1 ? Optional.of(alike.getFirst()) : Optional.empty();
    }

    /** Marks are made alike and not dropped, so that res.1.0 is not res.10. */
    private static String plain(String name) {
        return MARKS.matcher(name.strip().toLowerCase(Locale.ROOT)).replaceAll("_");
    }
}
