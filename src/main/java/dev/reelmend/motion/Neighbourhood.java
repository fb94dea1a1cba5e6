package dev.reelmend.motion;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The other film frames of a frame's shot that lie close by. Nothing across a cut is among them, and a repeated
 * frame counts once.
 *
 * @param filmFrame the first frame that shows this same film frame; seeding from it keeps repeats alike
 * @param neighbours nearest first, the earlier before the later
 */
public record Neighbourhood(int frame, int filmFrame, List<Neighbour> neighbours, Grain grain) {
    /** The most frames between a frame and a neighbour, as a rule. */
    public static final int REACH = 6;

    /** The neighbours no more than this many frames away. */
    public List<Neighbour> within(int frames) {
        return neighbours.stream()
                .filter(neighbour -> Math.abs(neighbour.frame() - frame) <= frames)
                .toList();
    }

    static Neighbourhood of(Reel reel, int frame, int reach) {
        int first = frame;
        while (first > frame - REACH && reel.get(Analysis.TRANSITION, first) == Transition.REPEAT) {
            first--;
        }
        List<Neighbour> neighbours = new ArrayList<>(walk(reel, frame, -1, reach));
        neighbours.addAll(walk(reel, frame, 1, reach));
        neighbours.sort(Comparator.comparingInt(neighbour -> Math.abs(neighbour.distance())));
        Grain grain = Grain.UNKNOWN;
        if (!neighbours.isEmpty()) {
            Neighbour nearest = neighbours.get(0);
            grain = pairing(reel, nearest.frame() + (nearest.distance() < 0 ? 1 : 0))
                    .grain();
        }
        return new Neighbourhood(frame, first, List.copyOf(neighbours), grain);
    }

    private static List<Neighbour> walk(Reel reel, int frame, int direction, int reach) {
        List<Neighbour> found = new ArrayList<>();
        List<MotionField> path = new ArrayList<>();
        for (int other = frame + direction; Math.abs(other - frame) <= reach && reel.has(other); other += direction) {
            int later = Math.max(other, other - direction);
            Transition transition = reel.get(Analysis.TRANSITION, later);
            if (transition == Transition.CUT) {
                break;
            }
            if (transition == Transition.NEXT) {
                Pairing pair = pairing(reel, later);
                path.add(direction > 0 ? pair.forward() : pair.backward());
                found.add(new Neighbour(other, direction * path.size(), path));
            }
        }
        return found;
    }

    private static Pairing pairing(Reel reel, int later) {
        return reel.get(Analysis.PAIRING, later).orElseThrow();
    }
}
