package dev.reelmend.pipeline;

import dev.reelmend.engine.RunListener;
import java.util.OptionalInt;

/** Keeps the promise that a listener never gets two calls at once, though decoder and encoder both report. */
record SynchronizedProgress(Progress listener) implements RunListener {
    @Override
    public synchronized void warning(String message) {
        listener.warning(message);
    }

    @Override
    public synchronized void advanced(int frames, OptionalInt total) {
        listener.advanced(frames, total);
    }
}
