package dev.reelmend.analysis;

import dev.reelmend.graph.Step;
import dev.reelmend.graph.StepInputs;
import dev.reelmend.picture.AnalysisLuma;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** How a frame follows the one before it. Each pair of frames is classified relative to the pairs around it. */
public enum Transition {
    /** The next frame of the same shot. */
    NEXT,
    /** The same film frame again, dirt and all, as frame-rate conversion makes them. */
    REPEAT,
    /** Another shot, or the start of the reel. */
    CUT;

    static final int REACH = 2;

    /**
     * Thresholds on unexplained structure. Above the first it is always a cut, and above the second it is one if it
     * stands out from the pairs around it.
     */
    private static final float CERTAIN_CUT = 0.6f;

    private static final float LIKELY_CUT = 0.35f;
    private static final float CUT_PROMINENCE = 2;

    /** A repeat differs by coding noise alone: well under what fresh grain and weave add between film frames. */
    private static final float REPEAT_FRACTION = 0.5f;

    /** Differences too small to see, which mean a repeat whatever the surrounding pairs show. */
    private static final float INVISIBLE_CHANGE = 0.1f * AnalysisLuma.LEVEL;

    private static final float INVISIBLE_PEAK = 3 * AnalysisLuma.LEVEL;

    /** No pixel of a repeat differs by more than this, whereas new dirt or a small moving object would. */
    static final float CODING_PEAK = 26 * AnalysisLuma.LEVEL;

    static Step<Transition> step(Step<Optional<FramePairAnalysis>> pairs, Step<Optional<Boolean>> givenCut) {
        return new Step<>(
                "transition",
                List.of(pairs.within(REACH), givenCut.here()),
                (inputs, frame) -> into(inputs, frame, pairs, inputs.get(givenCut, frame)));
    }

    private static Transition into(
            StepInputs inputs, int frame, Step<Optional<FramePairAnalysis>> pairs, Optional<Boolean> givenCut) {
        FramePairAnalysis pair = inputs.get(pairs, frame).orElse(null);
        if (pair == null) {
            return CUT;
        }
        List<FramePairAnalysis> around = new ArrayList<>();
        for (int other = frame - REACH; other <= frame + REACH; other++) {
            if (other != frame && inputs.has(other)) {
                inputs.get(pairs, other)
                        .filter(each -> each.unexplained() <= CERTAIN_CUT)
                        .ifPresent(around::add);
            }
        }
        boolean found = pair.unexplained()
                > Math.min(
                        CERTAIN_CUT,
                        Math.max(LIKELY_CUT, CUT_PROMINENCE * typical(around, FramePairAnalysis::unexplained)));
        if (givenCut.orElse(found)) {
            return CUT;
        }
        return isRepeat(pair, around) ? REPEAT : NEXT;
    }

    private static boolean isRepeat(FramePairAnalysis pair, List<FramePairAnalysis> around) {
        if (pair.change() <= INVISIBLE_CHANGE && pair.peakChange() <= INVISIBLE_PEAK) {
            return true;
        }
        // The last test keeps a camera that has just come to rest from being taken for a repeat.
        return pair.peakChange() < CODING_PEAK
                && pair.change() < REPEAT_FRACTION * typical(around, FramePairAnalysis::change)
                && pair.mismatch() < REPEAT_FRACTION * typical(around, FramePairAnalysis::mismatch) + INVISIBLE_CHANGE;
    }

    /** The second largest among a few pairs, since one may hold a jolt and half may be repeats. */
    private static double typical(List<FramePairAnalysis> pairs, ToDoubleFunction<FramePairAnalysis> measure) {
        double[] values = pairs.stream().mapToDouble(measure).sorted().toArray();
        return values.length == 0 ? 0 : values[values.length < 3 ? values.length - 1 : values.length - 2];
    }
}
