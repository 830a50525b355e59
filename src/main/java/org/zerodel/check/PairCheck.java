package org.zerodel.check;

import static org.zerodel.check.Variable.value;
import static org.zerodel.check.Variable.zero;

import java.util.List;
import java.util.Optional;
import org.zerodel.check.PairFinding.Status;
import org.zerodel.independence.TestResult;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.regression.Gaussian;

/** Holds what a separated pair's zeros show against what its non-zero values show. Thread-safe. */
final class PairCheck {
    private static final double FALSE_ALARM = 0.05;

    /** The two bounds multiply only for a faint link. Under strong repression the zeros show still more. */
    private static final double BOTH_ZEROS_MARGIN = 2;

    private static final double BOTH_WAYS = Gaussian.zOf(0.01);

    private static final int TESTS_PER_PAIR = 3;

    private final ExpressionMatrix matrix;
    private final ZeroIndicators queries;
    private final double threshold;
    private final double leastExcess;

    /** {@code strength} orders pairs by how closely their zeros are tied, whichever test shows it. */
    record Judged(int a, int b, List<Integer> given, double strength, PairFinding finding) {
        boolean flagged() {
            return finding.status() == Status.FLAGGED;
        }
    }

    PairCheck(ExpressionMatrix matrix, ZeroIndicators queries) {
        this.matrix = matrix;
        this.queries = queries;
        double pairs = matrix.geneCount() * (matrix.geneCount() - 1.0) / 2;
        threshold = Gaussian.zOf(FALSE_ALARM / (TESTS_PER_PAIR * pairs));
        // Only pairs with a real but faint link can pass the bound by chance, and those grow with the genes, not the
        // pairs.
        leastExcess = Gaussian.zOf(FALSE_ALARM / matrix.geneCount());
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
        TestResult zerosOfA = queries.test(zero(a), value(b), conditions);
        TestResult zerosOfB = queries.test(value(a), zero(b), conditions);
        double ratioA = ratio(zerosOfA, values);
        double ratioB = ratio(zerosOfB, values);
        double ofA = size(zerosOfA);
        double ofB = size(zerosOfB);
        double ofBoth = size(queries.test(zero(a), zero(b), conditions));
        double excessA = SelfDrivenBound.excess(ofA, values.statistic(), ratioA);
        double excessB = SelfDrivenBound.excess(ofB, values.statistic(), ratioB);
        double oneWay = Math.max(excessA, excessB);
        double excess = Math.max(
                oneWay, SelfDrivenBound.excess(ofBoth, values.statistic(), BOTH_ZEROS_MARGIN * ratioA * ratioB));
        double strongest = Math.max(ofBoth, Math.max(ofA, ofB));
        Status status;
        // A gene whose dropout is merely driven says nothing about its driver's zeros, so both ways means a real link.
        if (strongest > threshold && excess > leastExcess && Math.min(ofA, ofB) < BOTH_WAYS) {
            status = Status.FLAGGED;
        } else {
            status = strongest > threshold || !values.testable() ? Status.INCONCLUSIVE : Status.CLEARED;
        }
        boolean clearWay = status == Status.FLAGGED && Math.max(ofA, ofB) > threshold;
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

    /** From the zeros among the test's own cells: a gene is far more often zero where its repressor is expressed. */
    private static double ratio(TestResult zeros, TestResult values) {
        return SelfDrivenBound.ratio(1 - (double) values.cells() / Math.max(1, zeros.cells()));
    }

    private static double size(TestResult result) {
        return result.testable() ? Math.abs(result.statistic()) : 0;
    }

    private String name(int gene) {
        return matrix.genes().get(gene);
    }
}
