package org.zerodel.io.hdf5;

/** An inconsistency inside an HDF5 file. {@link HdfFiles} turns it into the user's message. */
final class Damage extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Damage(String problem) {
        super(problem);
    }

    Damage(String problem, Throwable cause) {
        super(problem, cause);
    }
}
