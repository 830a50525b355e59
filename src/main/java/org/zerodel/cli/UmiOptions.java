package org.zerodel.cli;

import static java.util.Objects.requireNonNullElse;

import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.zerodel.simulate.Scenario;
import org.zerodel.simulate.UmiRecipe;
import org.zerodel.support.InputException;
import picocli.CommandLine.Option;

/** The flags that change one ingredient of a scenario. */
final class UmiOptions {
    static final String[] FLAGS = {
        "--regulator-count",
        "--no-edges",
        "--level-scale",
        "--programmes",
        "--cell-types",
        "--saturating",
        "--knock-downs",
        "--targeted"
    };

    @Option(
            names = "--regulator-count",
            paramLabel = "N",
            description = "With umi, how many genes may have targets. Default: a tenth.")
    private @Nullable Integer regulators;

    @Option(names = "--no-edges", description = "With umi, no gene regulates another.")
    private boolean noEdges;

    @Option(
            names = "--level-scale",
            paramLabel = "X",
            description = "With umi, mean counts as a multiple of those of 10x Genomics' 3k PBMCs. Default: 4.")
    private @Nullable Double levelScale;

    @Option(names = "--programmes", paramLabel = "N", description = "With umi, how many hidden programmes. Default: 0.")
    private @Nullable Integer programmes;

    @Option(names = "--cell-types", paramLabel = "N", description = "With umi, how many cell types. Default: 1.")
    private @Nullable Integer cellTypes;

    @Option(names = "--saturating", description = "With umi, a regulator's effect levels off.")
    private @Nullable Boolean saturating;

    @Option(
            names = "--knock-downs",
            paramLabel = "SHARE",
            arity = "0..1",
            fallbackValue = "0.8",
            description =
                    "With umi, knock down one regulator in each of this share of the cells; 0.8 if none is given.")
    private double knockDowns;

    @Option(
            names = "--targeted",
            paramLabel = "SHARE",
            description = "With --knock-downs, the share of the regulators that are targeted. Default: all.")
    private @Nullable Double targeted;

    static final class Scenarios extends Choices<Scenario> {
        Scenarios() {
            super(Scenario.class);
        }
    }

    UmiRecipe applyTo(Scenario scenario) {
        if (targeted != null && knockDowns == 0) {
            throw new InputException("--targeted needs --knock-downs.");
        }
        UmiRecipe recipe = scenario.recipe();
        return new UmiRecipe(
                regulators == null ? recipe.regulators() : OptionalInt.of(regulators),
                recipe.edges() && !noEdges,
                requireNonNullElse(levelScale, recipe.levelScale()),
                requireNonNullElse(programmes, recipe.programmes()),
                requireNonNullElse(cellTypes, recipe.cellTypes()),
                requireNonNullElse(saturating, recipe.saturating()),
                knockDowns,
                requireNonNullElse(targeted, 1.0));
    }
}
