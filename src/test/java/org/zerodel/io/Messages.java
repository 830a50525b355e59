package org.zerodel.io;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.zerodel.support.Monitor;

/** Keeps what a reader says. */
final class Messages implements Monitor {
    final List<String> notes = new CopyOnWriteArrayList<>();
    final List<String> warnings = new CopyOnWriteArrayList<>();

    @Override
    public void note(String message) {
        notes.add(message);
    }

    @Override
    public void warn(String message) {
        warnings.add(message);
    }
}
