package org.zerodel.io.layers;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.zerodel.support.Monitor;

/** Holds what is said about a matrix until it is known whether that matrix will be used. */
final class HeldMessages implements Monitor {
    private final List<Consumer<Monitor>> said = new ArrayList<>();

    @Override
    public synchronized void note(String message) {
        said.add(monitor -> monitor.note(message));
    }

    @Override
    public synchronized void warn(String message) {
        said.add(monitor -> monitor.warn(message));
    }

    synchronized void tell(Monitor monitor) {
        said.forEach(message -> message.accept(monitor));
    }
}
