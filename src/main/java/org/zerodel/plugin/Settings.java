package org.zerodel.plugin;

import edu.cmu.tetrad.util.ParamDescription;
import edu.cmu.tetrad.util.ParamDescriptions;
import edu.cmu.tetrad.util.Parameters;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.zerodel.Options;
import org.zerodel.independence.DeletionRule;
import org.zerodel.independence.Untestable;
import org.zerodel.option.Flag;
import org.zerodel.option.Flags;
import org.zerodel.option.Range;
import org.zerodel.support.InputException;
import org.zerodel.support.Words;

/** Reads our options from Tetrad's parameters. */
public final class Settings {
    private final Parameters parameters;

    /** Reads a copy, because reading writes to Tetrad's parameters and bootstrap threads share them. */
    public Settings(Parameters parameters) {
        synchronized (parameters) {
            this.parameters = new Parameters(parameters);
        }
    }

    /** Without this, Tetrad takes each of our parameters to be the integer 0. */
    public static synchronized void register() {
        Descriptor.BUNDLED
                .parameters()
                .forEach(parameter -> ParamDescriptions.getInstance().put(parameter.name(), describe(parameter)));
    }

    private static ParamDescription describe(Descriptor.Parameter p) {
        String value = p.defaultValue();
        return switch (p.type()) {
            case "integer" ->
                new ParamDescription(
                        p.name(),
                        p.label(),
                        p.help(),
                        Integer.valueOf(value),
                        Integer.parseInt(p.min()),
                        Integer.parseInt(p.max()));
            case "double" ->
                new ParamDescription(
                        p.name(),
                        p.label(),
                        p.help(),
                        Double.valueOf(value),
                        Double.parseDouble(p.min()),
                        Double.parseDouble(p.max()));
            case "boolean" -> new ParamDescription(p.name(), p.label(), p.help(), Boolean.valueOf(value));
            default -> new ParamDescription(p.name(), p.label(), p.help(), value);
        };
    }

    /**
     * The options among these parameters. Tetrad keeps no record of which were set, so one that has its default counts
     * as unset.
     */
    public Options options(List<String> names) {
        Options options = Options.DEFAULT;
        for (Flag<?> flag : Flags.all()) {
            String name = flag.parameter().map(Flag.Parameter::name).orElse("");
            if (names.contains(name)) {
                String text = text(parameters.get(name));
                Object value = read(name, flag.range(), text);
                String usual = text(ParamDescriptions.getInstance().get(name).getDefaultValue());
                options = value.equals(flag.range().read(usual)) ? options : options.with(flag.name(), text);
            }
        }
        return options;
    }

    /** py-tetrad hands on a whole number as a double. */
    private static String text(Object value) {
        return value instanceof Number number && number.doubleValue() == number.longValue()
                ? Long.toString(number.longValue())
                : value.toString().strip();
    }

    private static <T> T read(String name, Range<T> range, String text) {
        T value;
        try {
            value = range.read(text);
        } catch (InputException e) {
            throw new InputException(
                    "The parameter " + Labels.of(name) + " is '" + text + "'. Choose " + range.form() + ".", e);
        }
        if (!range.allows().test(value)) {
            throw new InputException(
                    "The parameter " + Labels.of(name) + " " + range.rule() + ", but is " + text + ".");
        }
        return value;
    }

    public DeletionRule deletion() {
        return choice("zeroDelDeletion", DeletionRule.class);
    }

    public Untestable untestable() {
        return choice("zeroDelUntestable", Untestable.class);
    }

    public double number(String name) {
        if (parameters.get(name) instanceof Number number) {
            return number.doubleValue();
        }
        throw new InputException(
                "The parameter " + Labels.of(name) + " must be a number, but is " + parameters.get(name) + ".");
    }

    /** Only the GUI enforces bounds; the harness and py-tetrad pass on anything. */
    public int integer(String name) {
        ParamDescription bounds = ParamDescriptions.getInstance().get(name);
        double value = number(name);
        if (value < bounds.getLowerBoundInt() || value > bounds.getUpperBoundInt() || value != Math.rint(value)) {
            throw new InputException(
                    "The parameter " + Labels.of(name) + " must be a whole number from " + bounds.getLowerBoundInt()
                            + " to " + bounds.getUpperBoundInt() + ", but is " + parameters.get(name) + ".");
        }
        return (int) value;
    }

    public <E extends Enum<E>> E choice(String name, Class<E> type) {
        String text = parameters.getString(name).strip();
        List<E> values = Arrays.asList(type.getEnumConstants());
        return values.stream()
                .filter(value -> Words.of(value).equalsIgnoreCase(text.replace('_', '-')))
                .findFirst()
                .orElseThrow(() ->
                        new InputException("The parameter " + Labels.of(name) + " is '" + text + "'. Choose one of "
                                + values.stream().map(Words::of).collect(Collectors.joining(", ")) + "."));
    }
}
