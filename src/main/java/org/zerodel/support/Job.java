package org.zerodel.support;

/**
 * Work that is done once for each of several inputs, here or in another process. So it, its inputs and its outputs hold
 * plain data: no lambda, monitor, thread pool or open file. It may run on several inputs at once, or twice on one.
 */
public interface Job<I, O> {
    /** The output must not depend on the number of threads. */
    O run(I input, int threads, Monitor monitor);
}
