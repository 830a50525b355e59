package org.zerodel.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.zerodel.launch.TetradJar;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "classpath", description = "Print a Java class path that holds Tetrad and the plugin.")
final class ClasspathCommand implements Runnable {
    @Spec
    private CommandSpec command;

    @Option(
            names = "--tetrad",
            paramLabel = "JAR",
            description = "Your own Tetrad: its launch jar, or py-tetrad's. Default: the bundled library.")
    private @Nullable Path tetrad;

    @Mixin
    private ConsoleOptions console;

    @Override
    public void run() {
        try (ConsoleMonitor screen = console.open()) {
            command.commandLine()
                    .getOut()
                    .println(
                            tetrad == null
                                    ? TetradJar.bundled()
                                    : TetradJar.open(tetrad, screen).classPath());
        }
    }
}
