package org.zerodel.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** While open, turns Ctrl-C or a polite kill into a request to stop, and holds the JVM until the work is saved. */
final class Interruption implements AutoCloseable {
    /** Java ignores a second Ctrl-C, so the wait must end by itself. */
    private static final int LONGEST_WAIT_SECONDS = 120;

    private final CountDownLatch closed = new CountDownLatch(1);
    private final Thread hook;

    Interruption(Runnable requestStop) {
        hook = new Thread(
                () -> {
                    requestStop.run();
                    awaitClose();
                },
                "zerodel-interruption");
        Runtime.getRuntime().addShutdownHook(hook);
    }

    @Override
    public void close() {
        closed.countDown();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException alreadyRunning) {
            // The JVM is on its way out, and ends with the signal's exit code now that the hook is released.
        }
    }

    private void awaitClose() {
        try {
            boolean unused = closed.await(LONGEST_WAIT_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
