package org.zerodel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class ConsoleMonitorTest {
    private final StringWriter err = new StringWriter();
    private long seconds;

    @Test
    void aLogGetsTheTimeLeftNowAndThen() {
        ConsoleMonitor monitor = open(false);
        monitor.stage("Screening", 100);
        for (seconds = 1; seconds <= 12; seconds++) {
            monitor.advance(2);
        }
        assertThat(err.toString().lines())
                .containsExactly("Screening: 10% in 5.0 s, about 45 s left", "Screening: 20% in 10 s, about 40 s left");
    }

    @Test
    void quietLeavesOnlyWarningsAndTheyCannotSteerTheTerminal() {
        ConsoleMonitor monitor = open(true);
        monitor.note("Read.");
        monitor.stage("Screening", 100);
        seconds = 60;
        monitor.advance(1);
        monitor.warn("Gene \033[2J");
        assertThat(err.toString().lines()).containsExactly("Warning: Gene ?[2J");
    }

    private ConsoleMonitor open(boolean quiet) {
        return new ConsoleMonitor(new PrintWriter(err), quiet, 0, () -> TimeUnit.SECONDS.toNanos(seconds));
    }
}
