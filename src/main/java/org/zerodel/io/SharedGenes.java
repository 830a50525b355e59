package org.zerodel.io;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.zerodel.io.text.Names;
import org.zerodel.io.text.Problems;
import org.zerodel.matrix.Dataset;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.matrix.GeneColumn;
import org.zerodel.support.InputException;
import org.zerodel.support.Monitor;
import org.zerodel.support.Workers;

/**
 * The genes that several inputs all have, under the names of the first. A gene that an input lacks was not measured
 * there, which is not the same as zero.
 *
 * @param positions by input and shared gene
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record SharedGenes(List<String> names, List<String> ids, int[][] positions) {
    private static final Pattern ENSEMBL_VERSION = Pattern.compile("^(ENS[A-Z]*G\\d+)\\.\\d+$");

    static SharedGenes of(List<Path> paths, List<Dataset> inputs, Monitor monitor) {
        Dataset first = inputs.getFirst();
        List<int[]> matches = inputs.stream().map(other -> match(first, other)).toList();
        int[] shared = IntStream.range(0, first.matrix().geneCount()).toArray();
        for (int input = 1; input < inputs.size(); input++) {
            int[] match = matches.get(input);
            shared = IntStream.of(shared).filter(gene -> match[gene] >= 0).toArray();
            if (shared.length < 2) {
                throw new InputException(paths.get(input) + " shares " + Problems.count(shared.length, "gene")
                        + " with the inputs before it (it has "
                        + Problems.examples(inputs.get(input).matrix().genes()) + "; "
                        + paths.getFirst() + " has "
                        + Problems.examples(first.matrix().genes())
                        + "). Are they of one species, with one kind of names?");
            }
        }
        int most = inputs.stream()
                .mapToInt(input -> input.matrix().geneCount())
                .max()
                .orElseThrow();
        if (shared.length < most) {
            monitor.warn("Only the " + Problems.count(shared.length, "gene") + " that all " + inputs.size()
                    + " inputs have are read. The widest has " + Problems.count(most) + ".");
        }
        int[] kept = shared;
        return new SharedGenes(
                Dataset.pick(first.matrix().genes(), kept),
                Dataset.pick(first.geneIds(), kept),
                matches.stream()
                        .map(match ->
                                IntStream.of(kept).map(gene -> match[gene]).toArray())
                        .toArray(int[][]::new));
    }

    /** {@code parts} holds some cells of some inputs, in their order. */
    ExpressionMatrix join(Map<Integer, Dataset> parts, Workers workers) {
        List<GeneColumn> columns = workers.map(
                names.size(),
                gene -> GeneColumn.joined(parts.entrySet().stream()
                        .map(part -> part.getValue().matrix().column(positions[part.getKey()][gene]))
                        .toList()));
        return new ExpressionMatrix(names, columns, columns.getFirst().cellCount());
    }

    /**
     * Where each gene of the first is in the other, or -1. IDs go first where both have them, since a symbol can change
     * between releases of a genome, and repeated symbols are numbered in the order of each file.
     */
    private static int[] match(Dataset first, Dataset other) {
        int[] match = new int[first.matrix().geneCount()];
        Arrays.fill(match, -1);
        BitSet taken = new BitSet();
        if (first.matrix().genes().equals(other.matrix().genes())
                && first.geneIds().equals(other.geneIds())) {
            return IntStream.range(0, match.length).toArray();
        }
        for (List<String> own : spellings(first)) {
            for (List<String> theirs : spellings(other)) {
                Map<String, Integer> places = places(theirs);
                places(own).forEach((name, gene) -> {
                    int place = places.getOrDefault(name, -1);
                    if (gene >= 0 && place >= 0 && match[gene] < 0 && !taken.get(place)) {
                        match[gene] = place;
                        taken.set(place);
                    }
                });
            }
        }
        return match;
    }

    private static List<List<String>> spellings(Dataset data) {
        return Names.areGeneIds(data.geneIds())
                ? List.of(data.geneIds(), data.matrix().genes())
                : List.of(data.matrix().genes(), data.geneIds());
    }

    /** -1 for a name that repeats. */
    private static Map<String, Integer> places(List<String> names) {
        Map<String, Integer> places = new HashMap<>();
        for (int at = 0; at < names.size(); at++) {
            if (!Names.isMissing(names.get(at))) {
                places.merge(ENSEMBL_VERSION.matcher(names.get(at)).replaceFirst("$1"), at, (one, another) -> -1);
            }
        }
        return places;
    }
}
