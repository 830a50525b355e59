package org.zerodel.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import org.zerodel.output.AtomicFiles;
import org.zerodel.support.InputException;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever ended a command into one message and an exit code. */
final class Failures {
    static final int FAILED = 1;
    static final int BAD_INPUT = 2;

    private Failures() {}

    static int report(Throwable failure, PrintWriter err) {
        if (failure instanceof ParameterException usage) {
            return say(err, BAD_INPUT, usage(usage));
        }
        // Thread pools and Tetrad wrap what they catch.
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof InputException) {
                return say(err, BAD_INPUT, String.valueOf(cause.getMessage()));
            }
            if (cause instanceof OutOfMemoryError) {
                return say(err, FAILED, outOfMemory());
            }
            if (cause instanceof UncheckedIOException wrapper) {
                IOException io = Objects.requireNonNull(wrapper.getCause());
                boolean explained = !io.toString().equals(wrapper.getMessage());
                return say(err, FAILED, explained ? String.valueOf(wrapper.getMessage()) : inputOutput(io));
            }
            if (cause instanceof IOException io) {
                return say(err, FAILED, inputOutput(io));
            }
        }
        if (System.getenv("ZERODEL_DEBUG") != null) {
            failure.printStackTrace(err);
        }
        return say(
                err,
                FAILED,
                "ZeroDel failed through a fault of its own (" + failure
                        + "). Set ZERODEL_DEBUG=1 to see where, and please report it.");
    }

    static int reportLostOutput(PrintWriter err) {
        return say(err, FAILED, "Standard output was closed or its disk is full, so the output is incomplete.");
    }

    private static String usage(ParameterException failure) {
        String message = String.valueOf(failure.getMessage()).replaceFirst("^Error: ", "");
        List<String> close =
                failure instanceof UnmatchedArgumentException unmatched ? unmatched.getSuggestions() : List.of();
        return message
                + (message.endsWith(".") || message.endsWith("?") ? " " : ". ")
                + (close.isEmpty() ? "" : "Did you mean " + String.join(" or ", close) + "? ")
                + "See '" + failure.getCommandLine().getCommandSpec().qualifiedName() + " --help'.";
    }

    private static String inputOutput(IOException failure) {
        return "A file could not be read or written: " + AtomicFiles.describe(failure) + ".";
    }

    private static String outOfMemory() {
        long megabytes = Runtime.getRuntime().maxMemory() >> 20;
        return "Java ran out of memory with a heap of " + megabytes + " MB. Give it more, as in ZERODEL_HEAP="
                + Math.ceilDiv(2 * megabytes, 1024) + "g (or java -Xmx), or analyse fewer genes.";
    }

    private static int say(PrintWriter err, int code, String message) {
        err.println("Error: " + ConsoleMonitor.printable(message));
        return code;
    }
}
