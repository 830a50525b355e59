package org.zerodel.evaluate;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.zerodel.evaluate.Prediction.Pair;
import org.zerodel.io.text.Problems;
import org.zerodel.io.text.Row;
import org.zerodel.io.text.Separator;
import org.zerodel.io.text.Table;
import org.zerodel.support.InputException;
import org.zerodel.support.Monitor;

/** Reads what is to be scored: a folder that {@code infer} wrote, or any program's table of ranked pairs. */
public final class Predictions {
    private static final Set<String> SOURCE = Set.of("source", "gene1", "tf", "regulator", "from");
    private static final Set<String> TARGET = Set.of("target", "gene2", "to");
    private static final Set<String> WEIGHT = Set.of("weight", "edgeweight", "importance", "score");

    private Predictions() {}

    public static Prediction read(Path result, Monitor monitor) {
        if (!Files.isDirectory(result)) {
            PairTable table = PairTable.read(result, monitor);
            return new Prediction(
                    List.of(),
                    List.of(),
                    Optional.of(table.pairs()).filter(pairs -> table.network()),
                    table.pairs(),
                    table.significant());
        }
        Path edgeFile = result.resolve("edges.tsv");
        Path rankingFile = result.resolve("rankedEdges.csv");
        if (!Files.exists(edgeFile) && !Files.exists(rankingFile)) {
            throw new InputException(result + " holds neither edges.tsv nor rankedEdges.csv. Give the folder that infer"
                    + " wrote; after --group-by, one group's subfolder.");
        }
        Optional<PairTable> table =
                Optional.of(edgeFile).filter(Files::exists).map(file -> PairTable.read(file, monitor));
        Optional<List<Pair>> edges = table.map(PairTable::pairs);
        List<Pair> ranking =
                Files.exists(rankingFile) ? PairTable.read(rankingFile, monitor).pairs() : edges.orElseThrow();
        SavedRun run = SavedRun.of(result);
        if (run.partial()) {
            monitor.warn("The run in " + result + " was stopped before its end, so its network is partial.");
        }
        return new Prediction(run.genes(), run.regulators(), edges, ranking, table.flatMap(PairTable::significant));
    }

    /** @param network whether the table says which edges are directed, as edges.tsv does */
    private record PairTable(List<Pair> pairs, boolean network, Optional<List<Pair>> significant) {
        static PairTable read(Path file, Monitor monitor) {
            List<Row> rows =
                    Table.read(file, monitor, Separator.TAB, Separator.COMMA).rows();
            if (rows.isEmpty()) {
                throw new InputException(file + " is empty. Even a result without edges has a header.");
            }
            Row header = rows.getFirst();
            int source = column(header, SOURCE);
            int target = column(header, TARGET);
            int weight = column(header, WEIGHT);
            int directed = column(header, Set.of("directed"));
            int q = column(header, Set.of("q_value"));
            if (source < 0 || target < 0 || (weight < 0 && directed < 0 && header.width() > 2)) {
                throw Problems.at(
                        file,
                        header.line(),
                        "expected a header that names a source, a target and a weight, such as Gene1 Gene2 EdgeWeight,"
                                + " found " + Problems.quote(String.join(" ", header.fields())) + ".");
            }
            List<Pair> pairs = new ArrayList<>();
            List<Pair> significant = new ArrayList<>();
            for (Row row : rows.subList(1, rows.size())) {
                String arrow = directed < 0 ? "true" : row.get(directed).toLowerCase(Locale.ROOT);
                if (row.get(source).isEmpty()
                        || row.get(target).isEmpty()
                        || !(arrow.equals("true") || arrow.equals("false"))) {
                    throw Problems.at(
                            file,
                            row.line(),
                            "expected two genes" + (directed < 0 ? "" : " and true or false") + ", found "
                                    + Problems.quote(String.join(" ", row.fields())) + ". Is the file cut off?");
                }
                double strength = weight < 0 ? 1 : number(file, row, weight, "a weight");
                pairs.add(new Pair(row.get(source), row.get(target), strength));
                // pandas writes a missing value as nothing.
                if (q >= 0 && !row.get(q).matches("NA|") && number(file, row, q, "a q-value") < Discoveries.LEVEL) {
                    significant.add(pairs.getLast());
                }
                if (arrow.equals("false")) {
                    pairs.add(new Pair(row.get(target), row.get(source), strength));
                }
            }
            return new PairTable(pairs, directed >= 0, q < 0 ? Optional.empty() : Optional.of(significant));
        }

        private static int column(Row header, Set<String> names) {
            for (int column = 0; column < header.width(); column++) {
                if (names.contains(header.get(column).toLowerCase(Locale.ROOT))) {
                    return column;
                }
            }
            return -1;
        }

        private static double number(Path file, Row row, int column, String what) {
            double value;
            try {
                value = row.get(column).equalsIgnoreCase("inf")
                        ? Double.POSITIVE_INFINITY
                        : Double.parseDouble(row.get(column));
            } catch (NumberFormatException e) {
                value = Double.NaN;
            }
            if (Double.isNaN(value)) {
                throw Problems.at(
                        file,
                        row.line(),
                        "expected " + what + " in field " + (column + 1) + ", found " + Problems.quote(row.get(column))
                                + ". Correct or remove the line.");
            }
            return value;
        }
    }
}
