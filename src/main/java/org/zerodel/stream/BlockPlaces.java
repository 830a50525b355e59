package org.zerodel.stream;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;
import org.zerodel.support.BinaryArrays;

/** What is kept of each cell of a block: whether it counted, and its place on the axes in half precision. Immutable. */
final class BlockPlaces {
    /** The places in the block of the cells that were not empty. */
    final int[] kept;

    private final short[][] byAxis;

    BlockPlaces(int[] kept, float[][] places) {
        this.kept = kept;
        byAxis = new short[places.length][kept.length];
        for (int axis = 0; axis < places.length; axis++) {
            for (int cell = 0; cell < kept.length; cell++) {
                byAxis[axis][cell] = Float.floatToFloat16(places[axis][cell]);
            }
        }
    }

    BlockPlaces(DataInputStream in) throws IOException {
        kept = BinaryArrays.read(new int[in.readInt()], in);
        byAxis = new short[in.readInt()][kept.length];
        for (short[] axis : byAxis) {
            BinaryArrays.read(axis, in);
        }
    }

    void write(DataOutputStream out) throws IOException {
        out.writeInt(kept.length);
        BinaryArrays.write(kept, out);
        out.writeInt(byAxis.length);
        for (short[] axis : byAxis) {
            BinaryArrays.write(axis, out);
        }
    }

    /** By axis and cell. */
    float[][] places() {
        return Arrays.stream(byAxis)
                .map(halves -> {
                    float[] places = new float[halves.length];
                    for (int cell = 0; cell < places.length; cell++) {
                        places[cell] = Float.float16ToFloat(halves[cell]);
                    }
                    return places;
                })
                .toArray(float[][]::new);
    }
}
