package org.zerodel.support;

import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is made when it is first asked for. A failure is not kept. Thread-safe. */
public final class Lazy<T> implements Supplier<T> {
    private final Supplier<T> maker;
    private @Nullable T value;

    public Lazy(Supplier<T> maker) {
        this.maker = maker;
    }

    @Override
    public synchronized T get() {
        if (value == null) {
            value = maker.get();
        }
        return value;
    }

    public synchronized Optional<T> ifMade() {
        return Optional.ofNullable(value);
    }

    /** A list whose entries are made on each request, since few of a file's annotations are ever used. */
    public static <E> List<E> list(int size, IntFunction<E> entry) {
        return new AbstractList<>() {
            @Override
            public E get(int index) {
                return entry.apply(Objects.checkIndex(index, size));
            }

            @Override
            public int size() {
                return size;
            }
        };
    }
}
