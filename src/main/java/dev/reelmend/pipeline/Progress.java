package dev.reelmend.pipeline;

import java.util.OptionalInt;

/** Hears how a run is going. Calls may come from any thread, but never two at once. */
public interface Progress {
    /** Something the output cannot hold as it was. Nearly all of these come before the first frame. */
    default void warning(String message) {}

    /** Another frame is written. The total is an estimate, and absent for a pipe. */
    default void advanced(int frames, OptionalInt total) {}
}
