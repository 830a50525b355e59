package org.zerodel.python;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.zerodel.support.Monitor;

/** The Python package's monitor. It is written in Java because searches poll it too often to call into Python. */
public final class Messages implements Monitor {
    private final List<String> notes = new CopyOnWriteArrayList<>();
    private final List<String> warnings = new CopyOnWriteArrayList<>();
    private volatile boolean stopRequested;

    @Override
    public void note(String message) {
        notes.add(message);
    }

    @Override
    public void warn(String message) {
        warnings.add(message);
    }

    @Override
    public boolean stopRequested() {
        return stopRequested;
    }

    public void requestStop() {
        stopRequested = true;
    }

    public List<String> notes() {
        return List.copyOf(notes);
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }
}
