package dev.reelmend.engine;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;

/** A caller's wish that a run should stop. */
public final class Cancellation {
    private Consumer<Throwable> listener = cause -> {};
    private boolean cancelled;

    public synchronized void cancel() {
        cancelled = true;
        listener.accept(cause());
    }

    /** For work that may be waiting, in place of any earlier listener. If it is cancelled already, it hears at once. */
    synchronized void tell(Consumer<Throwable> next) {
        listener = next;
        if (cancelled) {
            next.accept(cause());
        }
    }

    /** Fails if the run is cancelled, or this thread interrupted. */
    public synchronized void check() throws InterruptedIOException {
        if (cancelled) {
            throw cause();
        }
        if (Thread.currentThread().isInterrupted()) {
            throw new InterruptedIOException("interrupted");
        }
    }

    /** An interrupt closes whatever file is in use, and so would pass for a fault of that file. */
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
