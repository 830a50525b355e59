package org.zerodel;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.zerodel.support.Monitor;

/** Passes everything on to another monitor; a subclass changes what it needs to. */
class Relay implements Monitor {
    final Monitor listener;

    Relay(Monitor listener) {
        this.listener = listener;
    }

    /** The same monitor, asking to stop once {@code limit} has passed from now. */
    static Monitor stoppingAfter(Duration limit, Monitor monitor) {
        long start = System.nanoTime();
        long nanos = TimeUnit.NANOSECONDS.convert(limit);
        return new Relay(monitor) {
            @Override
            public boolean stopRequested() {
                return super.stopRequested() || System.nanoTime() - start >= nanos;
            }
        };
    }

    @Override
    public void note(String message) {
        listener.note(message);
    }

    @Override
    public void warn(String message) {
        listener.warn(message);
    }

    @Override
    public void stage(String name, long steps) {
        listener.stage(name, steps);
    }

    @Override
    public void advance(long steps) {
        listener.advance(steps);
    }

    @Override
    public boolean stopRequested() {
        return listener.stopRequested();
    }
}
