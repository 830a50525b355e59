package org.zerodel.python;

import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import org.zerodel.Result;
import org.zerodel.screen.Effect;
import org.zerodel.screen.Effects;

/** A screen's effects as arrays, since a call from Python for each of millions of numbers would take minutes. */
public final class EffectColumns {
    private EffectColumns() {}

    /** For each row of one target in effects.tsv: the gene's position, its four numbers, and 1 if it is direct. */
    public static double[] of(Result result, Effects effects, int target) {
        List<String> genes = result.network().genes();
        return effects.of(target).stream()
                .flatMapToDouble(effect -> row(result, effect, Collections.binarySearch(genes, effect.gene())))
                .toArray();
    }

    private static DoubleStream row(Result result, Effect effect, int gene) {
        return DoubleStream.of(
                gene,
                effect.logFoldChange(),
                effect.standardError(),
                effect.pValue(),
                effect.qValue(),
                result.isDirect(effect) ? 1 : 0);
    }
}
