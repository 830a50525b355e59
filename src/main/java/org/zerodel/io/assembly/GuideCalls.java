package org.zerodel.io.assembly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.zerodel.matrix.CellTable;
import org.zerodel.matrix.GeneColumn;

/** Decides from the counts of a screen's guide features which guides each cell carries. */
public final class GuideCalls {
    /** The type of those features in 10x files. */
    public static final String TYPE = "CRISPR Guide Capture";

    /** The annotation that holds the calls. */
    public static final String COLUMN = "guides";

    /** Stray molecules give one or two counts. Where they give more on average, a call needs as many times more. */
    private static final int LEAST_COUNT = 3;

    /** The threshold and the stray level depend on each other, and hardly move after this many turns. */
    private static final int TURNS = 3;

    private GuideCalls() {}

    /** The table with one more column, in which each cell's guides are joined by "|". */
    static CellTable addTo(CellTable table, List<String> names, List<GeneColumn> guides) {
        List<String> labels =
                new ArrayList<>(IntStream.range(0, guides.getFirst().cellCount())
                        .mapToObj(cell -> "")
                        .toList());
        for (int guide = 0; guide < guides.size(); guide++) {
            int[] cells = guides.get(guide).nonZero().toArray();
            float[] counts = guides.get(guide).nonZeroValues();
            double threshold = threshold(counts, labels.size());
            for (int i = 0; i < cells.length; i++) {
                if (counts[i] >= threshold) {
                    String before = labels.get(cells[i]);
                    labels.set(cells[i], before.isEmpty() ? names.get(guide) : before + "|" + names.get(guide));
                }
            }
        }
        Map<String, List<String>> columns = new LinkedHashMap<>(table.columns());
        columns.putIfAbsent(COLUMN, labels);
        return new CellTable(columns, table.categorical());
    }

    /** Midway, on a log scale, between the guide's count in cells that lack it and in those that carry it. */
    private static double threshold(float[] counts, int cells) {
        double[] ascending = IntStream.range(0, counts.length)
                .mapToDouble(i -> counts[i])
                .sorted()
                .toArray();
        double carried = countOfMedianMolecule(ascending);
        double threshold = between(0, carried);
        for (int turn = 0; turn < TURNS; turn++) {
            double bound = threshold;
            double[] stray =
                    Arrays.stream(ascending).filter(count -> count < bound).toArray();
            threshold =
                    between(Arrays.stream(stray).sum() / Math.max(1, cells - counts.length + stray.length), carried);
        }
        return threshold;
    }

    private static double between(double stray, double carried) {
        return Math.floor(Math.max(LEAST_COUNT * (stray + 1), Math.sqrt((stray + 1) * carried)));
    }

    /** Few cells carry a guide, but they hold most of its molecules. */
    private static double countOfMedianMolecule(double[] ascending) {
        double left = Arrays.stream(ascending).sum() / 2;
        for (double count : ascending) {
            left -= count;
            if (left <= 0) {
                return Math.max(0, count);
            }
        }
        return 0;
    }
}
