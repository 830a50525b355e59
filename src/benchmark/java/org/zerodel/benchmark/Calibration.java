package org.zerodel.benchmark;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.zerodel.independence.CalibratedTest;
import org.zerodel.independence.DeletionRule;
import org.zerodel.independence.FisherZ;
import org.zerodel.matrix.Covariates;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.matrix.GeneColumn;
import org.zerodel.network.Arc;
import org.zerodel.simulate.Mechanism;
import org.zerodel.simulate.SimulationSpec;
import org.zerodel.simulate.Simulator;
import org.zerodel.simulate.Values;
import org.zerodel.support.Monitor;
import org.zerodel.support.Workers;

/**
 * Level and power of the default test beside Fisher's z. Each draw is a fresh network of x, y and their conditioning
 * genes alone, each of which is a common cause of the two or a step from x to y. Arguments: draws, first seed, cells,
 * dropout rate.
 */
@SuppressWarnings("EnumOrdinal") // Arms index arrays, and settings make seeds.
public final class Calibration {
    public static final List<Mechanism> MECHANISMS = List.of(Mechanism.FIXED, Mechanism.TRUNCATION, Mechanism.LOGISTIC);

    private static final Workers ONE = new Workers(1);
    private static final int X = 0;
    private static final int Y = 1;

    public enum Arm {
        DEFAULT,
        FISHER_CONDITIONING,
        FISHER_ALL,
        FISHER_NONE
    }

    /** The p-values of every arm in every draw. */
    public record Outcome(List<double[]> pValues) {
        public double rejected(Arm arm, double alpha) {
            return (double) pValues.stream()
                            .filter(p -> p[arm.ordinal()] <= alpha)
                            .count()
                    / pValues.size();
        }
    }

    public record Setting(Values values, Mechanism dropout, int given, int cells, double rate) {
        /** Where x and y are independent given the rest. */
        public Outcome level(int draws, long firstSeed) {
            return new Outcome(Workers.all().map(draws, draw -> {
                SimulationSpec spec = spec(firstSeed + draw);
                return pValues(Simulator.run(spec, names(), network(draw), ONE).observed());
            }));
        }

        /** With an edge from x to y that is weak for the cells kept. */
        public Outcome power(int draws, long firstSeed) {
            float weight = (float) (5 / Math.sqrt(cells * Math.pow(1 - rate, given)));
            return new Outcome(Workers.all().map(draws, draw -> {
                SimulationSpec spec = spec(firstSeed + draw);
                ExpressionMatrix truth = Simulator.run(spec.withDropout(Mechanism.NONE), names(), network(draw), ONE)
                        .observed();
                float[] x = truth.column(X).values();
                float[] y = truth.column(Y).values();
                IntStream.range(0, cells).forEach(cell -> y[cell] += weight * x[cell]);
                List<GeneColumn> columns = IntStream.range(0, given + 2)
                        .mapToObj(gene -> gene == Y ? GeneColumn.of(y) : truth.column(gene))
                        .toList();
                return pValues(Simulator.addDropout(new ExpressionMatrix(names(), columns, cells), spec, ONE));
            }));
        }

        private SimulationSpec spec(long draw) {
            return SimulationSpec.DEFAULT
                    .withCells(cells)
                    .withValues(values)
                    .withDropout(dropout)
                    .withRate(rate)
                    .withSeed(draw * 1000 + values.ordinal() * 100L + dropout.ordinal() * 10L + given);
        }

        private List<String> names() {
            return IntStream.range(0, given + 2).mapToObj(gene -> "G" + gene).toList();
        }

        private List<Arc> network(int draw) {
            List<Arc> arcs = new ArrayList<>();
            for (int gene = 2; gene < given + 2; gene++) {
                arcs.add(((draw >> (gene - 2)) & 1) == 0 ? new Arc(gene, X) : new Arc(X, gene));
                arcs.add(new Arc(gene, Y));
            }
            return arcs;
        }

        private double[] pValues(ExpressionMatrix matrix) {
            int[] genes = IntStream.range(2, given + 2).toArray();
            return List.of(
                            CalibratedTest.of(matrix, Covariates.NONE, DeletionRule.AUTO, ONE, Monitor.SILENT),
                            new FisherZ(matrix, Covariates.NONE, DeletionRule.CONDITIONING),
                            new FisherZ(matrix, Covariates.NONE, DeletionRule.ALL),
                            new FisherZ(matrix, Covariates.NONE, DeletionRule.NONE))
                    .stream()
                    .mapToDouble(test -> test.test(X, Y, genes).pValue())
                    .toArray();
        }
    }

    private Calibration() {}

    public static void main(String[] args) {
        int draws = args.length > 0 ? Integer.parseInt(args[0]) : 1000;
        long seed = args.length > 1 ? Long.parseLong(args[1]) : 1_000_000;
        int cells = args.length > 2 ? Integer.parseInt(args[2]) : 10_000;
        double rate = args.length > 3 ? Double.parseDouble(args[3]) : 0.5;
        System.out.println("values\tdropout\tgiven\tlevel: default, Fisher z conditioning, all, none\tpower: likewise");
        List<double[]> pooled = new ArrayList<>();
        for (Values values : List.of(Values.GAUSSIAN, Values.LOGNORMAL)) {
            for (Mechanism dropout : MECHANISMS) {
                for (int given = 1; given <= 3; given++) {
                    Setting setting = new Setting(values, dropout, given, cells, rate);
                    Outcome level = setting.level(draws, seed);
                    pooled.addAll(level.pValues());
                    String power = values == Values.GAUSSIAN ? shares(setting.power(draws, seed), 0.05) : "";
                    System.out.printf("%s\t%s\t%d\t%s\t%s%n", values, dropout, given, shares(level, 0.05), power);
                }
            }
        }
        System.out.println("pooled at 0.001\t" + shares(new Outcome(pooled), 0.001));
    }

    private static String shares(Outcome outcome, double alpha) {
        StringBuilder text = new StringBuilder();
        for (Arm arm : Arm.values()) {
            text.append(String.format(alpha < 0.01 ? "%.4f " : "%.3f ", outcome.rejected(arm, alpha)));
        }
        return text.toString();
    }
}
