package dev.reelmend.engine;

import java.util.List;
import java.util.function.BiFunction;

/**
 * How an {@link Option} is written on the command line and in {@code Restoration.option}.
 *
 * @param label the placeholder for its value in the help; empty for a switch
 * @param parser applies the typed value to a request
 */
public record Flag(
        String name,
        String label,
        Group group,
        boolean repeatable,
        String help,
        BiFunction<Request, String, Request> parser) {
    /** The sets of flags that a command can accept, in the order of the help. */
    public enum Group {
        ENCODING,
        SIDE_OUTPUTS,
        DETECTION,
        REPAIR,
        CORRECTION,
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
