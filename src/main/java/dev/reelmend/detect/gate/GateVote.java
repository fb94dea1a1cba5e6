package dev.reelmend.detect.gate;

import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Plane;
import dev.reelmend.picture.Quantiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Pools the marks that were taken in the frames around one. That steadies their outlines, drops those that only a frame
 * or two took, and carries the rest through a pause in the pan.
 */
final class GateVote {
    /** How many frames on each side vote. */
    static final int REACH = 12;

    private static final int LEAST_VOTES = 4;

    /** A pixel belongs to a mark if it has this fraction of the votes that the mark's best pixel has. */
    private static final float OUTLINE = 0.3f;

    /** A pooled mark, with its votes as a multiple of the fewest that would do. */
    record Pooled(Mask shape, float evidence) {}

    private GateVote() {}

    /** Takes the shapes of all the voting frames, and keeps those that this frame's reduced luma still shows. */
    static List<Pooled> of(List<Mask> shapes, Plane luma, int leastDepth) {
        if (shapes.size() < LEAST_VOTES) {
            return List.of();
        }
        Mask all = new Mask(luma.bounds());
        shapes.forEach(all::add);
        List<Pooled> pooled = new ArrayList<>();
        for (Mask part : all.parts()) {
            Box box = part.box();
            int[] votes = new int[box.area()];
            shapes.forEach(shape ->
                    shape.forEachWithin(box, (x, y) -> votes[box.index(x, y)] += part.has(x, y) ? 1 : 0));
            int most = Arrays.stream(votes).max().orElse(0);
            Mask shape = part.filtered((x, y) -> votes[box.index(x, y)] >= Math.max(2, OUTLINE * most));
            if (most >= LEAST_VOTES && isStillThere(shape, luma, leastDepth)) {
                pooled.add(new Pooled(shape, most / (float) LEAST_VOTES));
            }
        }
        return pooled;
    }

    /** Whether its darkest part is darker than that of the picture around it. */
    private static boolean isStillThere(Mask shape, Plane luma, int leastDepth) {
        return darkLevel(shape.grown(3, luma.bounds()).without(shape), luma) - darkLevel(shape, luma)
                >= leastDepth / 4f;
    }

    private static float darkLevel(Mask mask, Plane luma) {
        float[] levels = new float[mask.area()];
        int[] count = {0};
        mask.forEach((x, y) -> levels[count[0]++] = luma.get(x, y));
        return Quantiles.of(levels, levels.length, 0.2);
    }
}
