package org.zerodel;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.zerodel.support.ForwardingMonitor;
import org.zerodel.support.Monitor;

/**
 * A monitor that keeps what it is told, and passes each message on once. A run that is given one adds to it, so what
 * was said while reading reaches the {@link Result}. Thread-safe.
 */
public final class Journal extends ForwardingMonitor {
    private final Set<String> notes = new LinkedHashSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    public Journal(Monitor listener) {
        super(listener);
    }

    static Journal of(Monitor monitor) {
        return monitor instanceof Journal journal ? journal : new Journal(monitor);
    }

    /** A journal that starts with this one's messages, and whose later ones are passed on with a prefix. */
    synchronized Journal branch(String prefix) {
        Journal branch = new Journal(new ForwardingMonitor(listener) {
            @Override
            public void note(String message) {
                super.note(prefix + message);
            }

            @Override
            public void warn(String message) {
                super.warn(prefix + message);
            }

            @Override
            public void stage(String name, long steps) {
                super.stage(prefix + name, steps);
            }
        });
        branch.notes.addAll(notes);
        branch.warnings.addAll(warnings);
        return branch;
    }

    public synchronized List<String> notes() {
        return List.copyOf(notes);
    }

    public synchronized List<String> warnings() {
        return List.copyOf(warnings);
    }

    @Override
    public synchronized void note(String message) {
        if (notes.add(message)) {
            super.note(message);
        }
    }

    @Override
    public synchronized void warn(String message) {
        if (warnings.add(message)) {
            super.warn(message);
        }
    }
}
