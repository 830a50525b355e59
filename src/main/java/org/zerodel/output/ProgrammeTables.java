package org.zerodel.output;

import static org.zerodel.output.Fields.line;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.function.Function;
import org.zerodel.Result;
import org.zerodel.network.Programme;

/** A result's hidden programmes as tab-separated tables. */
final class ProgrammeTables {
    private ProgrammeTables() {}

    static void loadings(Result result, Writer out) throws IOException {
        byProgramme("gene", result.network().genes(), result.programmes(), Programme::loadings, out);
    }

    static void scores(Result result, Writer out) throws IOException {
        byProgramme("cell", result.cellNames(), result.programmes(), Programme::scores, out);
    }

    static void drivers(Result result, Writer out) throws IOException {
        line(out, "programme", "gene", "correlation", "se");
        for (Programme programme : result.programmes()) {
            for (Programme.Driver driver : programme.drivers()) {
                line(
                        out,
                        Fields.text(programme.name()),
                        Fields.text(driver.gene()),
                        Fields.number(driver.correlation()),
                        Fields.number(driver.standardError()));
            }
        }
    }

    private static void byProgramme(
            String heading,
            List<String> rows,
            List<Programme> programmes,
            Function<Programme, float[]> values,
            Writer out)
            throws IOException {
        out.write(heading);
        for (Programme programme : programmes) {
            out.write("\t" + Fields.text(programme.name()));
        }
        out.write('\n');
        List<float[]> columns = programmes.stream().map(values).toList();
        for (int row = 0; row < rows.size(); row++) {
            out.write(Fields.text(rows.get(row)));
            for (float[] column : columns) {
                out.write("\t" + Fields.number(column[row]));
            }
            out.write('\n');
        }
    }
}
