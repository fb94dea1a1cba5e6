package dev.reelmend.graph;

import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PlanePool;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/**
 * Computes a goal step for a range of frames, holding only the results that are still needed.
 *
 * <p>The declared dependencies give each step a lead, which is how many frames ahead of the output it must run. The
 * goal is computed in batches, each an ordered parallel stream. The steps before it run frame by frame as soon as their
 * inputs are ready, so they use the threads that the end of a batch leaves idle. No task ever blocks on another.
 */
public final class StepScheduler<T> {
    /** One step's results, finished or not. */
    private static final class StepState {
        final Step<?> step;
        final Map<Integer, Leased<? extends CompletableFuture<?>>> results = new HashMap<>();
        final LongAdder nanos = new LongAdder();

        /** How far after and before an output frame this step is needed. */
        final int lead;

        final int lag;

        /** The steps that read it, each with how many frames back. */
        final Map<StepState, Integer> consumers = new LinkedHashMap<>();

        /** The first frame not yet begun, and the first not yet released. */
        int next;

        int oldest;

        StepState(Step<?> step, StepReach reach, int firstFrame) {
            this.step = step;
            lead = reach.lead();
            lag = reach.lag();
            next = Math.max(0, firstFrame - lag);
            oldest = next;
        }
    }

    private static final int FRAMES_AHEAD_PER_THREAD = 3;

    private final Map<Step<?>, StepState> states = new HashMap<>();

    /** The steps in topological order, each after its dependencies. */
    private final List<StepState> order = new ArrayList<>();

    private final Step<Picture> source;
    private final Step<T> goal;
    private final ForkJoinPool pool;
    private final PlanePool planePool;
    /** The work that each of the latest input frames has started. */
    private final Queue<CompletableFuture<Void>> begun = new ArrayDeque<>();

    private int length = Integer.MAX_VALUE;

    public StepScheduler(Step<Picture> source, Step<T> goal, int firstFrame, ForkJoinPool pool, PlanePool planePool) {
        this.planePool = planePool;
        this.source = source;
        this.goal = goal;
        this.pool = pool;
        Map<Step<?>, StepReach> reaches = new LinkedHashMap<>(Map.of(source, new StepReach(0, 0)));
        reaches.putAll(StepReach.allFor(goal));
        reaches.forEach((step, reach) -> {
            StepState state = new StepState(step, step == goal ? reach : hastened(step, reach), firstFrame);
            states.put(step, state);
            order.add(state);
            step.dependencies()
                    .forEach(dependency ->
                            state(dependency.step()).consumers.merge(state, dependency.before(), Math::max));
        });
    }

    /** A step that keeps no plane runs as soon as its inputs exist, so that their planes are not held for it. */
    private StepReach hastened(Step<?> step, StepReach reach) {
        return step.retention() != Step.BufferRetention.NO_PLANE
                ? reach
                : new StepReach(
                        reach.lag(),
                        step.dependencies().stream()
                                .mapToInt(dependency -> state(dependency.step()).lead - dependency.after())
                                .min()
                                .orElse(reach.lead()));
    }

    private StepState state(Step<?> step) {
        return Objects.requireNonNull(states.get(step));
    }

    /** The number of the input frame to {@link #supply} next. */
    public int nextInput() {
        return state(source).next;
    }

    /** How many input frames after an output frame that frame depends on. */
    public int lead() {
        return state(source).lead;
    }

    /** How many input frames before an output frame that frame depends on. */
    public int lag() {
        return state(source).lag;
    }

    /** How many input frames behind the output are still held. */
    public int trail() {
        return order.stream()
                .flatMapToInt(consumer -> consumer.step.dependencies().stream()
                        .filter(dependency -> dependency.step() == source || isViewOfSource(dependency.step()))
                        .mapToInt(dependency -> dependency.before() - consumer.lead))
                .reduce(0, Math::max);
    }

    private boolean isViewOfSource(Step<?> step) {
        return step.retention() == Step.BufferRetention.ANY_PLANE
                && step.dependencies().equals(List.of(source.here()));
    }

    /** Whether more input is needed before the output can advance to just before this frame. */
    public boolean needsInputFor(int end) {
        return nextInput() < Math.min(length, (long) end + lead());
    }

