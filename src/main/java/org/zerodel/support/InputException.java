package org.zerodel.support;

/** Bad input or usage. The message stands alone: it says where, what is wrong, and what to do. */
public final class InputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    public InputException(String message) {
        super(message);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
    }
}
