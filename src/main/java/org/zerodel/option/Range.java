package org.zerodel.option;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.zerodel.support.InputException;

/**
 * The values that an option takes, and how they are read from text.
 *
 * @param label stands for the value in a usage line
 * @param form completes "'x' is not ...", for text that cannot be read
 * @param rule completes "--flag ...", for a value that was read but is not allowed
 * @param min the bounds of a number, both included; infinite for other kinds
 */
public record Range<T>(
        Kind kind,
        String label,
        String form,
        Function<String, T> reader,
        Predicate<T> allows,
        String rule,
        double min,
        double max) {
    /** What a front end needs to know to take a value. */
    public enum Kind {
        TEXT,
        WHOLE,
        REAL,
        SWITCH,
        NAMES,
        FILE
    }

    private static final Pattern SPAN = Pattern.compile("(\\d{1,9}(?:\\.\\d*)?|\\.\\d+) ?(ms|s|sec|m|min|h|d|)");

    static final Range<Path> FILE = any(Kind.FILE, "FILE", "a path", Path::of);
    static final Range<String> NAME = any(Kind.TEXT, "NAME", "a name", text -> text);
    static final Range<String> FILE_OR_NAME = any(Kind.TEXT, "FILE|COLUMN", "a path or a name", text -> text);
    static final Range<List<String>> NAMES = any(Kind.NAMES, "NAME", "a list of names", Range::names);
    static final Range<String> COLUMN = any(Kind.TEXT, "COLUMN", "a name", text -> text);
    static final Range<List<String>> LABELS = any(Kind.NAMES, "LABEL", "a list of labels", Range::names);
    static final Range<Long> LONG = any(Kind.WHOLE, "N", "a whole number", Long::valueOf);
    static final Range<Boolean> SWITCH =
            any(Kind.SWITCH, "", "true or false", text -> Boolean.valueOf(word(text, List.of("true", "false"))));
    static final Range<Duration> TIME = any(Kind.TEXT, "TIME", "a time such as 90, 90s, 15m or 2h", Range::time)
            .where(Duration::isPositive, "must be above 0");

    static Range<String> oneOf(String... words) {
        return any(
                Kind.TEXT, String.join("|", words), "one of " + String.join(", ", words), t -> word(t, List.of(words)));
    }

    /** One of these words, or a whole number from 0 on. */
    static Range<String> countOr(String... words) {
        return any(
                Kind.TEXT,
                String.join("|", words) + "|N",
                String.join(", ", words) + " or a whole number of 0 or more",
                text -> text.matches("\\d{1,9}") ? Integer.valueOf(text).toString() : word(text, List.of(words)));
    }

    static Range<Integer> from(int min, String rule) {
        return from(min, Integer.MAX_VALUE, rule);
    }

    /** Both bounds are included. */
    static Range<Integer> from(int min, int max, String rule) {
        return new Range<>(
                Kind.WHOLE, "N", "a whole number", Integer::valueOf, n -> n >= min && n <= max, rule, min, max);
    }

    /** Neither bound is included. */
    static Range<Double> between(double low, double high, String label, String rule) {
        return new Range<>(
                Kind.REAL,
                label,
                "a number",
                Double::valueOf,
                x -> x > low && x < high,
                rule,
                Math.nextUp(low),
                Math.nextDown(high));
    }

    /** The value that this text spells, allowed or not. A refusal does not name the option. */
    public T read(String text) {
        try {
            return reader.apply(text);
        } catch (IllegalArgumentException e) {
            throw new InputException("'" + text + "' is not " + form, e);
        }
    }

    private Range<T> where(Predicate<T> allows, String rule) {
        return new Range<>(kind, label, form, reader, allows, rule, min, max);
    }

    private static <T> Range<T> any(Kind kind, String label, String form, Function<String, T> reader) {
        return new Range<>(
                kind, label, form, reader, value -> true, "", Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    private static String word(String text, List<String> words) {
        return words.stream()
                .filter(text.replace('_', '-')::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(IllegalArgumentException::new);
    }

    private static List<String> names(String text) {
        return Arrays.stream(text.split(","))
                .map(String::strip)
                .filter(name -> !name.isEmpty())
                .toList();
    }

    private static Duration time(String text) {
        Matcher span = SPAN.matcher(text.strip().toLowerCase(Locale.ROOT));
        if (!span.matches()) {
            throw new IllegalArgumentException();
        }
        long unit =
                switch (span.group(2)) {
                    case "ms" -> 1;
                    case "m", "min" -> 60_000;
                    case "h" -> 3_600_000;
                    case "d" -> 86_400_000;
                    default -> 1000;
                };
        return Duration.ofMillis((long) Math.ceil(Double.parseDouble(span.group(1)) * unit));
    }
}
