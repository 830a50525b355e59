package org.zerodel.io.assembly;

import org.zerodel.matrix.Dataset;

/**
 * What a format's reader hands back.
 *
 * @param why what showed the orientation, or empty if the format fixes it
 * @param layer which of the file's matrices was read, or empty if the format holds one
 */
public record Loaded(Dataset dataset, String format, boolean genesInRows, String why, String layer) {
    public Loaded with(Dataset other) {
        return new Loaded(other, format, genesInRows, why, layer);
    }
}
