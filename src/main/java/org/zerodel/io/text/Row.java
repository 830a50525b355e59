package org.zerodel.io.text;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The fields of one line of a table. */
public record Row(long line, List<String> fields) {
    /** The field in this column, or the empty string if the row is shorter. */
    public String get(int column) {
        return column < fields.size() ? fields.get(column) : "";
    }

    /** The number of fields, not counting empty ones at the end. */
    public int width() {
        int width = fields.size();
        while (width > 0 && fields.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    /** The number of fields that are not empty. */
    public int filled() {
        return (int) fields.stream().filter(field -> !field.isEmpty()).count();
    }

    /** The most common of these numbers; of equally common ones, the one that gets there last. */
    public static int usual(int[] widths) {
        Map<Integer, Integer> votes = new HashMap<>();
        int best = 0;
        for (int width : widths) {
            if (votes.merge(width, 1, Integer::sum) >= votes.getOrDefault(best, 0)) {
                best = width;
            }
        }
        return best;
    }
}
