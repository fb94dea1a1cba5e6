package dev.reelmend.pipeline;

import java.util.OptionalInt;

/** Receives the warnings and progress of a run. Calls may come from any thread, but never two at once. */
public interface Progress {
    /** Called with a warning, such as something that the output cannot hold. Nearly all come before the first frame. */
    default void warning(String message) {}

    /** Called with a choice that the run has made for itself, such as an automatic crop. */
    default void notice(String message) {}

    /** Called when another frame is written. The total is an estimate, and is absent for a pipe. */
    default void advanced(int frames, OptionalInt total) {}
}
