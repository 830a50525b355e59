package org.zerodel.output;

import static org.zerodel.output.Fields.line;
import static org.zerodel.output.Fields.number;
import static org.zerodel.output.Fields.text;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.zerodel.Result;
import org.zerodel.network.Edge;
import org.zerodel.network.RankedPair;

/** The network as tables: our own, BEELINE's and pySCENIC's. */
final class EdgeTables {
    private EdgeTables() {}

    static void edges(Result result, Writer out) throws IOException {
        boolean bootstrapped = result.options().bootstrap() > 0;
        out.write("source\ttarget\tdirected\tweight\tsign\tp_value\tcells\tq_value");
        boolean screened = result.effects().isPresent();
        out.write((bootstrapped ? "\tfrequency" : "") + (screened ? "\tknockout" : "") + "\teffect\teffect_se");
        List<String> symbols = result.geneSymbols();
        out.write(symbols.isEmpty() ? "\n" : "\tsource_symbol\ttarget_symbol\n");
        for (Edge edge : result.network().edges()) {
            List<String> fields = new ArrayList<>(List.of(
                    text(edge.source()),
                    text(edge.target()),
                    Boolean.toString(edge.directed()),
                    number(edge.weight()),
                    Integer.toString(edge.sign()),
                    number(edge.pValue()),
                    Integer.toString(edge.cells()),
                    number(result.qValue(edge))));
            if (bootstrapped) {
                fields.add(number(result.frequency(edge).orElse(Double.NaN)));
            }
            if (screened) {
                fields.add(Boolean.toString(result.restsOnKnockout(edge)));
            }
            fields.add(number(result.effect(edge).value()));
            fields.add(number(result.effect(edge).standardError()));
            if (!symbols.isEmpty()) {
                Stream.of(edge.source(), edge.target())
                        .forEach(gene -> fields.add(text(symbols.get(
                                Collections.binarySearch(result.network().genes(), gene)))));
            }
            line(out, fields.toArray(String[]::new));
        }
    }

    static void rankedEdges(Result result, Writer out) throws IOException {
        line(out, "Gene1", "Gene2", "EdgeWeight");
        pairs(result.ranking(), out);
    }

    static void adjacencies(Result result, Writer out) throws IOException {
        line(out, "TF", "target", "importance");
        pairs(result.adjacencies(), out);
    }

    /** There may be millions, so each name is escaped once. */
    private static void pairs(List<RankedPair> pairs, Writer out) throws IOException {
        Map<String, String> names = new HashMap<>();
        for (RankedPair pair : pairs) {
            line(
                    out,
                    names.computeIfAbsent(pair.source(), Fields::text),
                    names.computeIfAbsent(pair.target(), Fields::text),
                    number(pair.score()));
        }
    }
}
