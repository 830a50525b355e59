package org.zerodel.support;

import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** Passes everything on to another monitor; a subclass changes what it needs to. */
public class ForwardingMonitor implements Monitor {
    protected final Monitor listener;

    public ForwardingMonitor(Monitor listener) {
        this.listener = listener;
    }

    /** The same monitor, asking to stop once {@code limit} has passed from now. */
    public static Monitor stoppingAfter(Duration limit, Monitor monitor) {
        long start = System.nanoTime();
        long nanos = TimeUnit.NANOSECONDS.convert(limit);
        return new ForwardingMonitor(monitor) {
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
