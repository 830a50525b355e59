package org.zerodel.io.assembly;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.zerodel.matrix.GeneColumn;

/**
 * Entries that come in any order, sorted into runs of cells in a temporary file, so that a few cells can be read without
 * a pass over all. It takes 12 bytes of disk for each entry. Not thread-safe.
 */
public final class Spill implements AutoCloseable {
    private static final int ENTRY = 2 * Integer.BYTES + Float.BYTES;
    private static final int PAGE = 4096 * ENTRY;

    /** Each has a page in memory while the file is written, so there are 50 MB of them at most. */
    private static final int MOST_RUNS = 1024;

    private final int genes;
    private final int cells;
    private final int runLength;
    private final FileChannel file;
    private final List<List<Page>> pages = new ArrayList<>();
    private long end;

    private record Page(long start, int size) {}

    /** Takes an entry, with its gene and cell counted from zero. */
    @FunctionalInterface
    public interface Sink {
        void accept(int gene, int cell, float value);
    }

    /** {@code source} hands all entries to the sink. */
    public Spill(int genes, int cells, Consumer<Sink> source) {
        this.genes = genes;
        this.cells = cells;
        runLength = Math.max(MOST_RUNS, Math.ceilDiv(cells, MOST_RUNS));
        ByteBuffer[] open = new ByteBuffer[Math.ceilDiv(cells, runLength)];
        Arrays.setAll(open, run -> ByteBuffer.allocate(PAGE).order(ByteOrder.nativeOrder()));
        Arrays.stream(open).forEach(unused -> pages.add(new ArrayList<>()));
        file = TemporaryFiles.channel();
        try {
            source.accept((gene, cell, value) -> {
                int run = cell / runLength;
                if (value != 0
                        && !open[run].putInt(gene).putInt(cell).putFloat(value).hasRemaining()) {
                    write(run, open[run]);
                }
            });
            IntStream.range(0, open.length).forEach(run -> write(run, open[run]));
        } catch (RuntimeException failure) {
            close();
            throw failure;
        }
    }

    public List<GeneColumn> read(CellChoice chosen) {
        int count = chosen.count(cells);
        Entries entries = new Entries(genes);
        ByteBuffer bytes = ByteBuffer.allocate(PAGE).order(ByteOrder.nativeOrder());
        int[] places = new int[runLength];
        for (int next = 0; next < count; ) {
            int run = chosen.position(next) / runLength;
            Arrays.fill(places, -1);
            for (; next < count && chosen.position(next) / runLength == run; next++) {
                places[chosen.position(next) % runLength] = next;
            }
            for (Page page : pages.get(run)) {
                read(page, bytes);
                for (int at = 0; at < page.size(); at += ENTRY) {
                    int place = places[bytes.getInt(at + Integer.BYTES) - run * runLength];
                    if (place >= 0) {
                        entries.add(bytes.getInt(at), place, bytes.getFloat(at + 2 * Integer.BYTES));
                    }
                }
            }
        }
        return entries.finish(count);
    }

    @Override
    public void close() {
        try {
            file.close();
        } catch (IOException e) {
            throw TemporaryFiles.failure(e);
        }
    }

    private void write(int run, ByteBuffer page) {
        pages.get(run).add(new Page(end, page.flip().limit()));
        try {
            while (page.hasRemaining()) {
                end += file.write(page, end);
            }
        } catch (IOException e) {
            throw TemporaryFiles.failure(e);
        }
        page.clear();
    }

    private void read(Page page, ByteBuffer into) {
        into.clear().limit(page.size());
        try {
            while (into.hasRemaining()) {
                if (file.read(into, page.start() + into.position()) < 0) {
                    throw new EOFException("it is cut off");
                }
            }
        } catch (IOException e) {
            throw TemporaryFiles.failure(e);
        }
    }
}
