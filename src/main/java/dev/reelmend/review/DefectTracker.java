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

/** Follows defects from frame to frame, so that a scratch, a cue or a speck on a repeated frame is one {@link DefectTrack}. */
public final class DefectTracker {
    /** A longer defect goes on as another. This bounds a line of a list, and all that waits for it. */
    private static final int LONGEST = 1000;

    /** Frames in which a scratch may go unseen, and how far it may wander meanwhile, in pixels at standard definition. */
    private static final int SCRATCH_GAP = 3;

    private static final float WANDER = 5;

    /** The share of a shape that must lie on or beside another to belong to it. */
    private static final double BESIDE = 0.3;

    /** The share of their pixels that two shapes must have in common to be the same cue or mask. */
    private static final double ALIKE = 0.75;

    /** A mask with more parts than this is noise rather than specks, and stays in one piece. */
    private static final int MOST_PARTS = 300;

    /** What one frame shows of a defect: in an interlaced frame, a part in each field. */
    private record Sighting(List<Defect> parts, Mask shape) {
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

    /** Takes the frames in order. Returns the tracks that this one shows. */
    public List<DefectTrack> advance(int number, List<Defect> defects) {
        List<DefectTrack> shown = new ArrayList<>();
        Set<String> ids = new HashSet<>();
        for (Sighting sighting : sightings(defects)) {
            DefectTrack best = null;
            double bestFit = 0;
            for (DefectTrack track : open) {
                double fit = track.kind() == sighting.kind() && track.last() < number && canReach(track, number)
                        ? fit(track, sighting.shape)
                        : 0;
                if (fit > bestFit) {
                    best = track;
                    bestFit = fit;
                }
            }
            if (best == null) {
                Box box = sighting.shape.box();
                String id = "%s-%d-%d-%d".formatted(sighting.kind().key(), number, box.x(), box.y());
                while (!ids.add(id)) {
                    id += "+";
                }
                best = new DefectTrack(id, sighting.kind(), number, box);
                open.add(best);
            }
            best.add(number, sighting.parts, sighting.shape, withLayers);
            shown.add(best);
        }
        return shown;
    }

    /** Gives up the tracks that no frame from this one on can continue. */
    public List<DefectTrack> endedBefore(int number) {
        List<DefectTrack> ended =
                open.stream().filter(track -> !canReach(track, number)).toList();
        open.removeIf(track -> !canReach(track, number));
        return ended;
    }

    private static boolean canReach(DefectTrack track, int number) {
        return number - track.last() <= 1 + (track.kind() == Defect.Kind.SCRATCH ? SCRATCH_GAP : 0)
                && number - track.first() < LONGEST;
    }

    /** The first frame of the oldest track that is still open. */
    int oldestStart() {
        return open.isEmpty() ? Integer.MAX_VALUE : open.get(0).first();
    }

    /** Above 0 if the shape continues the track. */
    private double fit(DefectTrack track, Mask shape) {
        Mask before = track.latest();
        if (track.kind() == Defect.Kind.SCRATCH) {
            double share = shareBeside(before, shape, WANDER * AnalysisLuma.scale(frame.height()));
            return share < BESIDE ? 0 : share + shareBeside(before, shape, 0);
        }
        if (before.box().clippedTo(shape.box()).area() == 0) {
            return 0;
        }
        double common = shape.count(before::has);
        double share = common / (before.area() + shape.area() - common);
        return share < ALIKE ? 0 : share;
    }

    /** How much of the smaller of two shapes lies within a distance of the larger. */
    private double shareBeside(Mask one, Mask other, double distance) {
        if (one.box().grown((int) distance).clippedTo(other.box()).area() == 0) {
            return 0;
        }
        Mask smaller = one.area() < other.area() ? one : other;
        return smaller.count((smaller == one ? other : one).grown(distance, frame)::has) / (double) smaller.area();
    }

    private List<Sighting> sightings(List<Defect> defects) {
        List<Sighting> sightings = new ArrayList<>();
        for (Defect defect : apart(defects)) {
            Sighting sighting = new Sighting(
                    new ArrayList<>(List.of(defect)), defect.shape().within(frame));
            for (Iterator<Sighting> others = sightings.iterator(); others.hasNext(); ) {
                Sighting other = others.next();
                if (other.kind() == defect.kind() && shareBeside(other.shape, sighting.shape, 1) >= BESIDE) {
                    other.parts.addAll(sighting.parts);
                    sighting = new Sighting(other.parts, other.shape.with(sighting.shape));
                    others.remove();
                }
            }
            sightings.add(sighting);
        }
        return sightings;
    }

    /** Each spot of a mask can then be judged alone. */
    private static List<Defect> apart(List<Defect> defects) {
        List<Defect> apart = new ArrayList<>();
        Mask marked = Mask.NONE;
        for (Defect defect : defects) {
            if (defect.kind() == Defect.Kind.MASK) {
                marked = marked.with(defect.shape());
            } else if (!defect.shape().isEmpty()) {
                apart.add(defect);
            }
        }
        List<Mask> spots = marked.parts();
        (spots.size() > MOST_PARTS ? List.of(marked) : spots).forEach(spot -> apart.add(Defect.marked(spot)));
        return apart;
    }
}