    /**
     * Takes the next input frame and the results of any {@link Step#suppliedWith} steps, and starts the work that they
     * allow. It waits if the threads are too far behind, as at the start, when planes would pile up between the steps.
     */
    public void supply(Picture picture, PlanePool.Lease lease, Map<Step<?>, Object> supplied) {
        int frame = state(source).next++;
        state(source).results.put(frame, new Leased<>(CompletableFuture.completedFuture(picture), lease.hold()));
        supplied.forEach((step, result) -> {
            StepState state = states.get(step);
            if (state != null) {
                state.results.put(
                        frame, new Leased<>(CompletableFuture.completedFuture(result), planePool.new Lease()));
                state.next = frame + 1;
                state.oldest = Math.min(state.oldest, frame);
            }
        });
        beginEarlySteps(nextInput() - lead());
        order.forEach(this::release);
        while (begun.size() > FRAMES_AHEAD_PER_THREAD * pool.getParallelism()) {
            // A failure is reported with the output that depends on it.
            begun.remove().exceptionally(failure -> null).join();
        }
    }

    public void endOfInput() {
        length = nextInput();
    }

    private void beginEarlySteps(int end) {
        List<CompletableFuture<?>> tasks = new ArrayList<>();
        for (StepState state : order.subList(1, order.size() - 1)) {
            for (; state.next < Math.min(length, (long) end + state.lead); state.next++) {
                ResolvedInputs resolved = resolved(state, state.next);
                // The step's state holds the lease, and so does the task until it is done.
                PlanePool.Lease lease = planePool.new Lease().hold();
                CompletableFuture<?> task = resolved.ready()
                        .thenApplyAsync(
                                ready -> {
                                    Object result = timed(state, state.step, resolved, lease)
                                            .value();
                                    lease.release();
                                    return result;
                                },
                                pool);
                state.results.put(state.next, new Leased<>(task, lease));
                tasks.add(task);
            }
        }
        if (!tasks.isEmpty()) {
            begun.add(CompletableFuture.allOf(tasks.toArray(CompletableFuture<?>[]::new)));
        }
    }

    /** Starts computing the next results, up to just before frame {@code end}. Returns null at the end of the input. */
    @Nullable
    public CompletableFuture<List<Leased<T>>> begin(int end) {
        beginEarlySteps(end);
        StepState output = state(goal);
        List<ResolvedInputs> batch = new ArrayList<>();
        for (; output.next < Math.min(length, end); output.next++) {
            batch.add(resolved(output, output.next));
        }
        order.forEach(this::release);
        return batch.isEmpty()
                ? null
                : CompletableFuture.allOf(
                                batch.stream().map(ResolvedInputs::ready).toArray(CompletableFuture<?>[]::new))
                        .thenApplyAsync(
                                ready -> batch.parallelStream()
                                        .map(resolved -> timed(output, goal, resolved, planePool.new Lease()))
                                        .toList(),
                                pool);
    }

    /** Waits for a result, and rethrows the original exception if the work failed. */
    public static <R> R await(CompletableFuture<R> work) {
        try {
            return work.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    private ResolvedInputs resolved(StepState state, int frame) {
        return new ResolvedInputs(
                state.step,
                frame,
                length,
                (step, other) -> Objects.requireNonNull(state(step).results.get(other)));
    }

    private static <R> Leased<R> timed(StepState state, Step<R> step, ResolvedInputs resolved, PlanePool.Lease lease) {
        long start = System.nanoTime();
        R result = resolved.compute(step, lease);
        state.nanos.add(System.nanoTime() - start);
        return new Leased<>(result, lease);
    }

    /** Releases the results that no future task will read. */
    private void release(StepState state) {
        int needed = state.next;
        for (Map.Entry<StepState, Integer> consumer : state.consumers.entrySet()) {
            needed = Math.min(needed, consumer.getKey().next - consumer.getValue());
        }
        for (; state.oldest < needed; state.oldest++) {
            Leased<?> result = state.results.remove(state.oldest);
            if (result != null) {
                result.lease().release();
            }
        }
    }

    /** The seconds that threads have spent in each step so far. */
    public Map<String, Double> seconds() {
        Map<String, Double> seconds = new LinkedHashMap<>();
        order.stream()
                .skip(1)
                .forEach(state -> seconds.merge(state.step.toString(), state.nanos.sum() / 1e9, Double::sum));
        return seconds;
    }
}
