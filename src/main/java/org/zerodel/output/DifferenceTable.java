package org.zerodel.output;

import static org.zerodel.output.Fields.line;
import static org.zerodel.output.Fields.number;
import static org.zerodel.output.Fields.text;

import java.io.IOException;
import java.io.Writer;
import org.zerodel.response.Comparison;

/** differences.tsv. */
final class DifferenceTable {
    private DifferenceTable() {}

    static void write(Comparison comparison, Writer out) throws IOException {
        line(out, "source", "target", "effect_a", "effect_b", "difference", "p_value", "q_value");
        for (Comparison.Difference own : comparison.differences()) {
            line(
                    out,
                    text(own.source()),
                    text(own.target()),
                    number(own.effectA()),
                    number(own.effectB()),
                    number(own.difference()),
                    number(own.pValue()),
                    number(own.qValue()));
        }
    }
}
