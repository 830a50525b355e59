package org.zerodel.plugin;

import edu.cmu.tetrad.util.ParamDescriptions;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.zerodel.option.Flag;
import org.zerodel.option.Flags;
import org.zerodel.support.InputException;

/** Names a parameter in a message: by the label that the GUI shows, and by the name that programs set. */
public final class Labels {
    /** A flag, and the next word, which may be its value. */
    private static final Pattern FLAG = Pattern.compile("(?<![\\w-])--([a-z][a-z-]*)(?: (\\w[\\w-]*))?");

    /** The choices or the range, at the end of a label. */
    private static final Pattern HINT = Pattern.compile("\\s*\\([^(]*\\)\\s*$");

    private Labels() {}

    /** Such as {@code "Deletion rule" (zeroDelDeletion)}. */
    public static String of(String parameter) {
        String label = ParamDescriptions.getInstance().get(parameter).getShortDescription();
        return '"' + HINT.matcher(label).replaceFirst("") + "\" (" + parameter + ")";
    }

    /** A message of the entry point's, which names options as flags, in Tetrad's words. */
    static String forFlags(String message) {
        return FLAG.matcher(message).replaceAll(found -> Matcher.quoteReplacement(forFlag(found)));
    }

    static <T> T inErrors(Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException e) {
            throw new InputException(forFlags(String.valueOf(e.getMessage())), e);
        }
    }

    private static String forFlag(MatchResult found) {
        return Flags.all().stream()
                .filter(flag -> flag.name().equals(found.group(1)))
                .findFirst()
                .map(flag -> flag.parameter()
                        .map(parameter -> of(parameter.name()) + following(flag, found.group(2)))
                        .orElse("the command line's " + found.group()))
                .orElse(found.group());
    }

    private static String following(Flag<?> flag, @Nullable String word) {
        if (word == null) {
            return "";
        }
        boolean isValue = Character.isDigit(word.charAt(0))
                || Arrays.asList(flag.range().label().split("\\|")).contains(word);
        return (isValue ? " set to " : " ") + word;
    }
}
