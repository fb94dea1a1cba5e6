package dev.reelmend.pipeline;

import dev.reelmend.motion.Reel;
import dev.reelmend.motion.Step;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;

/**
 * Works out a step for a run of frames, holding only the results that are still needed.
 *
 * <p>From what the steps declare, each gets a lead: how far ahead of the output it must be. To advance, every step in
 * turn is brought up to its lead by a parallel stream over frames, so no task ever waits for another.
 */
final class FrameWindow<T> {
    /** These head the order, and come from outside. */
    private static final List<Step<?>> SUPPLIED = List.of(Step.PICTURE, Step.DRAWN);

    /** One step's results. */
    private static final class Lane {
        final Step<?> step;
        final Map<Integer, Object> results = new ConcurrentHashMap<>();
        /** How far after and before an output frame this step is needed. */
        int lead;

        int lag;
        /** The first frame not yet worked out. */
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
    private int length = Integer.MAX_VALUE;

    FrameWindow(Step<T> goal, int firstFrame, ForkJoinPool pool) {
        this.goal = goal;
        this.pool = pool;
        SUPPLIED.forEach(this::add);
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

    /** Whether more input is needed before the output can advance to just before this frame. */
    boolean needsInputFor(int end) {
        return nextInput() < Math.min(length, (long) end + lead());
    }

    void supply(Picture picture, Mask drawn) {
        int frame = lane(Step.PICTURE).next++;
        lane(Step.PICTURE).results.put(frame, picture);
        lane(Step.DRAWN).results.put(frame, drawn);
    }

    void endOfInput() {
        length = nextInput();
    }

    /** The next results, in order, up to just before a frame or to the end of the input. */
    List<T> advanceTo(int end) {
        Lane output = lane(goal);
        int first = output.next;
        for (Lane lane : order.subList(SUPPLIED.size(), order.size())) {
            int stop = (int) Math.min(length, (long) end + lane.lead);
            if (lane.next < stop) {
                pool.submit(() -> IntStream.range(lane.next, stop)
                                .parallel()
                                .forEach(frame ->
                                        lane.results.put(frame, lane.step.compute(new View(lane.step, frame), frame))))
                        .join();
                lane.next = stop;
                lane.step.needs().forEach(need -> release(lane(need.step())));
            }
        }
        List<T> results = IntStream.range(first, output.next)
                .mapToObj(frame -> result(goal, frame))
                .toList();
        output.results.clear();
        lane(Step.DRAWN).results.keySet().retainAll(lane(Step.PICTURE).results.keySet());
        return results;
    }

    /** Drops the results that no step will ask for again. */
    private void release(Lane lane) {
        int oldest = order.stream()
                .flatMapToInt(user -> user.step.needs().stream()
                        .filter(need -> need.step() == lane.step)
                        .mapToInt(need -> user.next - need.before()))
                .min()
                .orElseThrow();
        lane.results.keySet().removeIf(frame -> frame < oldest);
    }

    @SuppressWarnings("unchecked") // A lane holds only what its own step returned.
    private <R> R result(Step<R> step, int frame) {
        Object result = lane(step).results.get(frame);
        if (result == null) {
            throw new IllegalStateException(step + " has no frame " + frame);
        }
        return (R) result;
    }

    /** The reel as one step at one frame may see it. */
    private final class View implements Reel {
        private final Step<?> user;
        private final int centre;

        View(Step<?> user, int centre) {
            this.user = user;
            this.centre = centre;
        }

        @Override
        public boolean has(int frame) {
            if (user.needs().stream().noneMatch(need -> reaches(need, frame))) {
                throw undeclared("the reel", frame);
            }
            return frame >= 0 && frame < length;
        }

        @Override
        public <R> R get(Step<R> step, int frame) {
            if (user.needs().stream().noneMatch(need -> need.step() == step && reaches(need, frame))) {
                throw undeclared(step.toString(), frame);
            }
            return result(step, frame);
        }

        private boolean reaches(Step.Need need, int frame) {
            return frame >= centre - need.before() && frame <= centre + need.after();
        }

        private IllegalStateException undeclared(String what, int frame) {
            return new IllegalStateException(
                    "%s at frame %d looks at %s at frame %d without declaring it".formatted(user, centre, what, frame));
        }
    }
}
