package org.zerodel.rank;

import java.util.List;
import java.util.stream.IntStream;
import org.zerodel.independence.DeletionRule;
import org.zerodel.matrix.CellSet;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.option.Flags;
import org.zerodel.search.SearchSettings;
import org.zerodel.support.Words;

/**
 * The proportional unique contribution of each pair (Chan, Stumpf and Babtie 2017): over all third genes and both
 * directions, the sum of the share of the pair's mutual information that the third gene does not also carry. The third
 * gene is the one conditioned on, so its zeros are the ones deleted.
 */
final class UniqueContributions {
    private static final int FEWEST_CELLS = 20;
    private static final double NO_INFORMATION = 1e-12;

    /** Looking at more cells than this, over all triplets, takes minutes. */
    private static final double SLOW = 5e10;

    private final ExpressionMatrix matrix;
    private final DeletionRule rule;
    private final List<Binned> binned;
    private final SearchSettings settings;
    private final int genes;

    /** {@code [a][b]} is for target a and source b. */
    private final double[][] sums;

    private final int[][] thirds;

    UniqueContributions(ExpressionMatrix matrix, DeletionRule rule, List<Binned> binned, SearchSettings settings) {
        this.matrix = matrix;
        this.rule = rule;
        this.binned = binned;
        this.settings = settings;
        genes = matrix.geneCount();
        sums = new double[genes][genes];
        thirds = new int[genes][genes];
        int[] harmless =
                IntStream.range(0, genes).filter(gene -> !deletes(gene)).toArray();
        int[] deleting = IntStream.range(0, genes).filter(this::deletes).toArray();
        if (0.5 * genes * genes * deleting.length * matrix.cellCount() > SLOW) {
            settings.monitor()
                    .warn("With deletion, pidc recounts every pair for every third gene, which is slow for "
                            + Words.count(genes, "gene") + ". Use " + Flags.TOP_GENES + ", or " + Flags.DELETION
                            + " none.");
        }
        settings.monitor().stage("Decomposing information", genes);
        addHarmless(harmless);
        addDeleting(deleting);
    }

    /** Third genes that left too few cells are taken to give the mean of the others. */
    double of(int a, int b) {
        int count = thirds[a][b] + thirds[b][a];
        return count == 0 ? 0 : (sums[a][b] + sums[b][a]) * 2 * (genes - 2) / count;
    }

    private boolean deletes(int gene) {
        return rule == DeletionRule.ALL || !rule.cellsGiven(matrix, gene).isAll();
    }

    /** These third genes delete nothing, so one table for each pair serves them all. */
    private void addHarmless(int[] thirdGenes) {
        int[] cells = matrix.allCells().toArray();
        settings.workers().forEach(thirdGenes.length == 0 ? 0 : genes, target -> {
            if (settings.monitor().stopRequested()) {
                return;
            }
            List<Information> from = binned.stream()
                    .map(source -> new Information(binned.get(target), source, cells))
                    .toList();
            for (int source = 0; source < genes; source++) {
                Information pair = from.get(source);
                for (int third : thirdGenes) {
                    if (third != target && third != source) {
                        add(target, source, pair.mutual, pair.aboutFirst, from.get(third).aboutFirst);
                    }
                }
            }
            settings.monitor().advance(thirdGenes.length > target ? 1 : 0);
        });
    }

    private void addDeleting(int[] thirdGenes) {
        int skipped = 0;
        for (int third : thirdGenes) {
            CellSet kept = rule.cellsGiven(matrix, third);
            if (kept.size() < FEWEST_CELLS) {
                skipped++;
            } else if (!settings.monitor().stopRequested()) {
                addThird(third, kept.toArray());
            }
            settings.monitor().advance(1);
        }
        if (skipped > 0) {
            settings.monitor()
                    .warn("No pair was conditioned on the " + Words.count(skipped, "gene") + " with fewer than "
                            + FEWEST_CELLS + " non-zero cells.");
        }
    }

    private void addThird(int third, int[] kept) {
        List<double[]> shared = settings.workers().map(genes, gene -> about(gene, third, kept));
        settings.workers().forEach(genes, a -> {
            for (int b = 0; b < a && a != third; b++) {
                if (b == third) {
                    continue;
                }
                boolean own = rule == DeletionRule.ALL;
                int[] cells = own ? rule.cellsFor(matrix, a, b, third).toArray() : kept;
                if (cells.length >= FEWEST_CELLS) {
                    Information pair = new Information(binned.get(a), binned.get(b), cells);
                    add(a, b, pair.mutual, pair.aboutFirst, own ? about(a, third, cells) : shared.get(a));
                    add(b, a, pair.mutual, pair.aboutSecond, own ? about(b, third, cells) : shared.get(b));
                }
            }
        });
    }

    private double[] about(int target, int source, int[] cells) {
        return new Information(binned.get(target), binned.get(source), cells).aboutFirst;
    }

    private void add(int target, int source, double mutual, double[] fromSource, double[] fromThird) {
        if (mutual > NO_INFORMATION) {
            sums[target][source] += Math.clamp(1 - Information.redundancy(fromSource, fromThird) / mutual, 0, 1);
        }
        thirds[target][source]++;
    }
}
