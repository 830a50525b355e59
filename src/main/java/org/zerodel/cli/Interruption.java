package org.zerodel.cli;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jline.utils.Signals;

/**
 * While open, turns Ctrl-C or a polite kill into a request to stop, and a second one into an exit. A shutdown hook
 * would not do: Tetrad cannot be loaded once the JVM is shutting down, and a second Ctrl-C would go unheard.
 */
final class Interruption implements AutoCloseable {
    private static final Map<String, Integer> EXIT_CODES = Map.of("INT", 130, "TERM", 143);

    /** The timeout command signals the process and then its whole group. */
    private static final long ECHO_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final Map<String, Object> earlierHandlers = new HashMap<>();
    private final Runnable requestStop;
    private int exitCode;
    private long heardAt;

    Interruption(Runnable requestStop) {
        this.requestStop = requestStop;
        EXIT_CODES.forEach((signal, code) -> earlierHandlers.put(signal, Signals.register(signal, () -> hear(code))));
    }

    /** The shell's usual code for the signal that came, or 0 if none did. */
    synchronized int exitCode() {
        return exitCode;
    }

    @Override
    public void close() {
        earlierHandlers.forEach(Signals::unregister);
    }

    private synchronized void hear(int code) {
        if (exitCode == 0) {
            exitCode = code;
            heardAt = System.nanoTime();
            requestStop.run();
        } else if (System.nanoTime() - heardAt > ECHO_NANOS) {
            Runtime.getRuntime().halt(code);
        }
    }
}
