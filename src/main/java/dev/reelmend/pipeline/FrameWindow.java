package dev.reelmend.pipeline;

import dev.reelmend.motion.Step;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.Stock;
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
final class FrameWindow<T> {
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

    private final Step<T> goal;
    private final ForkJoinPool pool;
    private final Stock stock;
    private int length = Integer.MAX_VALUE;

    FrameWindow(Step<T> goal, int firstFrame, ForkJoinPool pool, Stock stock) {
        this.stock = stock;
        this.goal = goal;
        this.pool = pool;
        add(Step.PICTURE);
        add(goal);
        for (int i = order.size() - 1; i >= 0; i--) {
            Lane lane = order.get(i);
            lane.next = Math.max(0, firstFrame - lane.lag);
            for (Step.Need need : lane.step.needs()) {
                Lane needed = lane(need.step());
                needed.lead = Math.max(needed.lead, lane.lead + need.after());
                needed.lag = Math.max(needed.lag, lane.lag + need.before());
            }
        }
    }

    private void add(Step<?> step) {
        if (!lanes.containsKey(step)) {
            step.needs().forEach(need -> add(need.step()));
            Lane lane = new Lane(step);
            lanes.put(step, lane);
            order.add(lane);
        }
    }

    private Lane lane(Step<?> step) {
        return Objects.requireNonNull(lanes.get(step));
    }

    /** The number of the input frame to {@link #supply} next. */
    int nextInput() {
        return lane(Step.PICTURE).next;
    }

    /** How many input frames past an output frame it depends on. */
    int lead() {
        return lane(Step.PICTURE).lead;
    }

    /** How many input frames before an output frame it depends on. */
    int lag() {
        return lane(Step.PICTURE).lag;
    }

    /** How many input frames behind the output are still held. */
    int trail() {
        return order.stream()
                .flatMapToInt(user -> user.step.needs().stream()
                        .filter(need -> need.step() == Step.PICTURE)
                        .mapToInt(need -> need.before() - user.lead))
                .reduce(0, Math::max);
    }

    /** Whether more input is needed before the output can advance to just before this frame. */
    boolean needsInputFor(int end) {
        return nextInput() < Math.min(length, (long) end + lead());
    }

    /** Takes the next input frame with the results of any {@link Step#supplied} steps, and begins what that allows. */
    void supply(Picture picture, Stock.Lease lease, Map<Step<?>, Object> supplied) {
        int frame = lane(Step.PICTURE).next++;
        lane(Step.PICTURE).results.put(frame, new Leased<>(CompletableFuture.completedFuture(picture), lease.hold()));
        supplied.forEach((step, result) -> {
            Lane lane = lanes.get(step);
            if (lane != null) {
                lane.results.put(frame, new Leased<>(CompletableFuture.completedFuture(result), stock.new Lease()));
                lane.next = frame + 1;
            }
        });
        beginEarlySteps(nextInput() - lead());
    }

    void endOfInput() {
        length = nextInput();
    }

    private void beginEarlySteps(int end) {
        for (Lane lane : order.subList(1, order.size() - 1)) {
            for (; lane.next < Math.min(length, (long) end + lane.lead); lane.next++) {
                Outlook outlook = outlook(lane, lane.next);
                // The lane holds the lease, and so does the work until it is done.
                Stock.Lease lease = stock.new Lease().hold();
                lane.results.put(
                        lane.next,
                        new Leased<>(
                                outlook.ready()
                                        .thenApplyAsync(
                                                ready -> {
                                                    Object result = timed(lane, lane.step, outlook, lease)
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
    CompletableFuture<List<Leased<T>>> begin(int end) {
        beginEarlySteps(end);
        Lane output = lane(goal);
        List<Outlook> batch = new ArrayList<>();
        for (; output.next < Math.min(length, end); output.next++) {
            batch.add(outlook(output, output.next));
        }
        order.forEach(this::release);
        return batch.isEmpty()
                ? null
                : CompletableFuture.allOf(batch.stream().map(Outlook::ready).toArray(CompletableFuture<?>[]::new))
                        .thenApplyAsync(
                                ready -> batch.parallelStream()
                                        .map(outlook -> timed(output, goal, outlook, stock.new Lease()))
                                        .toList(),
                                pool);
    }

    /** Fails with what the work failed with. */
    static <R> R await(CompletableFuture<R> work) {
        try {
            return work.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    private Outlook outlook(Lane lane, int frame) {
        return new Outlook(
                lane.step,
                frame,
                length,
                (step, other) -> Objects.requireNonNull(lane(step).results.get(other)));
    }

    private static <R> Leased<R> timed(Lane lane, Step<R> step, Outlook outlook, Stock.Lease lease) {
        long start = System.nanoTime();
        R result = outlook.compute(step, lease);
        lane.nanos.add(System.nanoTime() - start);
        return new Leased<>(result, lease);
    }

    /** Lets go of the results that no step yet to begin will ask for. */
    private void release(Lane lane) {
        int oldest = Integer.MAX_VALUE;
        for (Lane user : order) {
            for (Step.Need need : user.step.needs()) {
                oldest = need.step() == lane.step ? Math.min(oldest, user.next - need.before()) : oldest;
            }
        }
        for (int frame : List.copyOf(lane.results.keySet())) {
            if (frame < oldest) {
                lane.results.remove(frame).lease().release();
            }
        }
    }

    /** The seconds that threads have spent in each step so far. */
    Map<String, Double> seconds() {
        Map<String, Double> seconds = new LinkedHashMap<>();
        order.stream()
                .skip(1)
                .forEach(lane -> seconds.merge(lane.step.toString(), lane.nanos.sum() / 1e9, Double::sum));
        return seconds;
    }
}
