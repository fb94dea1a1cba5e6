package dev.reelmend.analysis;

import dev.reelmend.graph.Step;
import dev.reelmend.graph.StepInputs;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The reference frames of one frame, which are the nearby film frames of its shot. None lies across a cut, and a
 * repeated frame counts once.
 *
 * @param filmFrame the first frame that shows the same film frame; seeding random numbers from it keeps repeats
 *     identical
 * @param references nearest first, the earlier before the later
 */
public record TemporalWindow(int frame, int filmFrame, List<ReferenceFrame> references, GrainModel grain) {
    /** The default for the largest distance, in frames, between a frame and its references. */
    public static final int REACH = 6;

    /** The references no more than this many frames away. */
    public List<ReferenceFrame> within(int frames) {
        return references.stream()
                .filter(reference -> Math.abs(reference.frame() - frame) <= frames)
                .toList();
    }

    static Step<TemporalWindow> step(Step<Optional<FramePairAnalysis>> pairs, Step<Transition> transitions, int reach) {
        return new Step<>(
                "reference frames",
                List.of(transitions.within(reach), pairs.within(reach)),
                (inputs, frame) -> of(new Shot(inputs, pairs, transitions), frame, reach));
    }

    /** The analysis of the frames around one. */
    private record Shot(StepInputs inputs, Step<Optional<FramePairAnalysis>> pairs, Step<Transition> transitions) {
        Transition transitionInto(int frame) {
            return inputs.get(transitions, frame);
        }

        FramePairAnalysis pairEndingAt(int frame) {
            return inputs.get(pairs, frame).orElseThrow();
        }
    }

    private static TemporalWindow of(Shot shot, int frame, int reach) {
        int first = frame;
        while (first > frame - REACH && shot.transitionInto(first) == Transition.REPEAT) {
            first--;
        }
        List<ReferenceFrame> references = new ArrayList<>(walk(shot, frame, -1, reach));
        references.addAll(walk(shot, frame, 1, reach));
        references.sort(Comparator.comparingInt(reference -> Math.abs(reference.distance())));
        GrainModel grain = GrainModel.UNKNOWN;
        if (!references.isEmpty()) {
            ReferenceFrame nearest = references.get(0);
            grain = shot.pairEndingAt(nearest.frame() + (nearest.distance() < 0 ? 1 : 0))
                    .grain();
        }
        return new TemporalWindow(frame, first, List.copyOf(references), grain);
    }

    private static List<ReferenceFrame> walk(Shot shot, int frame, int direction, int reach) {
        List<ReferenceFrame> found = new ArrayList<>();
        List<MotionField> path = new ArrayList<>();
        for (int other = frame + direction;
                Math.abs(other - frame) <= reach && shot.inputs().has(other);
                other += direction) {
            int later = Math.max(other, other - direction);
            Transition transition = shot.transitionInto(later);
            if (transition == Transition.CUT) {
                break;
            }
            if (transition == Transition.NEXT) {
                FramePairAnalysis pair = shot.pairEndingAt(later);
                path.add(direction > 0 ? pair.forward() : pair.backward());
                found.add(new ReferenceFrame(other, direction * path.size(), path));
            }
        }
        return found;
    }
}
