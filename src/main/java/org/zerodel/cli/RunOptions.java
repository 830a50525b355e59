package org.zerodel.cli;

import org.zerodel.option.Flag;

/** The flags of every command that works on several threads and may draw random numbers. */
final class RunOptions extends DeclaredOptions {
    RunOptions() {
        super(Flag.Stage.RUN);
    }
}
