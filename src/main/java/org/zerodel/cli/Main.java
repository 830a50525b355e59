package org.zerodel.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.zerodel.support.Version;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ScopeType;

/** The {@code zerodel} command. Exits 0 on success, 2 on bad input or usage, and 1 on any other failure. */
@Command(
        name = "zerodel",
        description = "Gene regulatory networks from single-cell RNA-seq, by test-wise deletion of zeros.",
        mixinStandardHelpOptions = true,
        versionProvider = Main.VersionLine.class,
        scope = ScopeType.INHERIT,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 100,
        synopsisSubcommandLabel = "COMMAND")
public final class Main {
    /** Tetrad opens Java's user preferences, which log their own upkeep. Held here, since loggers are kept weakly. */
    private static final Logger PREFERENCES_LOG = Logger.getLogger("java.util.prefs");

    private static final List<Class<?>> COMMANDS = List.of(
            InferCommand.class,
            CompareCommand.class,
            KnockoutCommand.class,
            TestCommand.class,
            InspectCommand.class,
            ExportCommand.class,
            GuiCommand.class,
            ClasspathCommand.class,
            SimulateCommand.class,
            EvaluateCommand.class,
            CheckDropoutCommand.class,
            BenchmarkCommand.class,
            CommandLine.HelpCommand.class);

    private Main() {}

    public static void main(String[] args) {
        PREFERENCES_LOG.setLevel(Level.OFF);
        // No option is a date, a database or a Groovy closure, whose classes picocli would load.
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        System.setProperty("picocli.disable.closures", "true");
        PrintWriter err = writerTo(new FileOutputStream(FileDescriptor.err), true);
        int code = run(writerTo(new StandardOutput(), false), err, args);
        Launcher.drain(err);
        System.exit(code);
    }

    /** Runs one command and returns its exit code. Commands print through their spec's command line alone. */
    static int run(PrintWriter out, PrintWriter err, String... args) {
        CommandLine commandLine = commandLineFor(args)
                .setOut(out)
                .setErr(err)
                // A gene or a file may well start with @.
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((failure, unused) -> Failures.report(failure, err))
                .setExecutionExceptionHandler((failure, command, parsed) -> Failures.report(failure, err));
        try {
            if (args.length == 0) {
                commandLine.usage(err);
                return Failures.BAD_INPUT;
            }
            int code = commandLine.execute(args);
            return out.checkError() && code == 0 ? Failures.reportLostOutput(err) : code;
        } catch (OutOfMemoryError failure) {
            return Failures.report(failure, err);
        } finally {
            out.flush();
            err.flush();
        }
    }

    /** Reading a command's options by reflection is slow, so the others are left out unless they may have to be listed. */
    private static CommandLine commandLineFor(String... args) {
        CommandLine commandLine = new CommandLine(new Main());
        List<Class<?>> named = COMMANDS.stream()
                .filter(command -> command != CommandLine.HelpCommand.class
                        && args.length > 0
                        && command.getAnnotation(Command.class).name().equals(args[0]))
                .toList();
        (named.isEmpty() ? COMMANDS : named).forEach(commandLine::addSubcommand);
        return commandLine;
    }

    private static PrintWriter writerTo(OutputStream stream, boolean flushLines) {
        return new PrintWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8), flushLines);
    }

    static final class VersionLine implements IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"zerodel " + Version.current()};
        }
    }
}
