package dev.reelmend.engine;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;

/** A token by which a caller stops a run, from any thread. */
public final class Cancellation {
    private Consumer<Throwable> listener = cause -> {};
    private boolean cancelled;

    public synchronized void cancel() {
        cancelled = true;
        listener.accept(cause());
    }

    /** Sets the listener that wakes waiting work, replacing any earlier one. It runs at once if already cancelled. */
    synchronized void onCancel(Consumer<Throwable> next) {
        listener = next;
        if (cancelled) {
            next.accept(cause());
        }
    }

    /** Throws if the run is cancelled or this thread is interrupted. */
    public synchronized void check() throws InterruptedIOException {
        if (cancelled) {
            throw cause();
        }
        if (Thread.currentThread().isInterrupted()) {
            throw new InterruptedIOException("interrupted");
        }
    }

    /**
     * Runs the work, and reports an I/O error that follows a cancellation or an interrupt as that event. An interrupt
     * closes whichever file is in use, and would otherwise look like a fault of that file.
     */
    public <T> T guard(Work<T> work) throws IOException {
        check();
        try {
            return work.run();
        } catch (IOException e) {
            check();
            throw e;
        }
    }

    private static CancellationException cause() {
        return new CancellationException("the run was cancelled");
    }

    /** Work that can be cancelled. */
    @FunctionalInterface
    public interface Work<T> {
        T run() throws IOException;
    }
}
