package org.zerodel.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.zerodel.Model;
import org.zerodel.Options;
import org.zerodel.Result;
import org.zerodel.network.Edge;
import org.zerodel.support.Version;
import org.zerodel.support.Words;

/** A result in sentences. */
final class PlainWords {
    private PlainWords() {}

    static String summary(Result result) {
        List<Edge> edges = result.network().edges();
        int genes = result.network().genes().size();
        long linked = edges.stream()
                .flatMap(edge -> Stream.of(edge.source(), edge.target()))
                .distinct()
                .count();
        double nonZero =
                result.cellsExpressing().stream().mapToLong(Integer::longValue).sum();
        String data = String.format(
                Locale.ROOT,
                "%s were analysed in %s; %.0f%% of the values are zero. ",
                Words.count(genes, "gene"),
                Words.count(result.cells(), "cell"),
                100 - 100 * nonZero / genes / result.cells());
        long sure = edges.stream().filter(edge -> result.qValue(edge) < 0.05).count();
        String found = edges.isEmpty()
                ? "No edge was found."
                : "The network links " + Words.number(linked) + " of them by " + Words.count(edges.size(), "edge")
                        + ", "
                        + Words.number(edges.stream().filter(Edge::directed).count()) + " with a direction"
                        + (result.model() == Model.COUNTS ? " and " + Words.number(sure) + " at q < 0.05." : ".");
        return (result.partial() ? "Partial result: the run was stopped early. " : "")
                + data
                + found
                + programmes(result)
                + result.effects()
                        .map(effects -> " The screen has "
                                + Words.count(effects.targets().size(), "knockout") + ", which back "
                                + Words.count(
                                        edges.stream()
                                                .filter(result::restsOnKnockout)
                                                .count(),
                                        "arrow") + ".")
                        .orElse("");
    }

    private static String programmes(Result result) {
        int count = result.programmes().size();
        return count == 0 ? "" : " The cells also differ by " + Words.count(count, "hidden programme") + ".";
    }

    static List<String> provenance(Result result) {
        Options options = result.options();
        List<String> sentences = new ArrayList<>(result.notes());
        if (!result.zeroWeights().isEmpty()) {
            sentences.add(ZeroMeaning.of(result.zeroWeights()).sentence());
        }
        String how = result.model() == Model.COUNTS
                ? "--model counts --hidden " + options.hidden()
                : "--test " + Words.of(options.test()) + " --deletion " + Words.of(options.deletion());
        sentences.add("ZeroDel " + Version.current() + " ran --method " + Words.of(options.method()) + " " + how
                + ". The file run.json has every setting.");
        return sentences;
    }
}
