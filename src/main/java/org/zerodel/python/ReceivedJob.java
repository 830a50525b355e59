package org.zerodel.python;

import java.util.List;
import org.zerodel.support.Job;
import org.zerodel.support.Monitor;

/** A worker's end of {@link RemoteJobs}. Thread-safe. */
public final class ReceivedJob implements AutoCloseable {
    private final Job<Object, Object> job;

    public ReceivedJob(List<byte[]> job) {
        this.job = Parcels.unpack(job);
    }

    public List<byte[]> run(List<byte[]> input, int threads, Monitor monitor) {
        return Parcels.pack(job.run(Parcels.unpack(input), threads, monitor));
    }

    /** Closes any input that the job has opened. */
    @Override
    public void close() throws Exception {
        if (job instanceof AutoCloseable open) {
            open.close();
        }
    }
}
