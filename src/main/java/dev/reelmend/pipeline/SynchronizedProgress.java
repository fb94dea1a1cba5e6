package dev.reelmend.pipeline;

import dev.reelmend.base.CommandLineListener;
import dev.reelmend.engine.RunListener;
import java.util.OptionalInt;

/** Serialises the calls to a user's {@link Progress}, since the decoder and encoder threads both report to it. */
record SynchronizedProgress(Progress listener) implements RunListener {
    @Override
    public synchronized void warning(String message) {
        listener.warning(listener instanceof CommandLineListener ? message : LibraryWording.of(message));
    }

    @Override
    public synchronized void notice(String message) {
        listener.notice(message);
    }

    @Override
    public synchronized void advanced(int frames, OptionalInt total) {
        listener.advanced(frames, total);
    }
}
