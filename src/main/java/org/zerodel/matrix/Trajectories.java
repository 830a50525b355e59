package org.zerodel.matrix;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Each cell's pseudotime on each of some trajectories. A cell may be on several, or on none. Immutable. */
public final class Trajectories {
    public static final Trajectories NONE = new Trajectories(List.of(), List.of());

    private final List<String> names;
    private final List<double[]> times;

    private Trajectories(List<String> names, List<double[]> times) {
        this.names = List.copyOf(names);
        this.times = List.copyOf(times);
    }

    /** With one more, from a time for every cell: NaN for those that are off it. */
    public Trajectories with(String name, double[] timeOfCell) {
        List<String> moreNames = new ArrayList<>(names);
        List<double[]> moreTimes = new ArrayList<>(times);
        moreNames.add(name);
        moreTimes.add(timeOfCell.clone());
        return new Trajectories(moreNames, moreTimes);
    }

    public List<String> names() {
        return names;
    }

    /** The cells of a trajectory, earliest first. Those of equal time keep their order. */
    public int[] cellsOf(int trajectory) {
        double[] time = times.get(trajectory);
        return IntStream.range(0, time.length)
                .filter(cell -> !Double.isNaN(time[cell]))
                .boxed()
                .sorted(Comparator.comparingDouble(cell -> time[cell]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    public double[] timesOf(int trajectory, int... cells) {
        return pick(times.get(trajectory), cells);
    }

    /** These cells, in this order. A cell may repeat, as in a bootstrap sample. */
    public Trajectories selectCells(int... chosen) {
        return new Trajectories(
                names, times.stream().map(time -> pick(time, chosen)).toList());
    }

    private static double[] pick(double[] time, int[] cells) {
        return Arrays.stream(cells).mapToDouble(cell -> time[cell]).toArray();
    }
}
