package org.zerodel.io.store;

import java.util.function.Supplier;

/** An inconsistency inside a file or store. Whoever opened it turns this into the user's message. */
public final class Damage extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public Damage(String problem) {
        super(problem);
    }

    public Damage(String problem, Throwable cause) {
        super(problem, cause);
    }

    /** Lets a library read some of a file's structure. That is small, unless a size in it is false and is believed. */
    public static <T> T guard(Supplier<T> reading) {
        try {
            return reading.get();
        } catch (OutOfMemoryError e) {
            throw new Damage("a part of its HDF5 structure states an impossible size", e);
        }
    }
}
