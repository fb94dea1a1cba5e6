package dev.reelmend.analysis;

import dev.reelmend.graph.Step;
import dev.reelmend.graph.StepInputs;
import dev.reelmend.picture.AnalysisLuma;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** How a frame follows the one before it. Each pair is judged against the pairs around it. */
public enum Transition {
    /** The next frame of the same shot. */
    NEXT,
    /** The same film frame again, dirt and all, as frame-rate conversion makes them. */
    REPEAT,
    /** Another shot, or the start of the reel. */
    CUT;

    static final int REACH = 2;

    /** Unexplained structure that is always a cut, and the least that is one if it stands out from its neighbours. */
    private static final float SURE_CUT = 0.6f;

    private static final float LIKELY_CUT = 0.35f;
    private static final float CUT_PROMINENCE = 2;

    /** A repeat differs by coding noise alone: well under what fresh grain and weave add between film frames. */
    private static final float REPEAT_SHARE = 0.5f;

    /** Differences too small to see, which make a repeat whatever the neighbours do. */
    private static final float UNSEEN_CHANGE = 0.1f * AnalysisLuma.LEVEL;

    private static final float UNSEEN_PEAK = 3 * AnalysisLuma.LEVEL;

    /** No spot of a repeat differs by more than this; fresh dirt or a small moving thing would. */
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
                        .filter(each -> each.unexplained() <= SURE_CUT)
                        .ifPresent(around::add);
            }
        }
        boolean found = pair.unexplained()
                > Math.min(
                        SURE_CUT, Math.max(LIKELY_CUT, CUT_PROMINENCE * usual(around, FramePairAnalysis::unexplained)));
        if (givenCut.orElse(found)) {
            return CUT;
        }
        return isRepeat(pair, around) ? REPEAT : NEXT;
    }

    private static boolean isRepeat(FramePairAnalysis pair, List<FramePairAnalysis> around) {
        if (pair.change() <= UNSEEN_CHANGE && pair.peakChange() <= UNSEEN_PEAK) {
            return true;
        }
        // The last test keeps a camera that has just come to rest from passing for a repeat.
        return pair.peakChange() < CODING_PEAK
                && pair.change() < REPEAT_SHARE * usual(around, FramePairAnalysis::change)
                && pair.mismatch() < REPEAT_SHARE * usual(around, FramePairAnalysis::mismatch) + UNSEEN_CHANGE;
    }

    /** The second largest among a few pairs, since one may hold a jolt and half may be repeats. */
    private static double usual(List<FramePairAnalysis> pairs, ToDoubleFunction<FramePairAnalysis> measure) {
        double[] values = pairs.stream().mapToDouble(measure).sorted().toArray();
        return values.length == 0 ? 0 : values[values.length < 3 ? values.length - 1 : values.length - 2];
    }
}
