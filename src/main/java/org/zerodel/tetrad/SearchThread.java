package org.zerodel.tetrad;

import edu.cmu.tetrad.graph.Graph;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicReference;
import org.zerodel.support.Monitor;

/** Runs one of Tetrad's searches on a thread of its own, because interrupting it is the only way to stop it. */
final class SearchThread {
    private static final Duration POLL = Duration.ofMillis(20);

    private final Monitor monitor;
    private final AtomicReference<Throwable> failure = new AtomicReference<>();
    private volatile boolean stopped;

    SearchThread(Monitor monitor) {
        this.monitor = monitor;
    }

    /** Whether the search has been told to end, or has failed. Once true, it stays so. */
    boolean ending() {
        if (!stopped && monitor.stopRequested()) {
            stopped = true;
        }
        return stopped || failure.get() != null;
    }

    /** For failures on Tetrad's own threads, which it would swallow. */
    void fail(Throwable cause) {
        if (!stopped) {
            failure.compareAndSet(null, cause);
        }
    }

    /**
     * The search's graph, or nothing if it was stopped.
     *
     * @param grace how long to wait for a stopped search to end
     */
    Optional<Graph> run(Callable<Graph> search, Duration grace) {
        AtomicReference<Graph> graph = new AtomicReference<>();
        Thread thread = Thread.ofPlatform()
                .daemon()
                .name("tetrad-search")
                .start(() -> graph.set(Silence.during(() -> {
                    try {
                        return search.call();
                    } catch (Exception | Error e) {
                        fail(e);
                        return null;
                    }
                })));
        await(thread, grace);
        if (failure.get() instanceof RuntimeException e) {
            throw e;
        }
        if (failure.get() instanceof Error e) {
            throw e;
        }
        if (failure.get() != null) {
            throw new IllegalStateException("Tetrad's search failed.", failure.get());
        }
        return stopped ? Optional.empty() : Optional.ofNullable(graph.get());
    }

    private void await(Thread thread, Duration grace) {
        boolean interrupted = false;
        long waited = 0;
        while (thread.isAlive() && waited <= grace.toMillis()) {
            try {
                if (!thread.join(POLL) && ending()) {
                    thread.interrupt();
                    waited += POLL.toMillis();
                }
            } catch (InterruptedException e) {
                interrupted = true;
                stopped = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
