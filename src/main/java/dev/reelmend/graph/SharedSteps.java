package dev.reelmend.graph;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Remembers the parts of a graph by what they were built from. A graph that is built again with a few changes then has the same
 * steps wherever nothing changed, and a {@link PullEvaluator} keeps their results. It is not thread-safe.
 */
public final class SharedSteps {
    private final Map<List<Object>, Object> parts = new HashMap<>();

    /** Returns the part for a key, which must name it and hold everything that it depends on. */
    @SuppressWarnings("unchecked") // A key's name stands for one type.
    public <T> T get(List<Object> key, Supplier<T> builder) {
        T part = (T) parts.get(key);
        if (part == null) {
            part = builder.get();
            parts.put(key, part);
        }
        return part;
    }
}
