package org.zerodel.rank.time;

import java.util.Arrays;
import java.util.Optional;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.support.Words;

/** The cells of one trajectory, earliest first. */
final class Series {
    private final String name;
    private final ExpressionMatrix matrix;
    private final double[] times;

    Series(String name, ExpressionMatrix matrix, double[] times) {
        this.name = name;
        this.matrix = matrix;
        this.times = times;
    }

    String name() {
        return name;
    }

    ExpressionMatrix matrix() {
        return matrix;
    }

    int cells() {
        return times.length;
    }

    /** Callers must not change them. */
    double[] times() {
        return times;
    }

    /** These cells, which must be ascending. */
    Series select(int... cells) {
        return new Series(
                name,
                matrix.selectCells(cells),
                Arrays.stream(cells).mapToDouble(cell -> times[cell]).toArray());
    }

    /** An objection, if it has fewer cells than this or they all have the same time. */
    Optional<String> tooShortFor(long fewest) {
        if (cells() < fewest) {
            return Optional.of("it has " + Words.count(cells(), "cell") + ", and needs " + Words.number(fewest) + ".");
        }
        return times[0] == times[cells() - 1] ? Optional.of("all its cells have the same time.") : Optional.empty();
    }
}
