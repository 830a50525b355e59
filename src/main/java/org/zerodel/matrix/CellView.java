package org.zerodel.matrix;

import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Optional;
import org.zerodel.support.BinaryArrays;
import org.zerodel.support.Digests;
import org.zerodel.support.Monitor;

/** See {@link CellSource#view}. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record CellView(CellSource all, int[] chosen, Dataset cells) implements CellSource {
    @Override
    public Dataset read(int[] own, Monitor monitor) {
        return all.read(positions(own), monitor).describedAs(cells.selectCells(own));
    }

    @Override
    public Dataset readKept(int[] own, Path file, Monitor monitor) {
        return all.readKept(positions(own), file, monitor).describedAs(cells.selectCells(own));
    }

    @Override
    public Dataset readAll(Monitor monitor) {
        return (chosen.length == all.cellCount() ? all.readAll(monitor) : all.read(chosen, monitor)).describedAs(cells);
    }

    @Override
    public Optional<String> identity(Monitor monitor) {
        return all.identity(monitor).map(whole -> {
            MessageDigest digest = Digests.start();
            digest.update(BinaryArrays.bytesOf(chosen));
            return whole + " " + Digests.hex(digest);
        });
    }

    private int[] positions(int[] own) {
        return Arrays.stream(own).map(cell -> chosen[cell]).toArray();
    }
}
