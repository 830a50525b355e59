package org.zerodel.io.layers;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.zerodel.io.assembly.Genes;
import org.zerodel.matrix.CountOrigin;
import org.zerodel.matrix.Dataset;
import org.zerodel.matrix.ExpressionMatrix;

/** anndata's raw keeps the genes that were later dropped from X. They are not analysed, but they show depth. */
record RawGenes(Dataset raw) {
    /** Raw's counts of these genes, under their names, with the totals of its other genes. Empty if it lacks any. */
    Optional<Dataset> narrowTo(Genes genes) {
        return positions(genes.ids(), raw.geneIds())
                .or(() -> positions(genes.names(), raw.matrix().genes()))
                .or(() -> positions(genes.names(), raw.geneIds()))
                .map(positions -> {
                    BitSet others = new BitSet();
                    others.set(0, raw.matrix().geneCount());
                    Arrays.stream(positions).forEach(others::clear);
                    CountOrigin origin = Objects.requireNonNull(raw.countOrigin())
                            .withOthers(raw.matrix().selectGenes(others.stream().toArray()));
                    ExpressionMatrix matrix = new ExpressionMatrix(
                            genes.names(),
                            Arrays.stream(positions)
                                    .mapToObj(raw.matrix()::column)
                                    .toList(),
                            raw.matrix().cellCount());
                    return new Dataset(matrix, genes.ids(), raw.cellNames(), raw.cellTable(), origin, genes.repeats());
                });
    }

    /** Whether two matrices of the same genes hold the same values. */
    static boolean agree(ExpressionMatrix a, ExpressionMatrix b) {
        return IntStream.range(0, a.geneCount())
                .allMatch(gene ->
                        Arrays.equals(a.column(gene).values(), b.column(gene).values()));
    }

    /** Empty unless each wanted name stands exactly once in both lists. */
    private static Optional<int[]> positions(List<String> wanted, List<String> present) {
        Map<String, Integer> position = new HashMap<>();
        for (int at = 0; at < present.size(); at++) {
            position.merge(present.get(at), at, (first, second) -> -1);
        }
        int[] found = wanted.stream()
                .mapToInt(name -> position.getOrDefault(name, -1))
                .toArray();
        boolean complete = found.length > 0
                && Arrays.stream(found).filter(at -> at >= 0).distinct().count() == found.length;
        return complete ? Optional.of(found) : Optional.empty();
    }
}
