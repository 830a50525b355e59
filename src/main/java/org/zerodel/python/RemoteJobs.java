package org.zerodel.python;

import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.zerodel.support.Job;
import org.zerodel.support.JobRunner;
import org.zerodel.support.Monitor;

/** Turns jobs into bytes for Python to take to other processes, where a {@link ReceivedJob} runs them. */
public record RemoteJobs(Carrier carrier) implements JobRunner {
    /** As {@link JobRunner}, for bytes. The Python package implements it. */
    public interface Carrier {
        int width();

        void carry(List<byte[]> job, Exchange exchange, Monitor monitor);
    }

    /** The inputs and outputs of one run. */
    public static final class Exchange {
        private final Iterator<?> inputs;
        private final Consumer<List<byte[]>> outputs;

        private Exchange(Iterator<?> inputs, Consumer<List<byte[]>> outputs) {
            this.inputs = inputs;
            this.outputs = outputs;
        }

        /** Null after the last. */
        public @Nullable List<byte[]> nextInput() {
            return inputs.hasNext() ? Parcels.pack(inputs.next()) : null;
        }

        public void accept(List<byte[]> output) {
            outputs.accept(output);
        }
    }

    @Override
    public int width() {
        return carrier.width();
    }

    @Override
    public <I, O> void run(Job<I, O> job, Iterator<I> inputs, Consumer<O> outputs, Monitor monitor) {
        Exchange exchange = new Exchange(inputs, output -> outputs.accept(Parcels.<O>unpack(output)));
        carrier.carry(Parcels.pack(job), exchange, monitor);
    }
}
