package org.zerodel.cli;

import org.zerodel.option.Flag;

/** The flags that choose the test of independence. */
final class TestOptions extends DeclaredOptions {
    TestOptions() {
        super(Flag.Stage.TEST);
    }
}
