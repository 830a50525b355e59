package org.zerodel.simulate;

import java.util.SplittableRandom;

/** Separate random streams, so that no draw depends on the order of the work or on another purpose's draws. */
enum RandomStream {
    GRAPH(1),
    WEIGHTS(2),
    EQUATION(3),
    NOISE(4),
    DEPTH(5),
    LEVEL(6),
    COUNTS(7),
    RATE(8),
    DRIVERS(9),
    DROPOUT(10),
    PROGRAMME_SCORES(11),
    LOADING(12),
    CELL_TYPES(13),
    TYPE_SHIFTS(14),
    SATURATION(15),
    KNOCK_DOWNS(16),
    TARGETED(17);

    /** Not the ordinal: adding a stream must leave every seed's data as it was. */
    private final int key;

    RandomStream(int key) {
        this.key = key;
    }

    SplittableRandom of(long seed, int... place) {
        long state = scramble(scramble(seed) + key);
        for (int index : place) {
            state = scramble(state + index);
        }
        return new SplittableRandom(state);
    }

    private static long scramble(long value) {
        return new SplittableRandom(value).nextLong();
    }
}
