package org.zerodel.cli;

import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code --quiet} flag, and the monitor that obeys it. */
final class ConsoleOptions {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(
            names = {"-q", "--quiet"},
            description = "Print only warnings and errors: no progress, notes or summary.")
    private boolean quiet;

    /** Close it before printing a result, so that no progress bar is left on the line. */
    ConsoleMonitor open() {
        return new ConsoleMonitor(command.commandLine().getErr(), quiet, Launcher.terminalColumns(), System::nanoTime);
    }
}
