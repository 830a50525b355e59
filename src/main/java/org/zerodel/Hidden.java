package org.zerodel;

import java.util.OptionalInt;
import org.zerodel.option.Flags;

/** How many hidden programmes the count model allows for: cell types, states and batches that nobody annotated. */
public final class Hidden {
    /** As many as the data shows. */
    public static final Hidden AUTO = new Hidden("auto");

    public static final Hidden NONE = new Hidden("none");

    private final String word;

    private Hidden(String word) {
        this.word = word;
    }

    /** This many, or fewer if no genes follow the rest. */
    public static Hidden of(int programmes) {
        return parse(Integer.toString(programmes));
    }

    static Hidden parse(String text) {
        String word = Flags.HIDDEN.parse(text);
        return word.equals("0") ? NONE : new Hidden(word);
    }

    /** Empty if the data decides. */
    public OptionalInt count() {
        return equals(AUTO) ? OptionalInt.empty() : OptionalInt.of(equals(NONE) ? 0 : Integer.parseInt(word));
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Hidden hidden && word.equals(hidden.word);
    }

    @Override
    public int hashCode() {
        return word.hashCode();
    }

    /** As the command line spells it. */
    @Override
    public String toString() {
        return word;
    }
}
