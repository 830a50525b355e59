package org.zerodel.plugin;

import edu.cmu.tetrad.util.TetradLogger;
import java.util.LinkedHashSet;
import java.util.SequencedSet;
import org.zerodel.support.Monitor;

/** Sends messages to Tetrad's log, and hears its Stop button, which interrupts the thread that began the search. */
final class LogMonitor implements Monitor {
    private static final int REMEMBERED = 200;

    /** The harness and the bootstrap prepare data hundreds of times, with the same things to say. */
    private static final SequencedSet<String> SAID = new LinkedHashSet<>();

    private final Thread caller = Thread.currentThread();
    private volatile boolean stopped;

    @Override
    public void note(String message) {
        say("ZeroDel: " + Labels.forFlags(message));
    }

    @Override
    public void warn(String message) {
        say("ZeroDel warning: " + Labels.forFlags(message));
    }

    @Override
    public boolean stopRequested() {
        if (caller.isInterrupted()) {
            stopped = true;
        }
        return stopped;
    }

    private static synchronized void say(String line) {
        if (SAID.add(line)) {
            TetradLogger.getInstance().log(line);
        }
        if (SAID.size() > REMEMBERED) {
            SAID.removeFirst();
        }
    }
}
