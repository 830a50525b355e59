package org.zerodel.support;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;

/** Passes progress on, and holds notes and warnings back until the work that they are about is known to be kept. */
public final class HeldMessages extends ForwardingMonitor {
    private final Queue<Runnable> held = new ConcurrentLinkedQueue<>();

    public HeldMessages(Monitor listener) {
        super(listener);
    }

    @Override
    public void note(String message) {
        held.add(() -> listener.note(message));
    }

    @Override
    public void warn(String message) {
        held.add(() -> listener.warn(message));
    }

    /** Runs the work. If it refuses its input, what was said so far may explain why, and is released. */
    public <T> T releasedOnRefusal(Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException refusal) {
            release();
            throw refusal;
        }
    }

    public void release() {
        held.forEach(Runnable::run);
        held.clear();
    }
}
