package dev.reelmend.workbench;

import dev.reelmend.engine.Cancellation;
import java.io.IOException;
import java.util.function.BooleanSupplier;

/** Keeps background work waiting while the user waits for something, and for a moment after. */
final class Foreground {
    private static final long QUIET_NANOS = 1_000_000_000;
    private static final long POLL_MILLIS = 50;

    private int running;
    private long quietFrom = System.nanoTime() + QUIET_NANOS;

    <T> T run(Cancellation.Work<T> work) throws IOException {
        count(1);
        try {
            return work.run();
        } finally {
            count(-1);
        }
    }

    private synchronized void count(int change) {
        running += change;
        quietFrom = System.nanoTime() + QUIET_NANOS;
    }

    /** Returns whether the waiting work is still wanted. */
    synchronized boolean awaitQuiet(BooleanSupplier isWanted) {
        try {
            while (isWanted.getAsBoolean() && (running > 0 || System.nanoTime() - quietFrom < 0)) {
                wait(POLL_MILLIS);
            }
            return isWanted.getAsBoolean();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
