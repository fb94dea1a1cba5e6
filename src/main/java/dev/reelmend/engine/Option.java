package dev.reelmend.engine;

import dev.reelmend.base.Json;
import dev.reelmend.base.JsonFormatException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One option of a {@link Request}, with everything that is derived from it: its flags, its place in a stored plan and
 * in the identity of a job, and the files that it makes a run read. {@link Options} declares them all.
 *
 * <p>The methods that return the option serve only its declaration.
 */
public final class Option<T> {
    /** Reads a value from a stored plan. */
    @FunctionalInterface
    interface Reader<T> {
        T read(Json stored) throws JsonFormatException;
    }

    /** The files that a value names, each under its role: the name by which messages and stored work refer to it. */
    record Files<T>(Function<T, Map<String, Path>> byRole, Function<Map<String, Path>, T> fromRoles) {}

    private record Storage<T>(BiConsumer<T, Map<String, Object>> writer, Reader<T> reader) {}

    private final T defaultValue;
    private final List<Flag> flags = new ArrayList<>();
    private BiConsumer<T, Map<String, String>> identity = (value, parts) -> {};
    private @Nullable Storage<T> storage;
    private @Nullable Files<T> files;

    Option(T defaultValue) {
        this.defaultValue = defaultValue;
    }

    /** Adds a flag whose value replaces the option's. */
    Option<T> flag(String name, String label, Flag.Group group, Function<String, T> parser, String help) {
        return flag(
                new Flag(name, label, group, false, help, (request, text) -> request.with(this, parser.apply(text))));
    }

    /** Adds a flag that may be repeated, each value adding to the option's. */
    Option<T> repeatableFlag(String name, String label, Flag.Group group, BiFunction<T, String, T> adder, String help) {
        return flag(new Flag(
                name,
                label,
                group,
                true,
                help,
                (request, text) -> request.with(this, adder.apply(request.get(this), text))));
    }

    Option<T> flag(Flag flag) {
        flags.add(flag);
        return this;
    }

    /**
     * Adds the option to the job's identity, so that a run refuses to resume when the value has changed. Stored jobs
     * hold the name, so it must not change.
     */
    Option<T> identity(String name, Function<T, String> text) {
        identity = (value, parts) -> parts.put(name, text.apply(value));
        return this;
    }

    /** Like {@link #identity}, for an option that may be switched on when a run is resumed, but not off. */
    Option<T> identityWhenSet(String name, String text) {
        identity = (value, parts) -> {
            if (!value.equals(defaultValue)) {
                parts.put(name, text);
            }
        };
        return this;
    }

    /** Stores it in a plan under a key, unless the writer gives nothing. A plan without the key means the default. */
    Option<T> stored(String key, Function<T, Optional<?>> writer, Reader<T> reader) {
        return stored(
                (value, plan) -> writer.apply(value).ifPresent(json -> plan.put(key, json)),
                plan -> plan.get(key).isPresent() ? reader.read(plan.get(key)) : defaultValue);
    }

    Option<T> stored(BiConsumer<T, Map<String, Object>> writer, Reader<T> reader) {
        storage = new Storage<>(writer, reader);
        return this;
    }

    /** Declares files that a run reads. They are never overwritten, and stored work holds their fingerprints. */
    Option<T> reads(Files<T> named) {
        files = named;
        return this;
    }

    T defaultValue() {
        return defaultValue;
    }

    List<Flag> flags() {
        return List.copyOf(flags);
    }

    public void addToIdentity(Request request, Map<String, String> parts) {
        identity.accept(request.get(this), parts);
    }

    public void addDefaultToIdentity(Map<String, String> parts) {
        identity.accept(defaultValue, parts);
    }

    public void addToPlan(Request request, Map<String, Object> plan) {
        if (storage != null) {
            storage.writer.accept(request.get(this), plan);
        }
    }

    /**
     * Applies this option's value from a stored plan to a request. {@code filesByRole} gives the files' current paths.
     */
    public Request restoredFrom(Json plan, Map<String, Path> filesByRole, Request request) throws JsonFormatException {
        if (files != null) {
            return request.with(this, files.fromRoles.apply(filesByRole));
        }
        return storage == null ? request : request.with(this, storage.reader.read(plan));
    }

    Map<String, Path> filesOf(Request request) {
        return files == null ? Map.of() : files.byRole.apply(request.get(this));
    }
}
