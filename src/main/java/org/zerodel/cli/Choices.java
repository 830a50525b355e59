package org.zerodel.cli;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.zerodel.Method;
import org.zerodel.independence.Untestable;
import org.zerodel.support.Words;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** An enum as the command line spells it: both the converter of a flag and the list of values in its help. */
abstract class Choices<E extends Enum<E>> implements ITypeConverter<E>, Iterable<String> {
    private final List<E> values;

    Choices(Class<E> type) {
        this.values = Arrays.asList(type.getEnumConstants());
    }

    @Override
    public E convert(String text) {
        return values.stream()
                .filter(value -> Words.of(value).equalsIgnoreCase(text.replace('_', '-')))
                .findFirst()
                .orElseThrow(
                        () -> new TypeConversionException("'" + text + "' is not one of " + String.join(", ", this)));
    }

    @Override
    public Iterator<String> iterator() {
        return values.stream().map(Words::of).iterator();
    }

    static final class Methods extends Choices<Method> {
        Methods() {
            super(Method.class);
        }
    }

    static final class Untestables extends Choices<Untestable> {
        Untestables() {
            super(Untestable.class);
        }
    }
}
