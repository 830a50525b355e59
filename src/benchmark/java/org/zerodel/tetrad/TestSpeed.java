package org.zerodel.tetrad;

import edu.cmu.tetrad.data.DataSet;
import edu.cmu.tetrad.graph.Node;
import edu.cmu.tetrad.search.test.IndTestFisherZ;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.zerodel.independence.DeletionRule;
import org.zerodel.independence.FisherZ;
import org.zerodel.matrix.Covariates;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.simulate.Mechanism;
import org.zerodel.simulate.SimulationSpec;
import org.zerodel.simulate.Simulator;
import org.zerodel.support.Workers;

/**
 * One test with two conditioning genes on 20,000 cells at 50% zeros, against selecting the rows and calling Tetrad's
 * Fisher Z. Each call takes four other genes, and neither side reuses anything between calls. On a busy
 * machine compare the fastest calls (p0.00), since Tetrad waits for a thread pool.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.SampleTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 4, time = 2)
@Measurement(iterations = 5, time = 2)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
public class TestSpeed {
    private static final int GENES = 40;

    private FisherZ test;
    private DataSet data;
    private int next;

    @Setup
    public void simulate() {
        SimulationSpec spec = SimulationSpec.DEFAULT
                .withGenes(GENES)
                .withCells(20_000)
                .withDropout(Mechanism.FIXED)
                .withRate(0.5);
        ExpressionMatrix matrix = Simulator.run(spec, new Workers(1)).observed();
        test = new FisherZ(matrix, Covariates.NONE, DeletionRule.CONDITIONING);
        data = DataSets.toTetrad(matrix);
    }

    @Benchmark
    public double vectorKernel() {
        int[] query = query();
        return test.test(query[0], query[1], query[2], query[3]).pValue();
    }

    @Benchmark
    @Fork(value = 1, jvmArgsAppend = "-Dzerodel.kernel=plain")
    public double plainKernel() {
        return vectorKernel();
    }

    /** Only the query's four columns are copied, which is the cheapest way to give Tetrad the rows. */
    @Benchmark
    public double tetradOnSelectedRows() {
        int[] query = query();
        int[] rows = IntStream.range(0, data.getNumRows())
                .filter(row -> data.getDouble(row, query[2]) != 0 && data.getDouble(row, query[3]) != 0)
                .toArray();
        DataSet kept = data.subsetRowsColumns(rows, query);
        List<Node> nodes = kept.getVariables();
        return new IndTestFisherZ(kept, 0.05)
                .checkIndependence(nodes.get(0), nodes.get(1), Set.of(nodes.get(2), nodes.get(3)))
                .getPValue();
    }

    private int[] query() {
        next = (next + 4) % GENES;
        return new int[] {next, next + 1, next + 2, next + 3};
    }
}
