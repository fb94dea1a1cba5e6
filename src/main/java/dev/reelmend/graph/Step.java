package dev.reelmend.graph;

import java.util.List;
import java.util.function.Function;

/**
 * A value that is computed once for each frame, from other steps at nearby frames and from nothing else.
 *
 * <p>A step declares which frames it reads. The {@link StepScheduler} orders work and frees results by those
 * declarations, and refuses any other read. That is why a frame comes out the same under any thread count or frame
 * range.
 */
public final class Step<T> {
    /** The work of a step. It must keep no state, since it runs on many frames at once. It must not rely on the identity of results either, which may be computed twice. */
    @FunctionalInterface
    public interface Work<T> {
        T at(StepInputs inputs, int frame);
    }

    /** Another step's results, from {@code before} frames earlier to {@code after} frames later. */
    public record Dependency(Step<?> step, int before, int after) {}

    /** Which pooled planes a result may refer to. The others are reused as soon as the step has run. */
    public enum BufferRetention {
        /** The result refers to no pooled plane. */
        NO_PLANE,
        /** The result may refer to planes that the step took from {@link StepInputs#allocator}. */
        OWN_PLANES,
        /** The result may also refer to the planes of its dependencies. */
        ANY_PLANE
    }

    private final String name;
    private final List<Dependency> dependencies;
    private final Work<T> work;
    private final BufferRetention retention;

    public Step(String name, List<Dependency> dependencies, Work<T> work) {
        this(name, BufferRetention.ANY_PLANE, dependencies, work);
    }

    public Step(String name, BufferRetention retention, List<Dependency> dependencies, Work<T> work) {
        this.retention = retention;
        this.name = name;
        this.dependencies = List.copyOf(dependencies);
        this.work = work;
    }

    /** The root of a graph, whose results are handed to the scheduler. */
    public static <T> Step<T> source(String name) {
        return new Step<>(name, List.of(), (inputs, frame) -> {
            throw new IllegalStateException("frame " + frame + " was not supplied");
        });
    }

    /** A value that may be handed to the scheduler with each result of this step, and is the default otherwise. */
    public <R> Step<R> suppliedWith(String label, R otherwise) {
        return new Step<>(label, List.of(here()), (inputs, frame) -> otherwise);
    }

    /** A step that converts each result of this one. The conversion must keep no pooled plane. */
    public <R> Step<R> map(String label, Function<T, R> conversion) {
        return new Step<>(
                label,
                BufferRetention.NO_PLANE,
                List.of(here()),
                (inputs, frame) -> conversion.apply(inputs.get(this, frame)));
    }

    /** A step that does this one's work and then converts the result, in its place. The conversion may keep what the result refers to. */
    public <R> Step<R> andThen(Function<T, R> conversion) {
        return new Step<>(name, retention, dependencies, (inputs, frame) -> conversion.apply(work.at(inputs, frame)));
    }

    /** A step that takes a part of each result of this one, which may refer to its planes. */
    public <R> Step<R> view(String label, Function<T, R> part) {
        return new Step<>(label, List.of(here()), (inputs, frame) -> part.apply(inputs.get(this, frame)));
    }

    /** This step at the same frame. */
    public Dependency here() {
        return within(0);
    }

    /** This step at up to the given number of frames before and after. */
    public Dependency within(int frames) {
        return new Dependency(this, frames, frames);
    }

    public BufferRetention retention() {
        return retention;
    }

    public List<Dependency> dependencies() {
        return dependencies;
    }

    public T compute(StepInputs inputs, int frame) {
        return work.at(inputs, frame);
    }

    @Override
    public String toString() {
        return name;
    }
}
