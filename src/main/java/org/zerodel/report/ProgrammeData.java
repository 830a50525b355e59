package org.zerodel.report;

import static org.zerodel.report.ReportData.number;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.zerodel.network.Programme;

/** One programme as programmes.js reads it, without a number for every gene and cell, which would take megabytes. */
final class ProgrammeData {
    /** Below this, a programme explains under 1% of a gene's variance. */
    private static final double WEAKEST_LOADING = 0.1;

    private static final int BINS = 30;

    private ProgrammeData() {}

    static void write(Programme programme, List<String> genes, JsonWriter json) throws IOException {
        json.beginObject().name("name").value(programme.name());
        number(json.name("share"), programme.varianceShare());
        json.name("loadings").beginArray();
        float[] loadings = programme.loadings();
        for (int gene = 0; gene < loadings.length; gene++) {
            if (Math.abs(loadings[gene]) >= WEAKEST_LOADING) {
                number(json.beginArray().value(gene), loadings[gene]).endArray();
            }
        }
        json.endArray().name("drivers").beginArray();
        for (Programme.Driver driver : programme.drivers()) {
            json.beginObject().name("gene").value(Collections.binarySearch(genes, driver.gene()));
            number(json.name("correlation"), driver.correlation());
            number(json.name("se"), driver.standardError()).endObject();
        }
        json.endArray();
        histogram(programme.scores(), json);
        json.endObject();
    }

    private static void histogram(float[] all, JsonWriter json) throws IOException {
        double[] scores = IntStream.range(0, all.length)
                .mapToDouble(cell -> all[cell])
                .filter(Double::isFinite)
                .toArray();
        DoubleSummaryStatistics range = Arrays.stream(scores).summaryStatistics();
        double lowest = scores.length == 0 ? 0 : range.getMin();
        double width = range.getMax() > lowest ? range.getMax() - lowest : 1;
        int[] bins = new int[BINS];
        for (double score : scores) {
            bins[Math.min(BINS - 1, (int) (BINS * (score - lowest) / width))]++;
        }
        number(json.name("lowest"), lowest);
        number(json.name("highest"), lowest + width);
        json.name("bins").beginArray();
        for (int cells : bins) {
            json.value(cells);
        }
        json.endArray();
    }
}
