package dev.reelmend.correct;

import dev.reelmend.analysis.Transition;
import dev.reelmend.graph.Step;
import dev.reelmend.graph.StepInputs;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The film frames around one, within its shot. A frame that repeats another counts once, and gets the same frames as that one.
 *
 * @param frames their numbers, in order
 * @param own the index of the frame itself
 * @param weights how much each counts. They fall to nothing at the ends of the reach, so that nothing jumps as the window moves.
 */
public record Shot(int[] frames, int own, double[] weights) {
    /** The most repeats of one frame that are recognised. */
    private static final int REPEATS = 2;

    /** How many frames before and after one are read. */
    public record Reach(int before, int after) {
        public Step.Dependency of(Step<?> step) {
            return new Step.Dependency(step, before + REPEATS, after);
        }
    }

    public static Shot around(StepInputs inputs, Step<Transition> transitions, int frame, Reach reach) {
        Shot reel = acrossCuts(inputs, transitions, frame, reach);
        return reel.unbroken(i -> inputs.get(transitions, reel.frames[i]) == Transition.CUT);
    }

    /** The same, as if the reel were one shot. */
    public static Shot acrossCuts(StepInputs inputs, Step<Transition> transitions, int frame, Reach reach) {
        int centre = frame;
        while (centre > frame - REPEATS && inputs.get(transitions, centre) == Transition.REPEAT) {
            centre--;
        }
        int own = centre;
        int[] frames = IntStream.rangeClosed(own - reach.before, own + reach.after)
                .filter(other ->
                        other == own || (inputs.has(other) && inputs.get(transitions, other) != Transition.REPEAT))
                .toArray();
        double[] weights = Arrays.stream(frames)
                .mapToDouble(other -> Math.min(
                        1, 3 * (1 - Math.abs(other - own) / (1.0 + (other < own ? reach.before : reach.after)))))
                .toArray();
        return new Shot(frames, Arrays.binarySearch(frames, own), weights);
    }

    public <T> List<T> results(StepInputs inputs, Step<T> step) {
        return Arrays.stream(frames).mapToObj(frame -> inputs.get(step, frame)).toList();
    }

    /** The part around its own frame that no break divides. A break lies before the frame at the index that is tested. */
    public Shot unbroken(IntPredicate breaksBefore) {
        int first = own;
        while (first > 0 && !breaksBefore.test(first)) {
            first--;
        }
        int end = own + 1;
        while (end < frames.length && !breaksBefore.test(end)) {
            end++;
        }
        return new Shot(Arrays.copyOfRange(frames, first, end), own - first, Arrays.copyOfRange(weights, first, end));
    }

    /** Adds up each item's change from the one before. The first item's is left out. */
    public static <T> double[] path(List<T> items, ToDoubleFunction<T> change) {
        double[] path = new double[items.size()];
        for (int i = 1; i < path.length; i++) {
            path[i] = path[i - 1] + change.applyAsDouble(items.get(i));
        }
        return path;
    }
}
