package org.zerodel.report;

import static org.zerodel.report.ReportData.number;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.zerodel.Result;
import org.zerodel.response.Comparison;
import org.zerodel.response.Regulons;
import org.zerodel.response.ResponseModel;

/** What the report's predictions.js and differences.js read. */
final class AnswerData {
    /** Enough to show where sure differences end, unless they are more than anyone would scroll through. */
    private static final int BEYOND_THE_SURE = 10;

    private static final int MOST_DIFFERENCES = 500;

    private AnswerData() {}

    static void write(Result result, JsonWriter json) throws IOException {
        json.name("links").beginArray();
        for (ResponseModel.Link link : result.responses().links()) {
            json.beginArray().value(link.from()).value(link.to());
            number(number(json, link.size().value()), link.size().standardError());
            // Basis is declared in the order that the script knows.
            number(json.value(List.of(ResponseModel.Basis.values()).indexOf(link.basis())), link.chance())
                    .endArray();
        }
        Map<String, Long> sizes = result.regulons().stream()
                .collect(Collectors.groupingBy(Regulons.Member::source, Collectors.counting()));
        json.endArray().name("regulonSizes").beginArray();
        for (String gene : result.network().genes()) {
            json.value(sizes.getOrDefault(gene, 0L));
        }
        json.endArray().name("comparison");
        Optional<Comparison> comparison = result.comparison();
        if (comparison.isPresent()) {
            write(comparison.get(), result.network().genes(), json);
        } else {
            json.nullValue();
        }
    }

    private static void write(Comparison comparison, List<String> genes, JsonWriter json) throws IOException {
        json.beginObject()
                .name("a")
                .value(comparison.a().label())
                .name("b")
                .value(comparison.b().label());
        json.name("sentence").value(comparison.sentence()).name("rows").beginArray();
        for (Comparison.Difference own : comparison.differences().stream()
                .limit(Math.min(MOST_DIFFERENCES, comparison.sure() + BEYOND_THE_SURE))
                .toList()) {
            json.beginArray()
                    .value(Collections.binarySearch(genes, own.source()))
                    .value(Collections.binarySearch(genes, own.target()));
            for (double value : new double[] {own.effectA(), own.effectB(), own.pValue(), own.qValue()}) {
                number(json, value);
            }
            json.endArray();
        }
        json.endArray().endObject();
    }
}
