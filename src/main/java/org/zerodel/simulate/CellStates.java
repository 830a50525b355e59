package org.zerodel.simulate;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.zerodel.matrix.CellTable;
import org.zerodel.output.Fields;
import org.zerodel.support.InputException;

/** What sets cells apart besides the network: depth, programmes, type and knock-down. Immutable. */
final class CellStates {
    private static final double SHARE_IN_A_PROGRAMME = 0.4;
    private static final double LOADING_SPREAD = 0.7;
    private static final double SHARE_VARYING_BY_TYPE = 0.5;
    /** In standard deviations of the gene's log expression. */
    private static final float KNOCK_DOWN = 2.5f;

    private static final int CONTROL = -1;

    private final long seed;
    private final UmiRecipe recipe;
    private final double[] depths;
    private final double[][] scores;
    private final int[] types;
    private final int[] targeted;

    CellStates(SimulationSpec spec, List<Integer> regulators) {
        seed = spec.seed();
        recipe = spec.recipe();
        int cells = spec.cells();
        SimulationSpec.require(
                recipe.cellTypes() <= cells,
                "The number of cell types must be at most that of cells, " + cells,
                recipe.cellTypes());
        if (recipe.knockDowns() > 0 && regulators.isEmpty()) {
            throw new InputException("The network has no regulator to knock down. Give it edges, or no knock-downs.");
        }
        depths = Pbmc3k.depths(cells, seed);
        scores = new double[recipe.programmes()][cells];
        for (int programme = 0; programme < scores.length; programme++) {
            SplittableRandom random = RandomStream.PROGRAMME_SCORES.of(seed, programme);
            Arrays.setAll(scores[programme], cell -> random.nextGaussian());
        }
        types = RandomGraphs.shuffled(cells, RandomStream.CELL_TYPES.of(seed)).stream()
                .mapToInt(place -> place % recipe.cellTypes())
                .toArray();
        List<Integer> library = RandomGraphs.shuffled(regulators.size(), RandomStream.TARGETED.of(seed)).stream()
                .limit(Math.max(1, Math.round(recipe.targeted() * regulators.size())))
                .sorted()
                .map(regulators::get)
                .toList();
        SplittableRandom guides = RandomStream.KNOCK_DOWNS.of(seed);
        targeted = new int[cells];
        Arrays.setAll(
                targeted,
                cell -> guides.nextDouble() < recipe.knockDowns()
                        ? library.get(guides.nextInt(library.size()))
                        : CONTROL);
    }

    Sequencing sequencing() {
        return new Sequencing(seed, depths);
    }

    /** Adds what the cells' programmes and types do to the gene. */
    void addHiddenCauses(int gene, float[] values) {
        SplittableRandom loads = RandomStream.LOADING.of(seed, gene);
        if (scores.length > 0 && loads.nextDouble() < SHARE_IN_A_PROGRAMME) {
            double[] programme = scores[loads.nextInt(scores.length)];
            double loading = LOADING_SPREAD * loads.nextGaussian();
            for (int cell = 0; cell < values.length; cell++) {
                values[cell] += (float) (loading * programme[cell]);
            }
        }
        SplittableRandom shifts = RandomStream.TYPE_SHIFTS.of(seed, gene);
        if (recipe.cellTypes() > 1 && shifts.nextDouble() < SHARE_VARYING_BY_TYPE) {
            double[] shift = new double[recipe.cellTypes()];
            Arrays.setAll(shift, type -> shifts.nextGaussian());
            for (int cell = 0; cell < values.length; cell++) {
                values[cell] += (float) shift[types[cell]];
            }
        }
    }

    void knockDown(int gene, float[] standardised) {
        for (int cell = 0; cell < standardised.length; cell++) {
            if (targeted[cell] == gene) {
                standardised[cell] -= KNOCK_DOWN;
            }
        }
    }

    /** A column for each ingredient that is in use. */
    CellTable table(List<String> genes) {
        Map<String, List<String>> columns = new LinkedHashMap<>();
        columns.put("depth", numbers(depths));
        if (recipe.cellTypes() > 1) {
            columns.put(
                    "cell_type",
                    Arrays.stream(types).mapToObj(type -> "type" + (type + 1)).toList());
        }
        for (int programme = 0; programme < scores.length; programme++) {
            columns.put("programme" + (programme + 1), numbers(scores[programme]));
        }
        if (recipe.knockDowns() > 0) {
            Stream<String> targets =
                    Arrays.stream(targeted).mapToObj(gene -> gene == CONTROL ? "control" : genes.get(gene));
            columns.put("knock_down", targets.toList());
        }
        return new CellTable(columns, Set.of());
    }

    private static List<String> numbers(double[] values) {
        return Arrays.stream(values).mapToObj(Fields::number).toList();
    }
}
