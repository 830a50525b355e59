package org.zerodel.option;

import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.zerodel.support.InputException;

/**
 * An option of a run. In a message it reads as on the command line: {@code --top-genes}.
 *
 * @param fallback the default; null if there is none, or if it depends on other options or on the data
 * @param inTetrad null if it is none of Tetrad's parameters
 */
public record Flag<T>(
        Stage stage,
        String name,
        Range<T> range,
        @Nullable T fallback,
        String help,
        @Nullable Parameter inTetrad) {
    /** Which commands take it: those that go through this stage. */
    public enum Stage {
        READ,
        PREPARE,
        TEST,
        SEARCH,
        RUN
    }

    /** An option's name among Tetrad's parameters, and the label of its field in the GUI. */
    public record Parameter(String name, String label) {}

    /** Its name in Python and in run.json. */
    public String key() {
        return name.replace('-', '_');
    }

    /** The help, which ends with the default. */
    public String description() {
        return fallback == null ? help : help + " Default: " + fallback + ".";
    }

    /** For an option that declares one. */
    public T defaultValue() {
        return Objects.requireNonNull(fallback, name);
    }

    public Optional<Parameter> parameter() {
        return Optional.ofNullable(inTetrad);
    }

    /** The value that this text spells, if it is allowed. */
    public T parse(String text) {
        T value;
        try {
            value = range.read(text);
        } catch (InputException e) {
            throw new InputException(key() + ": " + e.getMessage() + ".", e);
        }
        return check(value);
    }

    /** The same value, if it is allowed. */
    public T check(T value) {
        if (!range.allows().test(value)) {
            Object shown = value instanceof Duration time ? time.toSeconds() : value;
            throw new InputException(this + " " + range.rule() + ", but is " + shown + ".");
        }
        return value;
    }

    @Override
    public String toString() {
        return "--" + name;
    }
}
