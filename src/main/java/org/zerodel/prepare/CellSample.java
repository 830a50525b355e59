package org.zerodel.prepare;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.zerodel.matrix.Covariates;
import org.zerodel.matrix.Dataset;
import org.zerodel.support.Monitor;

/**
 * The cells of a large data set that can be used, and a sample of them, chosen from the annotations alone.
 *
 * @param cells the positions of those with a value for every covariate, ascending
 * @param covariates in those cells
 * @param sample places among those cells, ascending
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record CellSample(int[] cells, Covariates covariates, int[] sample) {
    /** The sample has one cell drawn from each of {@code size} equal runs, so it covers a file that is sorted. */
    public static CellSample of(Dataset annotated, List<String> covariates, int size, long seed, Monitor monitor) {
        CellAnnotations annotations = new CellAnnotations(annotated, covariates);
        int[] cells = annotations.completeCells(monitor).toArray();
        int runs = Math.min(size, cells.length);
        SplittableRandom random = new SplittableRandom(seed);
        int[] sample = IntStream.range(0, runs)
                .map(run -> random.nextInt(start(run, runs, cells.length), start(run + 1, runs, cells.length)))
                .toArray();
        // Preparing the sample says what the covariates are.
        return new CellSample(cells, annotations.in(cells, Monitor.SILENT), sample);
    }

    /** Where one of some nearly equal runs of cells starts. */
    public static int start(int run, int runs, int cells) {
        return (int) ((long) run * cells / runs);
    }

    /** The positions in the data of the cells at these places. */
    public int[] positions(int[] places) {
        return IntStream.of(places).map(place -> cells[place]).toArray();
    }

    /** The covariates of the cells at these places, as columns. */
    public float[][] covariateColumns(int[] places) {
        return covariates.selectCells(places).columns(places.length).toArray(float[][]::new);
    }
}
