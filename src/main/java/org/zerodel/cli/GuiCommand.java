package org.zerodel.cli;

import java.awt.GraphicsEnvironment;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.zerodel.launch.TetradJar;
import org.zerodel.support.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "gui", description = "Start your Tetrad's GUI with the plugin.")
final class GuiCommand implements Callable<Integer> {
    private static final String WORKBENCH = "org.zerodel.launch.Workbench";

    @Option(
            names = "--tetrad",
            required = true,
            paramLabel = "JAR",
            description = "Tetrad's launch jar, such as tetrad-gui-7.6.10-launch.jar.")
    private Path tetrad;

    @Option(names = "--simulation", description = "Open a workbench in which the dropout simulator feeds a search.")
    private boolean simulation;

    @Mixin
    private ConsoleOptions console;

    @Override
    public Integer call() throws IOException, InterruptedException {
        TetradJar jar;
        try (ConsoleMonitor screen = console.open()) {
            jar = TetradJar.open(tetrad, screen);
        }
        if (!jar.hasGui()) {
            throw new InputException(tetrad + " holds Tetrad's library but not its GUI. Name the launch jar, such as"
                    + " tetrad-gui-7.6.10-launch.jar.");
        }
        if (GraphicsEnvironment.isHeadless()) {
            throw new InputException("The GUI needs a display and a Java that is not headless. Over SSH, connect with"
                    + " -X; without a display, use 'zerodel infer'.");
        }
        Process gui = new ProcessBuilder(command(jar)).inheritIO().start();
        Runtime.getRuntime().addShutdownHook(new Thread(gui::destroy));
        return gui.waitFor();
    }

    /** A new JVM, because this one already has another Tetrad. It gets this one's heap and other options. */
    private List<String> command(TetradJar jar) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(List.of(
                "--add-modules=jdk.incubator.vector", "-cp", jar.classPath(), simulation ? WORKBENCH : TetradJar.GUI));
        return command;
    }
}
