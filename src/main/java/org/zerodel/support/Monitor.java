package org.zerodel.support;

/** How library code talks to whoever runs it, since it never prints. Called from several threads at once. */
public interface Monitor {
    /** Hears nothing and never asks to stop. */
    Monitor SILENT = new Monitor() {};

    /** Says what was found or decided, as one or more whole sentences. */
    default void note(String message) {}

    /** Says something that may change how the result should be read. */
    default void warn(String message) {}

    /** Starts a stage, which ends the one before. {@code steps} is negative when unknown. */
    default void stage(String name, long steps) {}

    /** Counts finished steps of the current stage. */
    default void advance(long steps) {}

    /** Whether a search should end now and return the best network so far. Polled often, so keep it cheap. */
    default boolean stopRequested() {
        return false;
    }
}
