package org.zerodel.cli;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.function.LongSupplier;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.zerodel.support.Monitor;

/** Notes, warnings and progress on standard error: a bar on a terminal, and a line now and then in a log. */
final class ConsoleMonitor implements Monitor, AutoCloseable {
    private static final long SECOND = 1_000_000_000L;
    private static final long FIRST_LINE_AFTER = 5 * SECOND;
    private static final long LONGEST_SILENCE = 120 * SECOND;
    private static final String ERASE_LINE = "\r\033[K";

    private final PrintWriter err;
    private final boolean quiet;
    private final int columns;
    private final LongSupplier nanoTime;

    private @Nullable ProgressBar bar;
    private long barNumber;
    private String stage = "";
    private long steps;
    private long done;
    private long started;
    private long nextLine;
    private volatile boolean stopRequested;

    /** {@code columns} is the terminal's width, or 0 if {@code err} is no terminal. */
    ConsoleMonitor(PrintWriter err, boolean quiet, int columns, LongSupplier nanoTime) {
        this.err = err;
        this.quiet = quiet;
        this.columns = quiet ? 0 : columns;
        this.nanoTime = nanoTime;
    }

    /** Text from a file must not steer the terminal. */
    static String printable(String text) {
        return text.replaceAll("[\\p{Cc}&&[^\\n\\t]]", "?");
    }

    @Override
    public void note(String message) {
        if (!quiet) {
            print(message);
        }
    }

    @Override
    public void warn(String message) {
        print("Warning: " + message);
    }

    @Override
    public void stage(String name, long steps) {
        close();
        synchronized (this) {
            this.stage = printable(name);
            this.steps = steps;
            done = 0;
            started = nanoTime.getAsLong();
            nextLine = FIRST_LINE_AFTER;
            if (columns > 0) {
                long number = barNumber;
                bar = new ProgressBarBuilder()
                        .setTaskName(stage)
                        .setInitialMax(steps > 0 ? steps : -1)
                        .setStyle(ProgressBarStyle.ASCII)
                        .setUpdateIntervalMillis(200)
                        .continuousUpdate()
                        .setConsumer(new DelegatingProgressBarConsumer(
                                line -> draw(number, line), Math.clamp(columns - 1L, 20, 100)))
                        .build();
            }
        }
    }

    @Override
    public synchronized void advance(long finished) {
        done += finished;
        if (bar != null) {
            bar.stepBy(finished);
        } else if (!quiet && !stage.isEmpty()) {
            long elapsed = nanoTime.getAsLong() - started;
            if (elapsed >= nextLine) {
                nextLine = elapsed + Math.min(elapsed, LONGEST_SILENCE);
                print(progressLine(elapsed));
            }
        }
    }

    @Override
    public boolean stopRequested() {
        return stopRequested;
    }

    void requestStop() {
        stopRequested = true;
        print("Stopping to write the best network so far. Press Ctrl-C again to quit without it.");
    }

    /** Ends the current stage and erases its bar. The monitor stays usable. */
    @Override
    public void close() {
        ProgressBar ended;
        synchronized (this) {
            ended = bar;
            bar = null;
            barNumber++;
            stage = "";
            if (ended != null) {
                err.print(ERASE_LINE);
                err.flush();
            }
        }
        // Outside the lock, which the bar's own thread takes to draw.
        if (ended != null) {
            ended.close();
        }
    }

    static String duration(double seconds) {
        if (seconds < 100) {
            return String.format(Locale.ROOT, seconds < 10 ? "%.1f s" : "%.0f s", seconds);
        }
        return seconds < 6000
                ? String.format(Locale.ROOT, "%.0f min", seconds / 60)
                : String.format(Locale.ROOT, "%.1f h", seconds / 3600);
    }

    private String progressLine(long elapsed) {
        double seconds = (double) elapsed / SECOND;
        if (done <= 0) {
            return stage + ": " + duration(seconds);
        }
        if (done > steps) {
            return String.format(Locale.ROOT, "%s: %,d steps in %s", stage, done, duration(seconds));
        }
        return String.format(
                Locale.ROOT,
                "%s: %d%% in %s, about %s left",
                stage,
                (int) (100.0 * done / steps),
                duration(seconds),
                duration(seconds * (steps - done) / done));
    }

    private synchronized void draw(long number, String line) {
        if (number == barNumber) {
            // With no end known, a bar would be all question marks.
            err.print(ERASE_LINE + (steps > 0 ? line : progressLine(nanoTime.getAsLong() - started)));
            err.flush();
        }
    }

    private synchronized void print(String line) {
        err.println((bar == null ? "" : ERASE_LINE) + printable(line));
        err.flush();
    }
}
