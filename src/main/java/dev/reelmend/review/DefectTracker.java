package dev.reelmend.review;

import dev.reelmend.defect.Defect;
import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;

/**
 * Follows defects from frame to frame, so that a scratch, a subtitle or a speck on a repeated frame is one
 * {@link DefectTrack}.
 */
public final class DefectTracker {
    /** A track is split after this many frames. That bounds the length of a line, and the lines queued behind it. */
    private static final int MAX_TRACK_FRAMES = 1000;

    /** A track is also split at this length of text, well below what a reader accepts. */
    private static final int MAX_TRACK_CHARACTERS = 16_000_000;

    /** For how many frames a scratch or a hair may go undetected, and how far it may drift, in pixels at standard definition. */
    private static final int MAX_GAP = 3;

    private static final float MAX_DRIFT = 5;

    /** The fraction of a shape that must lie on or near another to belong to the same defect. */
    private static final double MIN_NEAR_FRACTION = 0.3;

    /** The intersection over union at which two shapes count as the same subtitle or mask. */
    private static final double MIN_OVERLAP = 0.75;

    /** A mask with more connected components than this is noise rather than specks, and is not split. */
    private static final int MAX_PARTS = 300;

    /** One defect in one frame. In an interlaced frame it has a part in each field. */
    private record Observation(List<Defect> parts, Mask shape) {
        Defect.Kind kind() {
            return parts.get(0).kind();
        }
    }

    private final Box frame;
    private final boolean withLayers;
    private final List<DefectTrack> open = new ArrayList<>();

    public DefectTracker(Box frame, boolean withLayers) {
        this.frame = frame;
        this.withLayers = withLayers;
    }

    /** Adds the next frame's defects, and returns the tracks that appear in it. Frames must come in order. */
    public List<DefectTrack> advance(int number, List<Defect> defects) {
        List<DefectTrack> shown = new ArrayList<>();
        Set<String> ids = new HashSet<>();
        for (Observation observation : observations(defects)) {
            DefectTrack best = null;
            double bestFit = 0;
            for (DefectTrack track : open) {
                double fit = track.kind() == observation.kind() && track.last() < number && canContinue(track, number)
                        ? fit(track, observation.shape)
                        : 0;
                if (fit > bestFit) {
                    best = track;
                    bestFit = fit;
                }
            }
            if (best == null) {
                Box box = observation.shape.box();
                String id = "%s-%d-%d-%d".formatted(observation.kind().key(), number, box.x(), box.y());
                while (!ids.add(id)) {
                    id += "+";
                }
                best = new DefectTrack(id, observation.kind(), number, box);
                open.add(best);
            }
            best.add(number, observation.parts, observation.shape, withLayers);
            shown.add(best);
        }
        return shown;
    }

    /** Removes and returns the tracks that neither this frame nor a later one can continue. */
    public List<DefectTrack> endedBefore(int number) {
        List<DefectTrack> ended =
                open.stream().filter(track -> !canContinue(track, number)).toList();
        open.removeIf(track -> !canContinue(track, number));
        return ended;
    }

    private static boolean canContinue(DefectTrack track, int number) {
        return number - track.last() <= 1 + (track.kind().wanders() ? MAX_GAP : 0)
                && number - track.first() < MAX_TRACK_FRAMES
                && track.characters() < MAX_TRACK_CHARACTERS;
    }

    /** The first frame of the oldest track that is still open. */
    int oldestStart() {
        return open.isEmpty() ? Integer.MAX_VALUE : open.get(0).first();
    }

    /** Scores how well a shape continues a track. The score is 0 if it does not. */
    private double fit(DefectTrack track, Mask shape) {
        Mask before = track.latest();
        if (track.kind().wanders()) {
            double fraction = fractionNear(before, shape, MAX_DRIFT * AnalysisLuma.scale(frame.height()));
            return fraction < MIN_NEAR_FRACTION ? 0 : fraction + fractionNear(before, shape, 0);
        }
        if (before.box().clippedTo(shape.box()).area() == 0) {
            return 0;
        }
        double common = shape.overlap(before);
        double fraction = common / (before.area() + shape.area() - common);
        return fraction < MIN_OVERLAP ? 0 : fraction;
    }

    /** Returns the fraction of the smaller of two shapes that lies within a distance of the larger. */
    private double fractionNear(Mask one, Mask other, double distance) {
        if (one.box().grown((int) distance).clippedTo(other.box()).area() == 0) {
            return 0;
        }
        Mask smaller = one.area() < other.area() ? one : other;
        return smaller.count((smaller == one ? other : one).grown(distance, frame)::has) / (double) smaller.area();
    }

    private List<Observation> observations(List<Defect> defects) {
        List<Observation> observations = new ArrayList<>();
        for (Defect defect : splitMasks(defects)) {
            Observation observation = new Observation(
                    new ArrayList<>(List.of(defect)), defect.shape().within(frame));
            for (Iterator<Observation> others = observations.iterator(); others.hasNext(); ) {
                Observation other = others.next();
                if (other.kind() == defect.kind()
                        && fractionNear(other.shape, observation.shape, 1) >= MIN_NEAR_FRACTION) {
                    other.parts.addAll(observation.parts);
                    observation = new Observation(other.parts, other.shape.with(observation.shape));
                    others.remove();
                }
            }
            observations.add(observation);
        }
        return observations;
    }

    /** Splits masks into their connected components, so that the user can judge each one separately. */
    private static List<Defect> splitMasks(List<Defect> defects) {
        List<Defect> split = new ArrayList<>();
        Mask marked = Mask.NONE;
        for (Defect defect : defects) {
            if (defect.kind() == Defect.Kind.MASK) {
                marked = marked.with(defect.shape());
            } else if (!defect.shape().isEmpty()) {
                split.add(defect);
            }
        }
        List<Mask> spots = marked.parts();
        (spots.size() > MAX_PARTS ? List.of(marked) : spots).forEach(spot -> split.add(Defect.marked(spot)));
        return split;
    }
}
