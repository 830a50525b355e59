package org.zerodel.io.hdf5;

import java.util.function.Supplier;

/** An inconsistency inside an HDF5 file. {@link HdfFiles} turns it into the user's message. */
final class Damage extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Damage(String problem) {
        super(problem);
    }

    Damage(String problem, Throwable cause) {
        super(problem, cause);
    }

    /** Lets jHDF read some of a file's structure. That is small, unless a size in it is false, which jHDF believes. */
    static <T> T guard(Supplier<T> reading) {
        try {
            return reading.get();
        } catch (OutOfMemoryError e) {
            throw new Damage("a part of its HDF5 structure states an impossible size", e);
        }
    }
}
