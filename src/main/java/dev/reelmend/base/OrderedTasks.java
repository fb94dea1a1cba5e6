package dev.reelmend.base;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/** Runs a few tasks at a time on threads of its own, and hands over their results in order. One thread uses it. */
public final class OrderedTasks<T> implements AutoCloseable {
    /** Each task holds a frame in memory. */
    private static final int MOST_AT_ONCE = 8;

    private final int parallelism;
    private final ExecutorService pool;
    private final Queue<Future<T>> pending = new ArrayDeque<>();

    /** The threads start when they are first needed. */
    public OrderedTasks(String name, int threads) {
        parallelism = Math.min(MOST_AT_ONCE, threads);
        pool = Executors.newFixedThreadPool(parallelism, work -> {
            Thread thread = new Thread(work, "reelmend-" + name);
            thread.setDaemon(true);
            return thread;
        });
    }

    public int parallelism() {
        return parallelism;
    }

    /** Whether a result should be taken before another task is added. */
    public boolean isFull() {
        return pending.size() >= parallelism;
    }

    public boolean isEmpty() {
        return pending.isEmpty();
    }

    public void add(Callable<T> task) {
        pending.add(pool.submit(task));
    }

    /** Waits for the oldest task, and returns its result or throws what it threw. */
    public T take() throws IOException {
        try {
            return pending.remove().get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            if (e.getCause() instanceof RuntimeException unchecked) {
                throw unchecked;
            }
            throw e.getCause() instanceof IOException cause ? cause : new IOException(String.valueOf(e.getCause()), e);
        }
    }

    /** Waits for the tasks under way, so that none outlives what it uses. */
    @Override
    public void close() {
        pool.shutdown();
        try {
            pool.awaitTermination(1, TimeUnit.MINUTES);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
