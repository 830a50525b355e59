package org.zerodel.tetrad;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.zerodel.independence.GeneScore;

/** Remembers gains, since FGES scores every subset of a gene's neighbours again whenever one is added. */
final class RecentGains implements GeneScore {
    private static final int REMEMBERED = 500_000;

    private final GeneScore score;
    private final RegressionCache<IntToDoubleFunction> cache;
    private final Map<Step, Double> known = new ConcurrentHashMap<>();

    private record Step(int parent, List<Integer> family) {}

    RecentGains(GeneScore score, int cells) {
        this.score = score;
        this.cache = new RegressionCache<>(cells);
    }

    @Override
    public double gain(int parent, int child, int... parents) {
        List<Integer> family = IntStream.concat(IntStream.of(child), Arrays.stream(parents))
                .boxed()
                .toList();
        Step step = new Step(parent, family);
        Double gain = known.get(step);
        if (gain == null) {
            gain = cache.use(family, () -> score.gains(child, parents), gains -> gains.applyAsDouble(parent));
            if (known.size() >= REMEMBERED) {
                known.clear();
            }
            known.put(step, gain);
        }
        return gain;
    }
}
