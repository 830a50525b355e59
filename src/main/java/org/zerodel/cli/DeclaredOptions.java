package org.zerodel.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.zerodel.Options;
import org.zerodel.option.Flag;
import org.zerodel.option.Flags;
import org.zerodel.option.Range;
import org.zerodel.support.InputException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

/** A mixin with the flags that {@link Flags} declares for one stage, or with some chosen ones. */
abstract class DeclaredOptions {
    private final Map<Flag<?>, OptionSpec> specs = new LinkedHashMap<>();

    DeclaredOptions(Flag.Stage stage) {
        this(Flags.all().stream().filter(flag -> flag.stage() == stage).toList());
    }

    DeclaredOptions(List<? extends Flag<?>> flags) {
        flags.forEach(flag -> specs.put(flag, spec(flag)));
    }

    /** The first of these flags that was given. */
    final Optional<Flag<?>> anyGiven() {
        return specs.keySet().stream().filter(flag -> text(flag).isPresent()).findFirst();
    }

    @Spec
    final void addTo(CommandSpec mixin) {
        specs.values().forEach(mixin::addOption);
    }

    /** These options with the flags that were given, but for those that describe the input. */
    final Options applyTo(Options base) {
        Options options = base;
        for (Flag<?> flag : specs.keySet()) {
            Optional<String> text = text(flag);
            if (text.isPresent() && !Flags.describesInput(flag)) {
                options = options.with(flag.name(), text.get());
            }
        }
        return options;
    }

    /** The flags given that describe the input, by their key in run.json. */
    final Map<String, String> inputs() {
        Map<String, String> given = new LinkedHashMap<>();
        specs.keySet().stream()
                .filter(Flags::describesInput)
                .forEach(flag -> value(flag).ifPresent(value -> given.put(flag.key(), value.toString())));
        return given;
    }

    final <T> Optional<T> value(Flag<T> flag) {
        return text(flag).map(flag::parse);
    }

    /** The text itself, if it spells a value of this flag. */
    static String readable(Flag<?> flag, String text) {
        try {
            Object unused = flag.range().read(text);
            return text;
        } catch (InputException e) {
            throw new TypeConversionException(e.getMessage());
        }
    }

    private Optional<String> text(Flag<?> flag) {
        Object value = Objects.requireNonNull(specs.get(flag)).getValue();
        return Optional.ofNullable(value)
                .map(given -> given instanceof List<?> names
                        ? String.join(",", names.stream().map(Object::toString).toList())
                        : given.toString());
    }

    private static OptionSpec spec(Flag<?> flag) {
        Range<?> range = flag.range();
        // A long list of choices would push every description to the right, so it stands in the description.
        boolean listed = range.label().length() > "rows|columns".length();
        String help = (listed ? range.label().replace("|", ", ") + ". " : "") + flag.description();
        OptionSpec.Builder spec = OptionSpec.builder(flag.toString()).description(help.replace("%", "%%"));
        return switch (range.kind()) {
            case SWITCH -> spec.type(Boolean.class).negatable(true).build();
            case NAMES ->
                spec.paramLabel(range.label())
                        .type(List.class)
                        .auxiliaryTypes(String.class)
                        .splitRegex(",")
                        .build();
            default ->
                spec.paramLabel(listed ? "NAME" : range.label())
                        .type(String.class)
                        .converters(text -> readable(flag, text))
                        .build();
        };
    }
}
