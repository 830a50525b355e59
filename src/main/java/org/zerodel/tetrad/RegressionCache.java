package org.zerodel.tetrad;

import java.lang.ref.SoftReference;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SequencedMap;
import java.util.function.Function;
import java.util.function.Supplier;

/** Keeps recently used regressions, which are costly to make and serve one thread at a time. Thread-safe. */
final class RegressionCache<T> {
    /** A regression holds some tens of floats for each cell that it keeps, and most keep a small share. */
    private static final int CELLS_HELD = 4_000_000;

    private final int capacity;
    private final SequencedMap<List<Integer>, SoftReference<T>> idle = new LinkedHashMap<>();

    RegressionCache(int cells) {
        capacity = Math.clamp(CELLS_HELD / Math.max(1, cells), 4, 512);
    }

    <R> R use(List<Integer> key, Supplier<T> make, Function<T, R> work) {
        SoftReference<T> held;
        synchronized (idle) {
            held = idle.remove(key);
        }
        T found = held == null ? null : held.get();
        T item = found == null ? make.get() : found;
        R result = work.apply(item);
        synchronized (idle) {
            idle.putLast(key, new SoftReference<>(item));
            if (idle.size() > capacity) {
                idle.pollFirstEntry();
            }
        }
        return result;
    }
}
