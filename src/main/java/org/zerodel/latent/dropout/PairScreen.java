package org.zerodel.latent.dropout;

import static org.zerodel.latent.dropout.DropoutTuning.TUNED;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.zerodel.matrix.PanelProduct;
import org.zerodel.regression.Gaussian;
import org.zerodel.support.Monitor;
import org.zerodel.support.Workers;

/** The all-pairs screen. It computes the gene-by-gene product a strip at a time and keeps each gene's best partners. */
final class PairScreen {
    private final TwoPartResiduals residuals;
    private final double threshold;
    private final List<PriorityQueue<Long>> best;

    private PairScreen(TwoPartResiduals residuals) {
        this.residuals = residuals;
        this.threshold = Gaussian.zOf(TUNED.chancePartners() / Math.max(1, residuals.geneCount() - 1));
        this.best = Stream.generate(PriorityQueue<Long>::new)
                .limit(residuals.geneCount())
                .toList();
    }

    /** Screens every pair that has a gene among the sources, and returns each gene's best partners, strongest first. */
    static int[][] run(TwoPartResiduals residuals, int[] sources, String stage, Workers workers, Monitor monitor) {
        BitSet isSource = new BitSet();
        Arrays.stream(sources).forEach(isSource::set);
        int[] order = IntStream.concat(
                        Arrays.stream(PanelProduct.densestFirst(isSource.stream(), residuals::factor)),
                        IntStream.range(0, residuals.geneCount()).filter(gene -> !isSource.get(gene)))
                .toArray();
        List<PanelProduct.Factor> factors =
                Arrays.stream(order).mapToObj(residuals::factor).toList();
        int width = PanelProduct.stripWidth(sources.length);
        int panels = Math.ceilDiv(sources.length, width);
        monitor.stage(
                stage,
                IntStream.range(0, panels)
                        .mapToLong(p -> order.length - (long) p * width)
                        .sum());
        PairScreen screen = new PairScreen(residuals);
        workers.forEach(panels, panel -> {
            int first = panel * width;
            int end = Math.min(sources.length, first + width);
            if (!monitor.stopRequested()) {
                PanelProduct product = PanelProduct.of(
                        factors.subList(first, end), factors.subList(first, order.length), monitor::stopRequested);
                for (int row = first; row < order.length && !monitor.stopRequested(); row++) {
                    for (int column = first; column < Math.min(end, row); column++) {
                        screen.offer(order[column], order[row], product.sum(column - first, row - first));
                    }
                }
                monitor.advance(order.length - first);
            }
        });
        return screen.best.stream().map(PairScreen::strongestFirst).toArray(int[][]::new);
    }

    private void offer(int a, int b, float product) {
        double correlation = residuals.correlationFrom(a, b, product);
        if (correlation * correlation * residuals.cellCount() >= threshold * threshold) {
            float strength = (float) Math.abs(residuals.statistic(correlation, residuals.both(a, b)));
            if (strength >= threshold && residuals.scale(a) > 0 && residuals.scale(b) > 0) {
                keep(a, b, strength);
                keep(b, a, strength);
            }
        }
    }

    private void keep(int gene, int partner, float strength) {
        // Positive floats order as their bits do, and the partner breaks ties, so threads cannot change the outcome.
        long key = ((long) Float.floatToIntBits(strength) << 32) | partner;
        PriorityQueue<Long> queue = best.get(gene);
        synchronized (queue) {
            if (queue.size() < TUNED.mostPartners()) {
                queue.add(key);
            } else if (key > queue.element()) {
                queue.remove();
                queue.add(key);
            }
        }
    }

    private static int[] strongestFirst(PriorityQueue<Long> queue) {
        int[] partners = new int[queue.size()];
        for (int i = partners.length - 1; i >= 0; i--) {
            partners[i] = queue.remove().intValue();
        }
        return partners;
    }
}
