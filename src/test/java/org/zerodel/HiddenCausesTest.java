package org.zerodel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;
import org.zerodel.io.MatrixReader;
import org.zerodel.io.ReadOptions;
import org.zerodel.matrix.Dataset;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.network.Edge;
import org.zerodel.network.Programme;
import org.zerodel.prepare.GeneList;
import org.zerodel.prepare.Preparation;
import org.zerodel.support.Monitor;

/** A hub or a programme? The first gene, if it has a part, is the cause or its best marker. */
class HiddenCausesTest {
    private static final long SEED = Long.getLong("seed", 1);
    private static final int GENES = 300;
    private static final int CELLS = 3000;
    private static final int FOLLOWERS = 120;
    private static final double[] CAUSE = Examples.trueChain(1, CELLS, SEED)[0];
    private static final Options LISTED =
            Options.DEFAULT.withPreparation(Preparation.DEFAULT.withRegulators(new GeneList(
                    IntStream.range(0, GENES / 10)
                            .mapToObj(at -> Examples.names(GENES).get(10 * at))
                            .toList(),
                    "regulators")));

    @Test
    void aHubKeepsItsTargetsAndIsNoProgramme() {
        for (Options options : List.of(LISTED, Options.DEFAULT)) {
            Result result = ZeroDel.infer(counts(1, 3), options);
            assertThat(result.programmes()).isEmpty();
            assertThat(result.network().edges())
                    .hasSizeLessThan(FOLLOWERS + 10)
                    .filteredOn(edge -> edge.source().equals("G000") && edge.directed())
                    .hasSizeGreaterThan(FOLLOWERS - 10);
        }
    }

    @Test
    void aHiddenCauseIsAProgrammeAndItsBestMarkerGetsNoEdges() {
        for (Options options : List.of(LISTED, Options.DEFAULT)) {
            Result result = ZeroDel.infer(counts(0.6, 3), options);
            assertThat(result.network().edges()).hasSizeLessThan(5);
            assertThat(result.programmes()).hasSize(1);
            Programme programme = result.programmes().getFirst();
            float[] scores = programme.scores();
            double[] widened =
                    IntStream.range(0, CELLS).mapToDouble(cell -> scores[cell]).toArray();
            assertThat(new PearsonsCorrelation().correlation(widened, CAUSE)).isGreaterThan(0.9);
            float[] loadings = programme.loadings();
            assertThat(IntStream.rangeClosed(1, FOLLOWERS)).allMatch(gene -> loadings[gene] > 0.05);
            assertThat(IntStream.range(FOLLOWERS + 1, GENES)).allMatch(gene -> Math.abs(loadings[gene]) < 0.12);
        }
    }

    /** Each edge is beyond doubt as an association. The doubt is whether the gene or something behind it is the cause. */
    @Test
    void aRegulatorThatOnlyNearlyFitsIsACandidateOrHasDoubtfulEdges() {
        Result result = ZeroDel.infer(counts(0.85, 0.3), LISTED);
        List<Edge> edges = result.network().edges().stream()
                .filter(edge -> edge.source().equals("G000"))
                .toList();
        if (edges.isEmpty()) {
            assertThat(result.programmes().getFirst().drivers())
                    .extracting(Programme.Driver::gene)
                    .contains("G000");
        } else {
            assertThat(edges).anyMatch(edge -> edge.pValue() < 1e-30).allMatch(edge -> result.qValue(edge) > 0.05);
        }
    }

    @Test
    void theUserCanSayHowManyProgrammesThereAre() {
        Result none = ZeroDel.infer(counts(0.6, 3), Options.DEFAULT.withHidden(Hidden.NONE));
        assertThat(none.programmes()).isEmpty();
        assertThat(none.network().edges()).hasSizeGreaterThan(FOLLOWERS / 2);
        Result many = ZeroDel.infer(counts(0.6, 3), Options.DEFAULT.withHidden(Hidden.of(20)));
        assertThat(many.programmes()).hasSizeBetween(1, 19);
        assertThat(many.warnings()).anyMatch(warning -> warning.contains("--hidden 20 was asked for"));
    }

    @Test
    void countsWithDropoutsOnTopGoToTheDropoutModelUnlessTheUserInsists() {
        double[][] counts = Examples.counted(Examples.trueChain(12, CELLS, SEED), SEED, 4);
        SplittableRandom random = new SplittableRandom(SEED);
        Arrays.stream(counts).forEach(gene -> Arrays.setAll(gene, cell -> random.nextBoolean() ? 0 : gene[cell]));
        ExpressionMatrix matrix = ExpressionMatrix.of(Examples.names(12), counts);
        Result auto = ZeroDel.infer(matrix, Options.DEFAULT);
        assertThat(auto.model()).isEqualTo(Model.DROPOUT);
        assertThat(auto.notes()).anyMatch(note -> note.contains("far more zeros"));
        Result insisting = ZeroDel.infer(matrix, Options.DEFAULT.withModel(Model.COUNTS));
        assertThat(insisting.model()).isEqualTo(Model.COUNTS);
        assertThat(insisting.warnings()).anyMatch(warning -> warning.contains("far more zeros"));
    }

    /** Tian et al. (2019) pipetted the RNA of three cell lines together, so nothing regulates anything. */
    @Test
    void mixturesOfRnaGiveProgrammesAndFewSureEdges() {
        Path file = Path.of("../shared/data/rna-mix/counts.csv.gz");
        assumeTrue(Files.exists(file), "needs ../shared/data");
        Dataset data =
                MatrixReader.read(file, ReadOptions.DEFAULT, Monitor.SILENT).dataset();
        Result result = ZeroDel.infer(
                data, Options.DEFAULT.withPreparation(Preparation.DEFAULT.withTopGenes(1000)), Monitor.SILENT);
        assertThat(result.programmes()).hasSizeGreaterThanOrEqualTo(2);
        assertThat(result.network().edges())
                .filteredOn(edge -> result.qValue(edge) < 0.05)
                .hasSizeLessThanOrEqualTo(40);
    }

    /** The first gene has this correlation with the cause and this mean count. Its followers have 0.3 to 0.6. */
    private static ExpressionMatrix counts(double first, double mean) {
        SplittableRandom random = new SplittableRandom(SEED + 1000);
        double[][] logs = new double[GENES][CELLS];
        double[] means = random.doubles(GENES, 0.5, 3).toArray();
        means[0] = mean;
        for (int gene = 0; gene < GENES; gene++) {
            double r = gene == 0 ? first : gene <= FOLLOWERS ? random.nextDouble(0.3, 0.6) : 0;
            Arrays.setAll(logs[gene], cell -> r * CAUSE[cell] + Math.sqrt(1 - r * r) * random.nextGaussian());
        }
        return ExpressionMatrix.of(Examples.names(GENES), Examples.counted(logs, SEED + 2000, means));
    }
}
