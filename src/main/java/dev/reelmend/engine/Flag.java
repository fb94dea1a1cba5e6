package dev.reelmend.engine;

import java.util.List;
import java.util.function.BiFunction;

/**
 * How an {@link Option} is written on the command line and in {@code Restoration.option}.
 *
 * @param label what stands for its value in the help; empty for a switch
 * @param parser gives a request the value that was typed
 */
public record Flag(
        String name,
        String label,
        Group group,
        boolean repeatable,
        String help,
        BiFunction<Request, String, Request> parser) {
    /** Flags that commands take together, in the order of the help. */
    public enum Group {
        ENCODING,
        SIDE_OUTPUTS,
        DETECTION,
        REPAIR,
        LISTS
    }

    public boolean isSwitch() {
        return label.isEmpty();
    }

    /** Whether a shell should complete its value as a file name. */
    public boolean takesPath() {
        return List.of("PATH", "FILE", "FOLDER", "VIDEO", "alpha|PATH").contains(label);
    }
}
