package org.zerodel.check;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.zerodel.check.PairCheck.Judged;
import org.zerodel.check.PairFinding.Status;
import org.zerodel.independence.CalibratedTest;
import org.zerodel.independence.DeletionRule;
import org.zerodel.independence.GeneTest;
import org.zerodel.independence.Untestable;
import org.zerodel.matrix.Covariates;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.network.PriorKnowledge;
import org.zerodel.search.SearchSettings;
import org.zerodel.support.Monitor;
import org.zerodel.support.Workers;
import org.zerodel.tetrad.TetradSearches;

/**
 * A test of the assumption behind deletion, that a gene's dropout depends on that gene alone (Dai et al. 2024,
 * Definition 2 and Theorems 2 and 3).
 *
 * @param pairs every pair of genes, the most worrying first
 * @param cellsKept by conditioning size, from 0 upward
 */
public record DropoutCheck(
        int genes,
        int cells,
        double zeroShare,
        double alpha,
        int maxDepth,
        List<PairFinding> pairs,
        List<CellsKept> cellsKept) {
    /** Stricter than a search's usual level, since a pair left adjacent by chance is never examined. */
    public static final double ALPHA = 0.01;

    public static final int MAX_DEPTH = 3;

    private static final int MOST_DRIVERS_GIVEN = 2;

    /** Runs PC with the zeros of all of a test's genes deleted, then looks at the zeros of each pair that it separates. */
    public static DropoutCheck run(
            ExpressionMatrix matrix,
            Covariates covariates,
            double alpha,
            int maxDepth,
            Workers workers,
            Monitor monitor) {
        Function<ExpressionMatrix, GeneTest> deletingAll =
                data -> CalibratedTest.of(data, covariates, DeletionRule.ALL, workers, monitor);
        CellCounts counts = new CellCounts(matrix);
        RecordingTest search = new RecordingTest(deletingAll.apply(matrix), alpha, counts);
        TetradSearches.pc(
                search, new SearchSettings(alpha, maxDepth, Untestable.KEEP, PriorKnowledge.NONE, workers, monitor));

        int genes = matrix.geneCount();
        PairCheck pairCheck = new PairCheck(
                matrix, new ZeroIndicators(matrix, IntStream.range(0, genes).toArray(), deletingAll));
        monitor.stage("Testing zeros", genes * (genes - 1L) / 2);
        List<List<Judged>> byGene = workers.map(genes, a -> {
            List<Judged> row = IntStream.range(a + 1, genes)
                    .mapToObj(b -> search.separator(a, b)
                            .map(given -> pairCheck.judge(a, b, given))
                            .orElseGet(() -> pairCheck.adjacent(a, b)))
                    .toList();
            monitor.advance(row.size());
            return row;
        });
        List<PairFinding> pairs = withoutEchoes(byGene.stream().flatMap(List::stream), pairCheck).stream()
                .map(Judged::finding)
                .sorted(Comparator.comparing(PairFinding::status)
                        .thenComparingDouble(pair -> pair.status() == Status.FLAGGED ? -pair.excess() : 0)
                        .thenComparing(PairFinding::first)
                        .thenComparing(PairFinding::second))
                .toList();
        return new DropoutCheck(
                genes, matrix.cellCount(), matrix.zeroShare(), alpha, maxDepth, pairs, counts.summarise());
    }

    /** A driver's neighbours foretell the same zeros, so each pair is judged again given the stronger flags' drivers. */
    private static List<Judged> withoutEchoes(Stream<Judged> pairs, PairCheck pairCheck) {
        List<Judged> flags = new ArrayList<>();
        List<Judged> settled = new ArrayList<>();
        for (Judged pair : pairs.sorted(
                        Comparator.comparingDouble(Judged::strength).reversed())
                .toList()) {
            List<Integer> drivers = flags.stream()
                    .flatMap(flag -> driversOf(flag, pair))
                    .filter(gene -> !pair.given().contains(gene))
                    .distinct()
                    .limit(MOST_DRIVERS_GIVEN)
                    .toList();
            Judged again = pair.flagged() && !drivers.isEmpty()
                    ? pairCheck.judge(
                            pair.a(),
                            pair.b(),
                            Stream.concat(pair.given().stream(), drivers.stream())
                                    .sorted()
                                    .toList())
                    : pair;
            (again.flagged() ? flags : settled).add(again);
        }
        settled.addAll(flags);
        return settled;
    }

    /** The genes that, by this flag, may drive the dropout of one of the pair. */
    private static Stream<Integer> driversOf(Judged flag, Judged pair) {
        PairFinding finding = flag.finding();
        List<Integer> ends = List.of(pair.a(), pair.b());
        List<Integer> drivers = new ArrayList<>();
        if (ends.contains(flag.a())
                && finding.driven().map(finding.first()::equals).orElse(true)) {
            drivers.add(flag.b());
        }
        if (ends.contains(flag.b())
                && finding.driven().map(finding.second()::equals).orElse(true)) {
            drivers.add(flag.a());
        }
        return drivers.stream();
    }

    public List<PairFinding> pairs(Status status) {
        return pairs.stream().filter(pair -> pair.status() == status).toList();
    }

    /** The most conditioning genes at which tests can still detect a moderate link; -1 if they never can. */
    public int supportedDepth() {
        return (int) cellsKept.stream().takeWhile(CellsKept::supported).count() - 1;
    }
}
