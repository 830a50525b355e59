package org.zerodel.support;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;

/** Runs numbered jobs on a fixed number of threads, the caller's among them. Idle threads end by themselves. */
public final class Workers {
    private final int threads;
    private final ForkJoinPool helpers;

    public Workers(int threads) {
        if (threads < 1) {
            throw new InputException("The number of threads must be at least 1, but is " + threads + ".");
        }
        this.threads = threads;
        int size = Math.clamp(threads - 1L, 1, 1024);
        this.helpers = new ForkJoinPool(
                size,
                ForkJoinPool.defaultForkJoinWorkerThreadFactory,
                null,
                false,
                0,
                size,
                1,
                pool -> true,
                2,
                TimeUnit.SECONDS);
    }

    /** One thread for each processor. */
    public static Workers all() {
        return new Workers(Runtime.getRuntime().availableProcessors());
    }

    public int threads() {
        return threads;
    }

    /** Runs jobs 0 to {@code count - 1} and waits for them. The first failure is rethrown as it is. */
    public void forEach(int count, IntConsumer job) {
        AtomicInteger next = new AtomicInteger();
        AtomicReference<Throwable> failure = new AtomicReference<>();
        Runnable drain = () -> {
            try {
                for (int i = next.getAndIncrement(); i < count && failure.get() == null; i = next.getAndIncrement()) {
                    job.accept(i);
                }
            } catch (RuntimeException | Error e) {
                failure.compareAndSet(null, e);
            }
        };
        List<ForkJoinTask<?>> started = new ArrayList<>();
        for (int t = 1; t < Math.min(threads, count); t++) {
            started.add(helpers.submit(drain));
        }
        drain.run();
        started.forEach(ForkJoinTask::quietlyJoin);
        if (failure.get() instanceof RuntimeException e) {
            throw e;
        }
        if (failure.get() instanceof Error e) {
            throw e;
        }
    }

    /** The jobs' results, in the order of their numbers. */
    public <T> List<T> map(int count, IntFunction<T> job) {
        List<T> results = new ArrayList<>(Collections.nCopies(count, null));
        forEach(count, i -> results.set(i, job.apply(i)));
        return results;
    }
}
