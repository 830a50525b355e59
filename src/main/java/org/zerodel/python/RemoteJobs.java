package org.zerodel.python;

import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.zerodel.support.Job;
import org.zerodel.support.JobRunner;
import org.zerodel.support.Monitor;

/** Turns jobs into bytes for Python to take to other processes, where a {@link ReceivedJob} runs them. */
public record RemoteJobs(Carrier carrier) implements JobRunner {
    /** As {@link JobRunner}, for bytes. The Python package implements it. */
    public interface Carrier {
        int width();

        /** The outputs. Work goes on only while they are being asked for. */
        Queue carry(List<byte[]> job, Queue inputs, Monitor monitor);
    }

    /** Packed inputs or outputs. */
    public interface Queue {
        /** Null after the last. */
        @Nullable
        List<byte[]> next();
    }

    @Override
    public int width() {
        return carrier.width();
    }

    @Override
    public <I, O> void run(Job<I, O> job, Iterator<I> inputs, Consumer<O> outputs, Monitor monitor) {
        outputs(job, inputs, monitor).forEachRemaining(outputs);
    }

    <I, O> Iterator<O> outputs(Job<I, O> job, Iterator<I> inputs, Monitor monitor) {
        Queue outputs = carrier.carry(Parcels.pack(job), new Packed(inputs), monitor);
        return Stream.generate(outputs::next)
                .takeWhile(Objects::nonNull)
                .map(Parcels::<O>unpack)
                .iterator();
    }

    private record Packed(Iterator<?> inputs) implements Queue {
        @Override
        public @Nullable List<byte[]> next() {
            return inputs.hasNext() ? Parcels.pack(inputs.next()) : null;
        }
    }
}
