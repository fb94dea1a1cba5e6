package dev.reelmend.graph;

import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PlanePool;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/**
 * Works out a step for a run of frames, holding only the results that are still needed.
 *
 * <p>From what the steps declare, each gets a lead: how far ahead of the output it must be. A batch of the last step is
 * an ordered parallel stream. The steps before it run frame by frame, each as soon as what it needs is there, so they
 * keep busy the threads that a batch's last frames leave idle. No task ever waits for another.
 */
public final class StepScheduler<T> {
    /** One step's results, finished or not. */
    private static final class Lane {
        final Step<?> step;
        final Map<Integer, Leased<? extends CompletableFuture<?>>> results = new HashMap<>();
        final LongAdder nanos = new LongAdder();

        /** How far after and before an output frame this step is needed. */
        int lead;

        int lag;

        /** The first frame not yet begun. */
        int next;

        Lane(Step<?> step) {
            this.step = step;
        }
    }

    private final Map<Step<?>, Lane> lanes = new HashMap<>();

    /** Each step after all that it needs. */
    private final List<Lane> order = new ArrayList<>();

    private final Step<Picture> source;
    private final Step<T> goal;
    private final ForkJoinPool pool;
    private final PlanePool planePool;
    private int length = Integer.MAX_VALUE;

    public StepScheduler(Step<Picture> source, Step<T> goal, int firstFrame, ForkJoinPool pool, PlanePool planePool) {
        this.planePool = planePool;
        this.source = source;
        this.goal = goal;
        this.pool = pool;
        add(source);
        add(goal);
        for (int i = order.size() - 1; i >= 0; i--) {
            Lane lane = order.get(i);
            lane.next = Math.max(0, firstFrame - lane.lag);
            for (Step.Dependency dependency : lane.step.dependencies()) {
                Lane needed = lane(dependency.step());
                needed.lead = Math.max(needed.lead, lane.lead + dependency.after());
                needed.lag = Math.max(needed.lag, lane.lag + dependency.before());
            }
        }
    }

    private void add(Step<?> step) {
        if (!lanes.containsKey(step)) {
            step.dependencies().forEach(dependency -> add(dependency.step()));
            Lane lane = new Lane(step);
            lanes.put(step, lane);
            order.add(lane);
        }
    }

    private Lane lane(Step<?> step) {
        return Objects.requireNonNull(lanes.get(step));
    }

    /** The number of the input frame to {@link #supply} next. */
    public int nextInput() {
        return lane(source).next;
    }

    /** How many input frames past an output frame it depends on. */
    public int lead() {
        return lane(source).lead;
    }

    /** How many input frames before an output frame it depends on. */
    public int lag() {
        return lane(source).lag;
    }

    /** How many input frames behind the output are still held. */
    public int trail() {
        return order.stream()
                .flatMapToInt(user -> user.step.dependencies().stream()
                        .filter(dependency -> dependency.step() == source)
                        .mapToInt(dependency -> dependency.before() - user.lead))
                .reduce(0, Math::max);
    }

    /** Whether more input is needed before the output can advance to just before this frame. */
    public boolean needsInputFor(int end) {
        return nextInput() < Math.min(length, (long) end + lead());
    }

    /** Takes the next input frame with the results of any {@link Step#suppliedWith} steps, and begins what that allows. */
    public void supply(Picture picture, PlanePool.Lease lease, Map<Step<?>, Object> supplied) {
        int frame = lane(source).next++;
        lane(source).results.put(frame, new Leased<>(CompletableFuture.completedFuture(picture), lease.hold()));
        supplied.forEach((step, result) -> {
            Lane lane = lanes.get(step);
            if (lane != null) {
                lane.results.put(frame, new Leased<>(CompletableFuture.completedFuture(result), planePool.new Lease()));
                lane.next = frame + 1;
            }
        });
        beginEarlySteps(nextInput() - lead());
    }

    public void endOfInput() {
        length = nextInput();
    }

    private void beginEarlySteps(int end) {
        for (Lane lane : order.subList(1, order.size() - 1)) {
            for (; lane.next < Math.min(length, (long) end + lane.lead); lane.next++) {
                ResolvedInputs resolved = resolved(lane, lane.next);
                // The lane holds the lease, and so does the work until it is done.
                PlanePool.Lease lease = planePool.new Lease().hold();
                lane.results.put(
                        lane.next,
                        new Leased<>(
                                resolved.ready()
                                        .thenApplyAsync(
                                                ready -> {
                                                    Object result = timed(lane, lane.step, resolved, lease)
                                                            .value();
                                                    lease.release();
                                                    return result;
                                                },
                                                pool),
                                lease));
            }
        }
    }

    /** Begins the next results, up to just before a frame. Null at the end of the input. */
    @Nullable
    public CompletableFuture<List<Leased<T>>> begin(int end) {
        beginEarlySteps(end);
        Lane output = lane(goal);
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

    /** Fails with what the work failed with. */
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

    private ResolvedInputs resolved(Lane lane, int frame) {
        return new ResolvedInputs(
                lane.step,
                frame,
                length,
                (step, other) -> Objects.requireNonNull(lane(step).results.get(other)));
    }

    private static <R> Leased<R> timed(Lane lane, Step<R> step, ResolvedInputs resolved, PlanePool.Lease lease) {
        long start = System.nanoTime();
        R result = resolved.compute(step, lease);
        lane.nanos.add(System.nanoTime() - start);
        return new Leased<>(result, lease);
    }

    /** Lets go of the results that no step yet to begin will ask for. */
    private void release(Lane lane) {
        int oldest = Integer.MAX_VALUE;
        for (Lane user : order) {
            for (Step.Dependency dependency : user.step.dependencies()) {
                oldest = dependency.step() == lane.step ? Math.min(oldest, user.next - dependency.before()) : oldest;
            }
        }
        for (int frame : List.copyOf(lane.results.keySet())) {
            if (frame < oldest) {
                lane.results.remove(frame).lease().release();
            }
        }
    }

    /** The seconds that threads have spent in each step so far. */
    public Map<String, Double> seconds() {
        Map<String, Double> seconds = new LinkedHashMap<>();
        order.stream()
                .skip(1)
                .forEach(lane -> seconds.merge(lane.step.toString(), lane.nanos.sum() / 1e9, Double::sum));
        return seconds;
    }
}
