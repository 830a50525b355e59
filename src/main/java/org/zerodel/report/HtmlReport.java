package org.zerodel.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.zerodel.Result;

/** Writes a result as one HTML file that needs no network connection. */
public final class HtmlReport {
    private static final String CYTOSCAPE = "/META-INF/resources/webjars/cytoscape/3.33.1/dist/cytoscape.min.js";
    private static final List<String> SCRIPTS = List.of(
            CYTOSCAPE,
            "page.js",
            "charts.js",
            "table.js",
            "programmes.js",
            "knockouts.js",
            "predictions.js",
            "differences.js",
            "network.js");
    private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

    private HtmlReport() {}

    /** Fills the template in one pass, so that no text from the data can pass for a slot. */
    public static void write(Result result, String title, Writer out) throws IOException {
        String template = resource("report.html");
        Matcher slot = SLOT.matcher(template);
        int written = 0;
        while (slot.find()) {
            out.write(template, written, slot.start() - written);
            written = slot.end();
            switch (slot.group(1)) {
                case "title" -> out.write(escape(title));
                case "style" -> out.write("<style>\n" + resource("report.css") + "</style>");
                case "summary" -> out.write(escape(PlainWords.summary(result)));
                case "warnings" -> out.write(warnings(result));
                case "notes" -> out.write(list(PlainWords.provenance(result)));
                case "scripts" -> scripts(result, out);
                default -> throw new IllegalStateException("The report has no slot " + slot.group());
            }
        }
        out.write(template.substring(written));
    }

    private static String warnings(Result result) {
        return result.warnings().isEmpty()
                ? ""
                : "<section class=\"card\" id=\"warnings\"><h2>Warnings</h2>" + list(result.warnings()) + "</section>";
    }

    private static void scripts(Result result, Writer out) throws IOException {
        out.write("<script id=\"data\" type=\"application/json\">");
        ReportData.write(result, out);
        out.write("</script>\n");
        for (String script : SCRIPTS) {
            out.write("<script>\n" + resource(script) + "</script>\n");
        }
    }

    private static String list(List<String> items) {
        return items.stream()
                .map(item -> "<li>" + escape(item) + "</li>")
                .collect(Collectors.joining("", "<ul>", "</ul>"));
    }

    /** For text between tags; no text from the data goes into an attribute. */
    private static String escape(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = HtmlReport.class.getResourceAsStream(name)) {
            if (in == null) {
                throw new IllegalStateException("The class path lacks " + name);
            }
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
