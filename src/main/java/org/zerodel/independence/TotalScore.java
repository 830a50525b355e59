package org.zerodel.independence;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A score whose differences come from a total: a DAG scores the sum of its families, and Markov-equivalent DAGs score
 * the same. Searches over orders, such as BOSS and GRaSP, need that. Thread-safe.
 */
public interface TotalScore extends GeneScore {
    /** The order of the parents does not matter. */
    double family(int child, int... parents);

    @Override
    default double gain(int parent, int child, int... parents) {
        int[] more =
                IntStream.concat(Arrays.stream(parents), IntStream.of(parent)).toArray();
        return family(child, more) - family(child, parents);
    }
}
