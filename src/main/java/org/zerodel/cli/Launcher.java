package org.zerodel.cli;

import java.io.PrintWriter;
import java.util.concurrent.TimeUnit;

/** What bin/zerodel tells the program through system properties. */
final class Launcher {
    private Launcher() {}

    /** The terminal's width, or 0 if standard error is no terminal, which Java cannot tell by itself. */
    static int terminalColumns() {
        return Integer.getInteger("zerodel.columns", 0);
    }

    /**
     * The launcher passes standard error through a child process. If Java ended first, whoever waits for it could miss
     * the last message.
     */
    static void drain(PrintWriter err) {
        if (Boolean.getBoolean("zerodel.filtered")) {
            err.close();
            ProcessHandle.current()
                    .children()
                    .forEach(filter -> filter.onExit()
                            .completeOnTimeout(filter, 2, TimeUnit.SECONDS)
                            .join());
        }
    }
}
