package org.zerodel.output;

import java.io.IOException;
import java.io.Writer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.zerodel.Result;
import org.zerodel.network.Edge;

/**
 * The network for Cytoscape and networkx. networkx refuses a file that mixes directed and undirected edges, so every
 * edge is an arc, and its {@code directed} attribute says whether to believe the direction.
 */
final class GraphMl {
    private static final Pattern NOT_XML =
            Pattern.compile("[^\\t\\n\\r\\x{20}-\\x{D7FF}\\x{E000}-\\x{FFFD}\\x{10000}-\\x{10FFFF}]");

    /** The schema wants an NMTOKEN. Every edition of XML allows these Latin, Greek, Cyrillic and Chinese letters in one. */
    private static final Pattern NOT_TOKEN = Pattern.compile("[^A-Za-z0-9._:\\-À-ÖØ-öø-ÿΑ-ΡΣ-Ωα-ωА-я一-龥]");

    private static final String HEAD = """
            <?xml version="1.0" encoding="UTF-8"?>
            <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
              <key id="partial" for="graph" attr.name="partial" attr.type="boolean"/>
              <key id="name" for="node" attr.name="name" attr.type="string"/>
              <key id="symbol" for="node" attr.name="symbol" attr.type="string"/>
              <key id="regulator" for="node" attr.name="regulator" attr.type="boolean"/>
              <key id="zero_share" for="node" attr.name="zero_share" attr.type="double"/>
              <key id="directed" for="edge" attr.name="directed" attr.type="boolean"/>
              <key id="weight" for="edge" attr.name="weight" attr.type="double"/>
              <key id="sign" for="edge" attr.name="sign" attr.type="int"/>
              <key id="p_value" for="edge" attr.name="p_value" attr.type="double"/>
              <key id="cells" for="edge" attr.name="cells" attr.type="int"/>
              <key id="q_value" for="edge" attr.name="q_value" attr.type="double"/>
              <key id="frequency" for="edge" attr.name="frequency" attr.type="double"/>
              <key id="knockout" for="edge" attr.name="knockout" attr.type="boolean"/>
              <graph id="network" edgedefault="directed">
            """;

    private GraphMl() {}

    static void write(Result result, Writer out) throws IOException {
        out.write(HEAD + "    " + data("partial", result.partial()) + "\n");
        List<String> genes = result.network().genes();
        Set<String> regulators = Set.copyOf(result.regulators());
        Map<String, String> ids = ids(genes);
        List<String> symbols = result.geneSymbols();
        for (int gene = 0; gene < genes.size(); gene++) {
            String name = genes.get(gene);
            out.write("    <node id=\"" + ids.get(name) + "\">" + data("name", escape(name))
                    + (symbols.isEmpty() ? "" : data("symbol", escape(symbols.get(gene))))
                    + (regulators.isEmpty() ? "" : data("regulator", regulators.contains(name)))
                    + number("zero_share", 1 - (double) result.cellsExpressing().get(gene) / result.cells())
                    + "</node>\n");
        }
        for (Edge edge : result.network().edges()) {
            out.write("    <edge source=\"" + ids.get(edge.source()) + "\" target=\"" + ids.get(edge.target()) + "\">"
                    + data("directed", edge.directed())
                    + number("weight", edge.weight())
                    + data("sign", edge.sign())
                    + number("p_value", edge.pValue())
                    + data("cells", edge.cells())
                    + number("q_value", result.qValue(edge))
                    + number("frequency", result.frequency(edge).orElse(Double.NaN))
                    + (result.effects().isPresent() ? data("knockout", result.restsOnKnockout(edge)) : "")
                    + "</edge>\n");
        }
        out.write("  </graph>\n</graphml>\n");
    }

    /** A name that can be an id is its own. In any other, underscores stand in, with more at the end to keep it apart. */
    private static Map<String, String> ids(List<String> genes) {
        Set<String> taken = new HashSet<>(genes);
        Map<String, String> ids = new HashMap<>();
        for (String name : genes) {
            StringBuilder id = new StringBuilder(
                    name.isEmpty() ? "_" : NOT_TOKEN.matcher(name).replaceAll("_"));
            while (!name.contentEquals(id) && !taken.add(id.toString())) {
                id.append('_');
            }
            ids.put(name, id.toString());
        }
        return ids;
    }

    private static String number(String key, double value) {
        return Double.isFinite(value) ? data(key, Fields.number(value)) : "";
    }

    private static String data(String key, Object value) {
        return "<data key=\"" + key + "\">" + value + "</data>";
    }

    /** The JDK's XML writer leaves tabs and line ends bare in attributes, where parsers turn them into spaces. */
    private static String escape(String text) {
        return NOT_XML.matcher(text)
                .replaceAll("\uFFFD")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("\t", "&#9;")
                .replace("\n", "&#10;")
                .replace("\r", "&#13;");
    }
}
