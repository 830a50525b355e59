package org.zerodel.simulate;

import static org.zerodel.simulate.SimulationSpec.require;

import java.util.OptionalInt;

/**
 * The ingredients of simulated UMI counts. Start from a {@link Scenario}.
 *
 * @param regulators how many genes may have targets; empty for a tenth
 * @param edges false leaves the regulators without targets
 * @param levelScale the genes' mean counts, as a multiple of those of the 3k PBMC data
 * @param programmes how many hidden continuous causes there are
 * @param cellTypes how many equally common types there are; 1 makes the cells alike
 * @param saturating whether a regulator's effect levels off
 * @param knockDowns the share of cells in which one regulator is knocked down
 * @param targeted the share of the regulators that the knock-downs are spread over
 */
public record UmiRecipe(
        OptionalInt regulators,
        boolean edges,
        double levelScale,
        int programmes,
        int cellTypes,
        boolean saturating,
        double knockDowns,
        double targeted) {
    /** The size at which the scenarios are meant to be compared. */
    public static final int USUAL_GENES = 1000;

    public static final int USUAL_CELLS = 5000;

    public UmiRecipe {
        regulators.ifPresent(count -> require(count >= 1, "The number of regulators must be at least 1", count));
        // Drawing a count takes time in proportion to it, and no experiment is this deep.
        require(
                levelScale > 0 && levelScale <= 1000,
                "The scale of levels must be above 0 and at most 1000",
                levelScale);
        require(programmes >= 0 && programmes <= 1000, "The number of programmes must be from 0 to 1000", programmes);
        require(cellTypes >= 1, "The number of cell types must be at least 1", cellTypes);
        require(
                knockDowns >= 0 && knockDowns <= 1,
                "The share of cells with a knock-down must be from 0 to 1",
                knockDowns);
        require(
                targeted > 0 && targeted <= 1,
                "The share of targeted regulators must be above 0 and at most 1",
                targeted);
    }

    public UmiRecipe withKnockDowns(double ofCells, double ofRegulators) {
        return new UmiRecipe(regulators, edges, levelScale, programmes, cellTypes, saturating, ofCells, ofRegulators);
    }
}
