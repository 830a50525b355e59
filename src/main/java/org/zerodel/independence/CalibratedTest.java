package org.zerodel.independence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.zerodel.latent.dropout.DropoutModel;
import org.zerodel.matrix.CellSet;
import org.zerodel.matrix.Covariates;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.matrix.GeneColumn;
import org.zerodel.network.PriorKnowledge;
import org.zerodel.regression.Basis;
import org.zerodel.regression.MeanAndSpread;
import org.zerodel.regression.Reshaping;
import org.zerodel.regression.Scratch;
import org.zerodel.support.Monitor;
import org.zerodel.support.Workers;

/**
 * A test whose p-values hold where dropout bends the relations between genes. On the cells kept it regresses both
 * genes on a flexible basis of the conditioning set, and studentises the product of their residuals. Thread-safe.
 */
public final class CalibratedTest implements GeneTest {
    /** The normal approximation needs about this many cells beyond one for each regressor. */
    private static final int SPARE_CELLS = 10;

    /** How many cells' worth of residuals one conditioning set remembers. */
    private static final int REMEMBERED_CELLS = 1 << 19;

    private final ExpressionMatrix matrix;
    private final ExpressionMatrix reshaped;
    private final Covariates covariates;
    private final DeletionRule rule;
    private final List<MeanAndSpread> moments;
    private final @Nullable Learnt learnt;

    /**
     * What {@link DeletionRule#AUTO} made of one gene's zeros.
     *
     * @param gap how many spreads below the gene's non-zero values its zeros are taken to lie: 0 if they say nothing,
     *     about 3 if they mean low expression
     * @param ownEvidence whether the gene's own partners had a say, besides the other genes
     */
    public record ZeroWeight(String gene, double gap, boolean ownEvidence) {}

    private record Learnt(DropoutModel model, Associations associations, PriorKnowledge knowledge) {}

    private CalibratedTest(
            ExpressionMatrix matrix,
            Covariates covariates,
            DeletionRule rule,
            PriorKnowledge knowledge,
            Workers workers,
            Monitor monitor) {
        this.matrix = matrix;
        this.covariates = covariates;
        this.rule = rule;
        List<GeneColumn> columns = workers.map(matrix.geneCount(), gene -> Reshaping.of(matrix.column(gene)));
        this.reshaped = new ExpressionMatrix(matrix.genes(), columns, matrix.cellCount());
        this.moments = workers.map(
                columns.size(), gene -> MeanAndSpread.of(columns.get(gene).nonZeroValues()));
        this.learnt = rule == DeletionRule.AUTO ? learn(knowledge, workers, monitor) : null;
    }

    /** Under {@link DeletionRule#AUTO} this screens all pairs, to learn each gene's zeros from its partners. */
    public static CalibratedTest of(
            ExpressionMatrix matrix, Covariates covariates, DeletionRule rule, Workers workers, Monitor monitor) {
        return of(matrix, covariates, rule, PriorKnowledge.NONE, workers, monitor);
    }

    /** As above, screening only the pairs that hold a regulator. */
    public static CalibratedTest of(
            ExpressionMatrix matrix,
            Covariates covariates,
            DeletionRule rule,
            PriorKnowledge knowledge,
            Workers workers,
            Monitor monitor) {
        return new CalibratedTest(matrix, covariates, rule, knowledge, workers, monitor);
    }

    private DropoutModel.Readings readings() {
        return new DropoutModel.Readings(reshaped, matrix, covariates);
    }

    private Learnt learn(PriorKnowledge knowledge, Workers workers, Monitor monitor) {
        DropoutModel model = DropoutModel.learn(readings(), knowledge, workers, monitor);
        return new Learnt(model, new ModelAssociations(model), knowledge);
    }

    @Override
    public ExpressionMatrix matrix() {
        return matrix;
    }

    /** One entry for each gene that has zeros; none unless the rule is {@link DeletionRule#AUTO}. */
    public List<ZeroWeight> zeroWeights() {
        List<ZeroWeight> weights = new ArrayList<>();
        for (int gene = 0; learnt != null && gene < matrix.geneCount(); gene++) {
            if (!matrix.column(gene).nonZero().isAll()) {
                weights.add(new ZeroWeight(
                        matrix.genes().get(gene),
                        learnt.model().gap(gene),
                        learnt.model().hasOwnEvidence(gene)));
            }
        }
        return weights;
    }

    @Override
    public Optional<Associations> learnt() {
        return Optional.ofNullable(learnt).map(Learnt::associations);
    }

    @Override
    public Associations associations(PriorKnowledge knowledge, Workers workers, Monitor monitor) {
        if (learnt != null
                && IntStream.range(0, matrix.geneCount())
                        .allMatch(gene -> learnt.knowledge().isRegulator(gene) || !knowledge.isRegulator(gene))) {
            return learnt.associations();
        }
        return new ModelAssociations(
                learnt == null
                        ? DropoutModel.screen(readings(), rule.zeros(), knowledge, workers, monitor)
                        : learnt.model().rescreen(knowledge, workers, monitor));
    }

    @Override
    public Conditioned given(int... genes) {
        int[] given = genes.clone();
        Arrays.sort(given);
        CellSet shared = rule.cellsGiven(matrix, given);
        return rule == DeletionRule.ALL
                ? (x, y) -> on(shared.and(matrix.cellsExpressing(x, y)), given).test(x, y)
                : on(shared, given);
    }

    private Conditioned on(CellSet cells, int[] given) {
        TestResult untestable = TestResult.untestable(cells.size());
        List<float[]> numeric = new ArrayList<>(covariates.numericIn(cells));
        Arrays.stream(given).forEach(gene -> numeric.add(reshaped.column(gene).valuesIn(cells)));
        if (cells.size() < numeric.size() + SPARE_CELLS) {
            return (x, y) -> untestable;
        }
        Basis basis = new Basis(cells.size(), numeric, covariates.indicatorsIn(cells));
        Scratch scratch = new Scratch(cells.size());
        Map<Integer, Residual> remembered = new LinkedHashMap<>(16, 0.75f, true) {
            @Override
            protected boolean removeEldestEntry(Map.Entry<Integer, Residual> eldest) {
                return size() > 2 + REMEMBERED_CELLS / cells.size();
            }
        };
        return (x, y) -> {
            Residual first = remembered.computeIfAbsent(x, gene -> residual(gene, cells, basis, scratch));
            Residual second = remembered.computeIfAbsent(y, gene -> residual(gene, cells, basis, scratch));
            double statistic = first.statisticWith(second);
            if (Double.isNaN(statistic)) {
                return untestable;
            }
            double seen = learnt == null ? 1 : first.reliability * second.reliability;
            return TestResult.ofStatistic(statistic, cells.size()).withInformation(seen * cells.size());
        };
    }

    private Residual residual(int gene, CellSet cells, Basis basis, Scratch scratch) {
        MeanAndSpread own = moments.get(gene);
        double faceGap = own.spread() > 0 ? own.mean() / own.spread() : 1;
        double learntGap = learnt == null ? 0 : learnt.model().gap(gene);
        DoubleUnaryOperator gap = learnt == null ? spread -> faceGap : spread -> learntGap * spread;
        return new Residual(reshaped.column(gene), own, gap, cells, basis, scratch);
    }
}
