package org.zerodel.simulate;

import java.util.OptionalInt;

/** Named recipes for UMI counts. */
public enum Scenario {
    /** A network and nothing else. */
    PLAIN,
    /** A quarter of the counts. */
    SHALLOW,
    /** Five programmes. */
    HIDDEN,
    /** Four cell types. */
    TYPES,
    /** Programmes, cell types and saturating regulation. */
    ALL,
    /** Programmes and cell types, and no edges. */
    NULL;

    public UmiRecipe recipe() {
        boolean both = this == ALL || this == NULL;
        return new UmiRecipe(
                OptionalInt.empty(),
                this != NULL,
                this == SHALLOW ? 1 : 4,
                both || this == HIDDEN ? 5 : 0,
                both || this == TYPES ? 4 : 1,
                this == ALL,
                0,
                1);
    }
}
