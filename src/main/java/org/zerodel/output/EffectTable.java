package org.zerodel.output;

import static org.zerodel.output.Fields.line;
import static org.zerodel.output.Fields.number;
import static org.zerodel.output.Fields.text;

import java.io.IOException;
import java.io.Writer;
import org.zerodel.Result;
import org.zerodel.screen.Effect;
import org.zerodel.screen.Effects;

/** A screen's knockout effects as a tab-separated table. */
final class EffectTable {
    private EffectTable() {}

    static void write(Result result, Effects effects, Writer out) throws IOException {
        line(out, "perturbed", "gene", "log_fold_change", "se", "p_value", "q_value", "direct");
        for (int target = 0; target < effects.targets().size(); target++) {
            for (Effect effect : effects.of(target)) {
                line(
                        out,
                        text(effect.perturbed()),
                        text(effect.gene()),
                        number(effect.logFoldChange()),
                        number(effect.standardError()),
                        number(effect.pValue()),
                        number(effect.qValue()),
                        Boolean.toString(result.isDirect(effect)));
            }
        }
    }
}
