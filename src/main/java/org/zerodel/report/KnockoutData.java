package org.zerodel.report;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import org.zerodel.Result;
import org.zerodel.screen.Effect;
import org.zerodel.screen.Effects;

/** A screen's knockouts, as the report's knockouts.js reads them. */
final class KnockoutData {
    /** For each knockout. A whole genome of them then still makes a page that opens. */
    private static final int MOST_RESPONSES = 40;

    private KnockoutData() {}

    static void write(Result result, Effects effects, JsonWriter json) throws IOException {
        List<String> genes = result.network().genes();
        for (int target = 0; target < effects.targets().size(); target++) {
            String name = effects.targets().get(target);
            json.beginObject().name("name").value(name);
            json.name("cells").value(effects.cells(target));
            json.name("responses").value(effects.responses(target));
            ReportData.number(
                    json.name("own"),
                    effects.of(name, name).map(Effect::logFoldChange).orElse(Double.NaN));
            json.name("surest").beginArray();
            List<Effect> surest = effects.of(target).stream()
                    .filter(effect -> effect.responds() && !effect.gene().equals(name))
                    .limit(MOST_RESPONSES)
                    .toList();
            for (Effect effect : surest) {
                json.beginArray().value(Collections.binarySearch(genes, effect.gene()));
                ReportData.number(json, effect.logFoldChange())
                        .value(result.isDirect(effect) ? 1 : 0)
                        .endArray();
            }
            json.endArray().endObject();
        }
    }
}
