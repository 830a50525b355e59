package org.zerodel.stream;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.zerodel.latent.counts.CellSums;
import org.zerodel.matrix.CellSource;
import org.zerodel.matrix.Dataset;
import org.zerodel.support.Digests;
import org.zerodel.support.JobRunner;
import org.zerodel.support.KeptFile;
import org.zerodel.support.Monitor;
import org.zerodel.support.Words;
import org.zerodel.support.Workers;

/** Adds up the blocks in their order, so that it changes no bit who worked them out, or when. For one use. */
final class BlockSummer {
    /** A killed run loses at most this much work, unless saving is slow... */
    private static final Duration BETWEEN_SAVES = Duration.ofSeconds(10);

    /** ...in which case it is done so seldom that it takes one part in this many of the time. */
    private static final int WORK_PER_SAVE = 30;

    final CellSums sums;
    final List<BlockPlaces> blocks = new ArrayList<>();

    private final CellSource source;
    private final BlockReading reading;
    private final List<Block> all;
    private final Monitor monitor;
    private Optional<KeptFile> file;
    private int saved;
    private long nextSave;

    BlockSummer(CellSource source, BlockReading reading, List<Block> all, Optional<Path> keptIn, Monitor monitor) {
        this.source = source;
        this.reading = reading;
        this.all = all;
        this.monitor = monitor;
        sums = reading.noSums();
        file = keptIn.flatMap(path -> source.identity(monitor).map(input -> new KeptFile(path, key(input), monitor)));
    }

    /** @throws CancellationException if the monitor asks to stop, once the blocks so far are saved */
    void run(JobRunner runner, Workers workers) {
        file.flatMap(kept -> kept.load(this::resume)).ifPresent(monitor::note);
        Iterator<BlockReading.Task> left =
                IntStream.range(blocks.size(), all.size()).mapToObj(this::task).iterator();
        monitor.stage("Summing cells", all.size() - blocks.size());
        nextSave = System.nanoTime();
        if (runner.isHere()) {
            while (!monitor.stopRequested() && left.hasNext()) {
                finish(reading.addTo(sums, left.next(), workers));
            }
        } else {
            runner.run(reading, left, this::add, monitor);
        }
        save();
        if (blocks.size() < all.size()) {
            throw new CancellationException("Stopped before all cells were summed.");
        }
    }

    private BlockReading.Task task(int at) {
        Block block = all.get(at);
        Dataset read = source.read(block.cells(), Monitor.SILENT);
        return new BlockReading.Task(block, read.matrix(), Optional.ofNullable(read.countOrigin()));
    }

    private void add(BlockReading.Summed answer) {
        sums.add(answer.sums());
        finish(answer.places());
    }

    private void finish(BlockPlaces places) {
        blocks.add(places);
        monitor.advance(1);
        if (System.nanoTime() - nextSave >= 0) {
            save();
        }
    }

    /** Returns what to tell the user. */
    private String resume(DataInputStream in) throws IOException {
        saved = in.readInt();
        while (blocks.size() < saved) {
            blocks.add(new BlockPlaces(in));
        }
        sums.add(in);
        return "Took the sums of " + (saved == all.size() ? "all" : Words.number(saved) + " of") + " "
                + Words.count(all.size(), "block") + " of cells from "
                + file.orElseThrow().file() + ".";
    }

    private void write(DataOutputStream out) throws IOException {
        out.writeInt(blocks.size());
        for (BlockPlaces block : blocks) {
            block.write(out);
        }
        sums.write(out);
    }

    private void save() {
        long start = System.nanoTime();
        if (saved < blocks.size()) {
            file = file.filter(kept -> kept.save(this::write));
            saved = blocks.size();
        }
        long end = System.nanoTime();
        nextSave = end + Math.max(BETWEEN_SAVES.toNanos(), WORK_PER_SAVE * (end - start));
    }

    /** The reading and the blocks hold everything but the values, so no option that matters can be forgotten here. */
    private String key(String input) {
        MessageDigest digest = Digests.start();
        try (ObjectOutputStream out =
                new ObjectOutputStream(new DigestOutputStream(OutputStream.nullOutputStream(), digest))) {
            out.writeObject(input);
            out.writeObject(reading);
            for (Block block : all) {
                out.reset();
                out.writeObject(block);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Digests.hex(digest);
    }
}
