package org.zerodel.cli;

import org.zerodel.support.InputException;
import picocli.CommandLine.Model.CommandSpec;

/** Refuses a flag that changes nothing, which would let the user believe in data that were not made. */
record IdleFlags(CommandSpec command) {
    void refuseUnless(boolean applies, String when, String... flags) {
        for (String flag : flags) {
            if (!applies && command.commandLine().getParseResult().hasMatchedOption(flag)) {
                throw new InputException(flag + " applies only " + when + ".");
            }
        }
    }
}
