package dev.reelmend.engine;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** A bounded queue between two threads. If either thread reports a failure, the other fails at once with that cause. */
final class BoundedChannel<T> {
    private final Queue<T> items = new ArrayDeque<>();
    private final int capacity;
    private boolean ended;
    private @Nullable Throwable failure;

    BoundedChannel(int capacity) {
        this.capacity = capacity;
    }

    synchronized void put(T item) throws IOException {
        while (failure == null && items.size() == capacity) {
            await();
        }
        rethrow();
        items.add(item);
        notifyAll();
    }

    /** Waits for the next item. Returns null after the last. */
    synchronized @Nullable T take() throws IOException {
        while (failure == null && items.isEmpty() && !ended) {
            await();
        }
        rethrow();
        notifyAll();
        return items.poll();
    }

    synchronized void end() {
        ended = true;
        notifyAll();
    }

    /** Fails the channel. Only the first cause is kept. */
    synchronized void fail(Throwable cause) {
        failure = failure == null ? cause : failure;
        items.clear();
        notifyAll();
    }

    /** Throws the cause if the channel has failed. */
    synchronized void rethrow() throws IOException {
        if (failure instanceof IOException e) {
            throw e;
        }
        if (failure instanceof RuntimeException e) {
            throw e;
        }
        if (failure instanceof Error e) {
            throw e;
        }
    }

    @SuppressWarnings("WaitNotInLoop") // Both callers loop.
    private void await() throws InterruptedIOException {
        try {
            wait();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted");
        }
    }
}
