package dev.reelmend.engine;

import java.util.OptionalInt;

/** Receives the warnings and progress of a run. Calls may come from any thread. */
public interface RunListener {
    RunListener SILENT = new RunListener() {};

    default void warning(String message) {}

    default void notice(String message) {}

    /** Called when another frame is written. The total is an estimate, and is absent for a pipe. */
    default void advanced(int frames, OptionalInt total) {}
}
