package org.zerodel.report;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.zerodel.Result;
import org.zerodel.independence.Tally;
import org.zerodel.network.Edge;
import org.zerodel.network.Programme;
import org.zerodel.screen.Effects;
import org.zerodel.support.Words;

/** Streams a result as the JSON that the report's page.js reads. Genes are positions in the sorted list of names. */
final class ReportData {
    private static final MathContext DIGITS = new MathContext(5);

    private ReportData() {}

    static void write(Result result, Writer out) throws IOException {
        List<String> genes = result.network().genes();
        JsonWriter json = new JsonWriter(out);
        // Escapes "<", so that no name can end the script element that holds this.
        json.setHtmlSafe(true);
        json.beginObject().name("cells").value(result.cells());
        json.name("model").value(Words.of(result.model()));
        json.name("genes").beginArray();
        for (String gene : genes) {
            json.value(gene);
        }
        json.endArray().name("symbols").beginArray();
        for (String symbol : result.geneSymbols()) {
            json.value(symbol);
        }
        json.endArray().name("expressing").beginArray();
        for (int cells : result.cellsExpressing()) {
            json.value(cells);
        }
        json.endArray().name("regulators").beginArray();
        for (String regulator : result.regulators()) {
            json.value(Collections.binarySearch(genes, regulator));
        }
        json.endArray().name("kept").beginArray();
        for (Tally.Row row : PooledSizes.pooled(result.tests())) {
            json.beginObject()
                    .name("size")
                    .value(PooledSizes.label(row))
                    .name("tests")
                    .value(row.tests());
            json.name("untestable").value(row.untestable());
            json.name("meanCells").value(row.meanCells()).endObject();
        }
        json.endArray().name("edges").beginArray();
        for (Edge edge : result.network().edges()) {
            json.beginArray().value(Collections.binarySearch(genes, edge.source()));
            json.value(Collections.binarySearch(genes, edge.target())).value(edge.directed() ? 1 : 0);
            number(json, edge.weight()).value(edge.sign());
            number(json, edge.pValue());
            number(json, result.qValue(edge)).value(edge.cells());
            number(json, result.frequency(edge).orElse(Double.NaN));
            json.value(result.restsOnKnockout(edge) ? 1 : 0).endArray();
        }
        json.endArray().name("programmes").beginArray();
        for (Programme programme : result.programmes()) {
            ProgrammeData.write(programme, genes, json);
        }
        json.endArray().name("knockouts").beginArray();
        Optional<Effects> effects = result.effects();
        if (effects.isPresent()) {
            KnockoutData.write(result, effects.get(), json);
        }
        AnswerData.write(result, json.endArray());
        json.endObject().flush();
    }

    static JsonWriter number(JsonWriter json, double value) throws IOException {
        return Double.isNaN(value)
                ? json.nullValue()
                : json.value(
                        BigDecimal.valueOf(Math.min(value, Float.MAX_VALUE)).round(DIGITS));
    }
}
