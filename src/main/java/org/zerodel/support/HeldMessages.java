package org.zerodel.support;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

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

    public void release() {
        held.forEach(Runnable::run);
        held.clear();
    }
}
