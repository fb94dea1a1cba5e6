package dev.reelmend.engine;

import java.util.OptionalInt;

/** Hears how a run is going. Calls may come from any thread. */
public interface RunListener {
    RunListener SILENT = new RunListener() {};

    default void warning(String message) {}

    /** Another frame is written. The total is an estimate, and absent for a pipe. */
    default void advanced(int frames, OptionalInt total) {}
}
