package org.zerodel;

import org.zerodel.search.SearchSettings;

/** How the network is searched for. The first is the default. */
public enum Method {
    /** A neighbourhood search that knows when a test has no power. */
    LOCAL(0.05, SearchSettings.UNLIMITED),
    /** Tetrad's PC. */
    PC(0.05, SearchSettings.UNLIMITED),
    /** The search of Tetrad's FGES, made to scale. */
    FGES(0.05, SearchSettings.UNLIMITED),
    /** Tetrad's FGES, on the score made from the test. */
    TETRAD_FGES(0.05, SearchSettings.UNLIMITED),
    /** A ranking by partial correlation given all other genes, or given as many as the largest depth. */
    PPCOR(0.01, SearchSettings.UNLIMITED),
    /** A ranking by partial information decomposition and context. */
    PIDC(0.01, SearchSettings.UNLIMITED),
    /** A ranking by the largest lagged correlation along pseudotime. */
    LEAP(0.01, SearchSettings.UNLIMITED),
    /** A ranking by regression on how the genes' distributions change along pseudotime. */
    SINCERITIES(0.01, SearchSettings.UNLIMITED),
    /** A ranking by restricted directed information along pseudotime. */
    SCRIBE(0.01, SearchSettings.UNLIMITED),
    /** A ranking by the coefficients of a linear differential equation in pseudotime. */
    SCODE(0.01, SearchSettings.UNLIMITED);

    /** Each kernel test is cubic in the cells, and deep ones have no power on a capped sample. */
    private static final int KCI_DEPTH = 2;

    private final double alpha;
    private final int depth;

    Method(double alpha, int depth) {
        this.alpha = alpha;
        this.depth = depth;
    }

    /** Whether it has a statistic of its own, and so takes no choice of test. */
    boolean ranksPairs() {
        return this == PPCOR || this == PIDC || needsPseudotime();
    }

    /** Whether it runs only with {@link Options#withPseudotime}. */
    public boolean needsPseudotime() {
        return this == LEAP || this == SINCERITIES || this == SCRIBE || this == SCODE;
    }

    double defaultAlpha() {
        return alpha;
    }

    int defaultDepth(TestKind test) {
        return test == TestKind.KCI ? Math.min(depth, KCI_DEPTH) : depth;
    }
}
