package org.zerodel.tetrad;

import edu.cmu.tetrad.util.TetradLogger;
import java.io.PrintStream;
import java.lang.reflect.Field;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Keeps Tetrad from printing, which it does even when told not to be verbose. Thread-safe and re-entrant. */
final class Silence {
    /** Tetrad's logger opens Java's preferences, which report on standard error. Held, or the level is collected. */
    private static final Logger PREFERENCES = Logger.getLogger("java.util.prefs");

    private static int users;
    private static Runnable restore = () -> {};

    private Silence() {}

    static <T> T during(Supplier<T> work) {
        enter();
        try {
            return work.get();
        } finally {
            leave();
        }
    }

    private static synchronized void enter() {
        if (users++ > 0) {
            return;
        }
        PREFERENCES.setLevel(Level.OFF);
        boolean wasLogging = TetradLogger.getInstance().isLogging();
        PrintStream out = System.out;
        setLogging(false);
        System.setOut(new PrintStream(out, true, out.charset()) {
            @Override
            public void println(@Nullable String line) {
                if (line == null || !line.startsWith("Num edges")) {
                    super.println(line);
                }
            }
        });
        restore = () -> {
            System.setOut(out);
            setLogging(wasLogging);
        };
    }

    private static synchronized void leave() {
        if (--users == 0) {
            restore.run();
        }
    }

    /** The logger's own setter would also store the choice in the user's preferences, for every later Tetrad. */
    private static void setLogging(boolean on) {
        try {
            Field logging = TetradLogger.class.getDeclaredField("logging");
            logging.setAccessible(true);
            logging.setBoolean(TetradLogger.getInstance(), on);
        } catch (ReflectiveOperationException e) {
            // A Tetrad without the field is only noisier.
        }
    }
}
