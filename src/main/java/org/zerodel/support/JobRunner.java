package org.zerodel.support;

import java.util.Iterator;
import java.util.function.Consumer;

/** Runs a job on many inputs. The Python package has one for a Dask cluster. */
public interface JobRunner {
    /** How many inputs it can work on at once. */
    int width();

    /** Whether it is this process, which gains nothing from being handed a job that it could do in place. */
    default boolean isHere() {
        return false;
    }

    /**
     * Takes an input only when it has room for it, and hands on the outputs in the inputs' order, on the caller's thread.
     * Once the monitor asks to stop, it returns without the outputs that are still due.
     */
    <I, O> void run(Job<I, O> job, Iterator<I> inputs, Consumer<O> outputs, Monitor monitor);

    /** In this process: one input after another, each on all threads, so that only one is ever in memory. */
    static JobRunner here(int threads) {
        return new JobRunner() {
            @Override
            public int width() {
                return 1;
            }

            @Override
            public boolean isHere() {
                return true;
            }

            @Override
            public <I, O> void run(Job<I, O> job, Iterator<I> inputs, Consumer<O> outputs, Monitor monitor) {
                Monitor stopOnly = new Monitor() {
                    @Override
                    public boolean stopRequested() {
                        return monitor.stopRequested();
                    }
                };
                while (!monitor.stopRequested() && inputs.hasNext()) {
                    outputs.accept(job.run(inputs.next(), threads, stopOnly));
                }
            }
        };
    }
}
