package org.zerodel.prepare;

import java.util.List;
import java.util.stream.IntStream;

/**
 * What a result says of the data, without holding it.
 *
 * @param cellNames see {@link Prepared#cellNamesOrRows}
 * @param cellsExpressing in how many cells each gene is non-zero
 */
public record Census(Prepared.Summary summary, List<String> cellNames, List<Integer> cellsExpressing) {
    public static Census of(Prepared data) {
        return new Census(
                data.summary(),
                data.cellNamesOrRows(),
                IntStream.range(0, data.matrix().geneCount())
                        .mapToObj(gene -> data.matrix().column(gene).nonZero().size())
                        .toList());
    }
}
