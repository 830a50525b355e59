package org.zerodel.rank.time;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.zerodel.matrix.Counts;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.matrix.Trajectories;
import org.zerodel.network.Edge;
import org.zerodel.network.Network;
import org.zerodel.prepare.Prepared;
import org.zerodel.support.Monitor;
import org.zerodel.support.Words;
import org.zerodel.support.Workers;

/**
 * Directs the edges that a search left undirected, from the gene that moves first. Plotted against each other along
 * time, an activator and its target turn anticlockwise and a repressor and its target clockwise, so the area that their
 * means enclose, times the edge's sign, tells which leads.
 */
public final class TimeArrows {
    /** On BEELINE's networks, 20 and 50 do equally well. */
    private static final int MOST_BINS = 20;

    private static final int FEWEST_IN_BIN = 5;

    /** In standard errors of the area. */
    private static final double CLEAR = 2;

    private final ExpressionMatrix matrix;
    private final Optional<double[]> depths;
    private final List<int[]> trajectories;

    private TimeArrows(Prepared data) {
        matrix = data.matrix();
        depths = data.counts().filter(Counts::showsDepth).map(Counts::totals);
        Trajectories all = data.trajectories();
        trajectories = IntStream.range(0, all.names().size())
                .filter(i -> ordersEnough(all.timesOf(i, all.cellsOf(i))))
                .mapToObj(all::cellsOf)
                .toList();
    }

    /** The same pairs, of which some may have gained an arrow. None loses or changes one. */
    public static Network addTo(Network network, Prepared data, Workers workers, Monitor monitor) {
        TimeArrows arrows = new TimeArrows(data);
        int unused = data.trajectories().names().size() - arrows.trajectories.size();
        if (unused > 0) {
            monitor.warn("Ignored " + unused + " of the trajectories, for having fewer than " + TimeRanker.FEWEST_CELLS
                    + " cells or only one time.");
        }
        List<Edge> before = network.edges();
        List<Edge> after = workers.map(before.size(), i -> arrows.directed(before.get(i)));
        monitor.note("Pseudotime gave an arrow to " + Words.number(undirected(before) - undirected(after)) + " of "
                + Words.count(undirected(before), "undirected edge") + ".");
        return new Network(network.genes(), after, network.nearMisses(), network.partial());
    }

    private static boolean ordersEnough(double[] times) {
        return times.length >= TimeRanker.FEWEST_CELLS && times[0] < times[times.length - 1];
    }

    private static long undirected(List<Edge> edges) {
        return edges.stream().filter(edge -> !edge.directed()).count();
    }

    private Edge directed(Edge edge) {
        double lead = edge.directed() ? 0 : edge.sign() * turn(levels(edge.source()), levels(edge.target()));
        if (!(Math.abs(lead) > CLEAR)) {
            return edge;
        }
        return new Edge(
                lead > 0 ? edge.source() : edge.target(),
                lead > 0 ? edge.target() : edge.source(),
                true,
                edge.weight(),
                edge.sign(),
                edge.pValue(),
                edge.cells());
    }

    /** Zeros stay in: under any dropout that a gene drives itself, its mean still rises and falls with its true one. */
    private double[] levels(String gene) {
        float[] values = matrix.column(matrix.indexOf(gene).orElseThrow()).values();
        double[] levels = new double[values.length];
        Arrays.setAll(levels, cell -> values[cell]);
        depths.ifPresent(totals -> Arrays.setAll(levels, cell -> levels[cell] / totals[cell]));
        return levels;
    }

    /** The area that x and y enclose anticlockwise, summed over the trajectories, over its standard error. */
    private double turn(double[] x, double[] y) {
        double area = 0;
        // By cell, since trajectories may share cells, whose noise then counts in each.
        double[] influence = new double[x.length];
        for (int[] cells : trajectories) {
            int bins = Math.min(MOST_BINS, cells.length / FEWEST_IN_BIN);
            int[][] members = IntStream.range(0, bins)
                    .mapToObj(bin -> Arrays.copyOfRange(
                            cells, (int) ((long) bin * cells.length / bins), (int) ((bin + 1L) * cells.length / bins)))
                    .toArray(int[][]::new);
            double[] meanX = means(x, members);
            double[] meanY = means(y, members);
            for (int bin = 0; bin < bins; bin++) {
                // A straight line from the last bin back to the first closes the curve.
                int next = (bin + 1) % bins;
                int last = (bin + bins - 1) % bins;
                double stepX = meanX[next] - meanX[last];
                double stepY = meanY[next] - meanY[last];
                area += meanX[bin] * stepY;
                for (int cell : members[bin]) {
                    influence[cell] +=
                            (stepY * (x[cell] - meanX[bin]) - stepX * (y[cell] - meanY[bin])) / members[bin].length;
                }
            }
        }
        return area
                / Math.sqrt(Arrays.stream(influence).map(part -> part * part).sum());
    }

    private static double[] means(double[] levels, int[][] members) {
        return Arrays.stream(members)
                .mapToDouble(cells ->
                        Arrays.stream(cells).mapToDouble(cell -> levels[cell]).sum() / cells.length)
                .toArray();
    }
}
