package dev.reelmend.graph;

import dev.reelmend.picture.PlaneAllocator;
import dev.reelmend.picture.PlanePool;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The inputs of one step at one frame. It holds the results of the dependencies until the step has run. */
final class ResolvedInputs implements StepInputs {
    private final Step<?> consumer;
    private final int centre;
    private final int length;

    /** For each dependency, its results from the earliest declared frame on. They are null beyond the clip's ends. */
    private final List<@Nullable CompletableFuture<?>[]> results = new ArrayList<>();

    private final List<PlanePool.Lease> held = new ArrayList<>();
    private final List<CompletableFuture<?>> pending = new ArrayList<>();
    private PlaneAllocator allocator = PlaneAllocator.HEAP;
    private PlaneAllocator scratch = PlaneAllocator.HEAP;

    ResolvedInputs(
            Step<?> consumer,
            int centre,
            int length,
            BiFunction<Step<?>, Integer, Leased<? extends CompletableFuture<?>>> source) {
        this.consumer = consumer;
        this.centre = centre;
        this.length = length;
        for (Step.Dependency dependency : consumer.dependencies()) {
            @Nullable
            CompletableFuture<?>[] needed = new CompletableFuture<?>[dependency.before() + 1 + dependency.after()];
            for (int i = 0, frame = centre - dependency.before(); i < needed.length; i++, frame++) {
                if (frame >= 0 && frame < length) {
                    Leased<? extends CompletableFuture<?>> leased = source.apply(dependency.step(), frame);
                    held.add(leased.lease().hold());
                    CompletableFuture<?> result = leased.value();
                    needed[i] = result;
                    if (!result.isDone()) {
                        pending.add(result);
                    }
                }
            }
            results.add(needed);
        }
    }

    CompletableFuture<Void> ready() {
        return CompletableFuture.allOf(pending.toArray(CompletableFuture<?>[]::new));
    }

    /** Runs the step, once. The lease gets the planes that the result may refer to. */
    <R> R compute(Step<R> step, PlanePool.Lease lease) {
        allocator = lease;
        PlanePool.Lease temporary = lease.another();
        scratch = temporary;
        R result;
        try {
            result = step.compute(this, centre);
        } finally {
            temporary.release();
        }
        held.forEach(step.retention() == Step.BufferRetention.ANY_PLANE ? lease::dependOn : PlanePool.Lease::release);
        if (step.retention() == Step.BufferRetention.NO_PLANE) {
            lease.giveAllBack();
        }
        held.clear();
        results.clear();
        pending.clear();
        return result;
    }

    /** Lets go of the inputs of a step that will not run, or has failed. */
    void abandon() {
        held.forEach(PlanePool.Lease::release);
        held.clear();
    }

    @Override
    public boolean has(int frame) {
        for (Step.Dependency dependency : consumer.dependencies()) {
            if (covers(dependency, frame)) {
                return frame >= 0 && frame < length;
            }
        }
        throw undeclared("the reel", frame);
    }

    @Override
    @SuppressWarnings("unchecked") // A step's results are only what it returned.
    public <R> R get(Step<R> step, int frame) {
        for (int i = 0; i < consumer.dependencies().size(); i++) {
            Step.Dependency dependency = consumer.dependencies().get(i);
            if (dependency.step() == step && covers(dependency, frame)) {
                return (R) Objects.requireNonNull(results.get(i)[frame - centre + dependency.before()], "no such frame")
                        .join();
            }
        }
        throw undeclared(step.toString(), frame);
    }

    private boolean covers(Step.Dependency dependency, int frame) {
        return frame >= centre - dependency.before() && frame <= centre + dependency.after();
    }

    private IllegalStateException undeclared(String what, int frame) {
        return new IllegalStateException(
                "%s at frame %d looks at %s at frame %d without declaring it".formatted(consumer, centre, what, frame));
    }

    @Override
    public PlaneAllocator allocator() {
        return allocator;
    }

    @Override
    public PlaneAllocator scratch() {
        return scratch;
    }
}
