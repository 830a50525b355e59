package org.zerodel;

import org.zerodel.search.SearchSettings;

/** How the network is searched for. The first is the default. */
public enum Method {
    /** Tetrad's PC. */
    PC,
    /** Tetrad's FGES, on the score made from the test. */
    TETRAD_FGES;

    double defaultAlpha() {
        return 0.05;
    }

    int defaultDepth(TestKind test) {
        return test == TestKind.KCI ? 2 : SearchSettings.UNLIMITED;
    }
}
