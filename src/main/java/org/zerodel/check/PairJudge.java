package org.zerodel.check;

import static org.zerodel.check.Variable.value;
import static org.zerodel.check.Variable.zero;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.zerodel.check.PairFinding.Status;
import org.zerodel.independence.Gaussian;
import org.zerodel.independence.TestResult;
import org.zerodel.matrix.ExpressionMatrix;

/** Holds what a separated pair's zeros show against what its non-zero values show. Thread-safe. */
final class PairJudge {
    /** The chance, at most, of any flag at all when every gene drives its own dropout. */
    private static final double FALSE_ALARM = 0.05;

    private static final int TESTS_PER_PAIR = 3;

    private final ExpressionMatrix matrix;
    private final ZeroIndicators queries;
    private final double threshold;
    private final double[] ratios;

    /** {@code strength} orders pairs by how closely their zeros are tied, whichever test shows it. */
    record Judged(int a, int b, List<Integer> given, double strength, PairFinding finding) {
        boolean flagged() {
            return finding.status() == Status.FLAGGED;
        }
    }

    PairJudge(ExpressionMatrix matrix, ZeroIndicators queries) {
        this.matrix = matrix;
        this.queries = queries;
        double pairs = matrix.geneCount() * (matrix.geneCount() - 1.0) / 2;
        threshold = Gaussian.zOf(FALSE_ALARM / (TESTS_PER_PAIR * pairs));
        ratios = IntStream.range(0, matrix.geneCount())
                .mapToDouble(
                        gene -> SelfDrivenBound.ratio(matrix.selectGenes(gene).zeroShare()))
                .toArray();
    }

    Judged adjacent(int a, int b) {
        double none = Double.NaN;
        return new Judged(
                a,
                b,
                List.of(),
                0,
                new PairFinding(name(a), name(b), Status.ADJACENT, List.of(), Optional.empty(), none, none, none));
    }

    Judged judge(int a, int b, List<Integer> given) {
        List<Variable> conditions = given.stream().map(Variable::value).toList();
        TestResult values = queries.test(value(a), value(b), conditions);
        double ofA = size(queries.test(zero(a), value(b), conditions));
        double ofB = size(queries.test(value(a), zero(b), conditions));
        double ofBoth = size(queries.test(zero(a), zero(b), conditions));
        double excessA = SelfDrivenBound.excess(ofA, values.statistic(), ratios[a]);
        double excessB = SelfDrivenBound.excess(ofB, values.statistic(), ratios[b]);
        double oneWay = Math.max(excessA, excessB);
        double excess = Math.max(oneWay, SelfDrivenBound.excess(ofBoth, values.statistic(), ratios[a] * ratios[b]));
        double strongest = Math.max(ofBoth, Math.max(ofA, ofB));
        Status status;
        if (excess > threshold) {
            status = Status.FLAGGED;
        } else {
            status = strongest > threshold || !values.testable() ? Status.INCONCLUSIVE : Status.CLEARED;
        }
        boolean clearWay =
                status == Status.FLAGGED && Math.max(ofA, ofB) > threshold && Math.min(ofA, ofB) <= threshold;
        return new Judged(
                a,
                b,
                given,
                ofA * ofA + ofB * ofB + ofBoth * ofBoth,
                new PairFinding(
                        name(a),
                        name(b),
                        status,
                        given.stream().map(this::name).toList(),
                        clearWay ? Optional.of(name(ofA > ofB ? a : b)) : Optional.empty(),
                        values.pValue(),
                        strongest > 0 ? Gaussian.pValue(strongest) : Double.NaN,
                        excess));
    }

    private static double size(TestResult result) {
        return result.testable() ? Math.abs(result.statistic()) : 0;
    }

    private String name(int gene) {
        return matrix.genes().get(gene);
    }
}
