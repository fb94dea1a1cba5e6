package dev.reelmend.detect.gate;

import dev.reelmend.analysis.MotionVector;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Plane;
import dev.reelmend.picture.PlaneAllocator;
import dev.reelmend.picture.Quantiles;
import java.util.List;
import java.util.Optional;

/** Finds the small dark marks that several frames have at the same place, give or take a tremble. */
final class FixedMarks {
    /** The distances at which the picture on both sides of a mark is read: for hairs, and for spots. */
    private static final int[] RADII = {4, 12};

    /** How far a hair may tremble, in pixels. */
    private static final int TREMBLE = 2;

    /** Seeds this close together belong to one mark. */
    private static final int JOIN = 4;

    /** Other letters of a word lie within this many pixels. */
    static final int GROUP_DISTANCE = 24;

    /** The fraction of a mark's depth down to which it is outlined. */
    private static final float OUTLINE = 0.25f;

    /** A picture with more seeds than one in this many pixels has a pattern that stays, and is not searched. */
    private static final int SPARSEST = 150;

    /**
     * A mark in the first frame.
     *
     * @param core its darker pixels
     * @param depth how much darker those are than the picture beside them, in luma units
     * @param inGroup whether as much again stays in place close by, as other letters do
     */
    record Mark(Mask shape, Mask core, float depth, boolean inGroup) {}

    private final List<Plane> frames;
    private final List<SceneMotionTest.Moved> moved;
    private final Plane luma;
    private final int leastDepth;

    private FixedMarks(List<Plane> frames, List<SceneMotionTest.Moved> moved, int leastDepth) {
        this.moved = moved;
        this.frames = frames;
        this.leastDepth = leastDepth;
        luma = frames.get(0);
    }

    /** Takes reduced lumas, of which the first is the frame in question, and the least depth in luma units. */
    static List<Mark> in(List<Plane> frames, List<SceneMotionTest.Moved> moved, int leastDepth) {
        FixedMarks finder = new FixedMarks(frames, moved, leastDepth);
        Mask seeds = finder.seeds();
        if (seeds.isEmpty() || seeds.area() > seeds.box().area() / SPARSEST) {
            return List.of();
        }
        return seeds.grown(JOIN, seeds.box()).parts().stream()
                .map(part -> finder.outlined(part.filtered(seeds::has)))
                .flatMap(Optional::stream)
                .toList();
    }

    /** Tests every other pixel of every other row, staggered so that a thin hair cannot fall between them. */
    private Mask seeds() {
        Mask seeds = new Mask(luma.bounds());
        for (int y = 0; y < luma.height(); y += 2) {
            for (int x = y / 2 % 2, at = luma.index(x, y); x < luma.width(); x += 2, at += 2) {
                for (int radius : RADII) {
                    if ((staysAlong(at, 1, radius) || staysAlong(at, luma.stride(), radius)) && isLeftBehind(x, y)) {
                        seeds.add(x, y);
                    }
                }
            }
        }
        return seeds;
    }

    /** A line along the pan also stays, but the scene is as dark where it has moved to. */
    private boolean isLeftBehind(int x, int y) {
        long lighter = moved.stream()
                .filter(each -> -each.difference(luma, each.motion().globalShift(), x, y) >= leastDepth)
                .count();
        return 4 * lighter >= 3L * moved.size();
    }

    private boolean staysAlong(int at, int step, int radius) {
        if (depth(luma.samples(), at, step * radius) < leastDepth) {
            return false;
        }
        for (int k = 1; k < frames.size(); k++) {
            int deepest = 0;
            for (int shift = -TREMBLE; shift <= TREMBLE; shift++) {
                deepest = Math.max(deepest, depth(frames.get(k).samples(), at + shift * step, step * radius));
            }
            if (deepest < leastDepth) {
                return false;
            }
        }
        return true;
    }

    private static int depth(short[] samples, int at, int distance) {
        return Math.min(samples[at - distance], samples[at + distance]) - samples[at];
    }

    /** Outlines on the frames' median, in which the moving picture is blurred away and the mark is not. */
    private Optional<Mark> outlined(Mask seeds) {
        if (seeds.area() < 2) {
            return Optional.empty();
        }
        Mask near = seeds.grown(RADII[1] - JOIN, luma.bounds());
        Box box = near.box().grown(RADII[1]);
        Plane median = Plane.unfilled(box.width(), box.height(), 0, PlaneAllocator.HEAP);
        float[] values = new float[frames.size()];
        near.grown(RADII[1], box).forEach((x, y) -> {
            for (int k = 0; k < values.length; k++) {
                values[k] = frames.get(k).get(x, y);
            }
            median.set(x - box.x(), y - box.y(), (int) Quantiles.median(values, values.length));
        });
        float[] depths = new float[box.area()];
        near.forEach((x, y) -> depths[box.index(x, y)] = depthBothWays(median, x - box.x(), y - box.y()));
        float[] atSeeds = new float[seeds.area()];
        int[] count = {0};
        seeds.forEach((x, y) -> atSeeds[count[0]++] = depths[box.index(x, y)]);
        float depth = Quantiles.of(atSeeds, atSeeds.length, 0.75);
        Mask shape = Mask.NONE;
        for (Mask part : near.filtered((x, y) -> depths[box.index(x, y)] > OUTLINE * depth)
                .parts()) {
            shape = part.overlap(seeds) > 0 ? shape.with(part) : shape;
        }
        Mask core = shape.filtered((x, y) -> depths[box.index(x, y)] > 0.6f * depth);
        return core.isEmpty() || depth < leastDepth
                ? Optional.empty()
                : Optional.of(new Mark(shape.grown(1.5, luma.bounds()), core, depth, isInGroup(shape, core)));
    }

    /**
     * Counts the strokes across the pan that stay near a mark. They need not be marks themselves, since in a row of letters
     * the scene moves from behind one letter to behind the next.
     */
    private boolean isInGroup(Mask shape, Mask core) {
        MotionVector pan = moved.get(0).motion().globalShift();
        int step = Math.abs(pan.dx()) >= Math.abs(pan.dy()) ? 1 : luma.stride();
        Mask own = shape.grown(JOIN, luma.bounds());
        Mask others = Mask.where(
                shape.box().grown(GROUP_DISTANCE).clippedTo(luma.bounds()),
                (x, y) -> !own.has(x, y) && staysAlong(luma.index(x, y), step, RADII[0]));
        return others.area() > core.area();
    }

    private static int depthBothWays(Plane plane, int x, int y) {
        int at = plane.index(x, y);
        return Math.max(depth(plane.samples(), at, RADII[1]), depth(plane.samples(), at, RADII[1] * plane.stride()));
    }
}
