package dev.reelmend.detect;

import dev.reelmend.motion.Ring;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Luma;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Plane;
import java.util.ArrayList;
import java.util.List;

/** A place where a frame differs from both references, outlined after each is lined up on the picture around it. */
final class Spot {
    /** The outline follows the spot down to this share of its peak, or to this many deviations of the noise. */
    private static final float EDGE_OF_PEAK = 0.15f;

    private static final float EDGE_OF_NOISE = 1.2f;
    private static final int MOST_ROUNDS = 5;

    /** Even a perfect match is trusted no further than this. */
    private static final float LEAST_NOISE = 1.5f * Luma.LEVEL;

    /** Past this many pixels, more area adds no certainty: errors of motion are as large as that. */
    private static final int MOST_INDEPENDENT = 16;

    /** A reference as it lies over the window. */
    record Overlay(Ring.Match match, float gain, float offset, float[] values, float error) {}

    private final int sign;
    private final Plane luma;
    private final Box window;
    private final float[] seen;
    private final List<Overlay> overlays = new ArrayList<>();
    private final float noise;
    private final Mask shape;
    private final Mask core;
    private final float contrast;

    /** Outlines the spot at a seed, widening the view until the spot lies inside it. Empty if it is too large. */
    static Spot outline(Mask seed, int sign, Plane luma, List<DustDetector.Reference> references, int largest) {
        int margin = Math.round(5 * Luma.scale(luma)) + 2;
        Mask known = seed;
        for (int round = 1; ; round++) {
            Spot spot = new Spot(known, sign, luma, references, margin);
            Box found = spot.shape.box();
            boolean settled = spot.shape.area() <= 2 * known.area() + 4
                    && found.grown(2)
                            .clippedTo(luma.bounds())
                            .equals(found.grown(2).clippedTo(spot.window));
            if (spot.shape.isEmpty() || settled || round == MOST_ROUNDS || spot.shape.area() > largest * largest) {
                spot.tooLarge = spot.shape.area() > largest * largest;
                return spot;
            }
            known = spot.shape;
            margin += round > 1 ? margin / 2 : 0;
        }
    }

    private boolean tooLarge;

    private Spot(Mask known, int sign, Plane luma, List<DustDetector.Reference> references, int margin) {
        this.sign = sign;
        this.luma = luma;
        window = known.box().grown(margin).clippedTo(luma.bounds());
        seen = luma.window(window);
        Mask near = known.grown(1 + Luma.scale(luma), window);
        Mask around = known.grown(margin, window).filtered((x, y) -> !near.has(x, y));
        Ring ring = new Ring(luma, around);
        for (DustDetector.Reference reference : references) {
            overlays.add(overlay(reference, ring, around));
        }
        noise = Math.max(LEAST_NOISE, (float)
                Math.sqrt(overlays.get(0).error() * overlays.get(1).error()));
        float peak = largest(known, this::excess);
        float edge = Math.max(EDGE_OF_PEAK * peak, EDGE_OF_NOISE * noise);
        shape = known.flooded(window, (x, y) -> excess(x, y) > edge);
        float highest = largest(shape, this::excess);
        core = shape.filtered((x, y) -> excess(x, y) >= highest / 2);
        contrast = mean(core, this::excess);
    }

    private Overlay overlay(DustDetector.Reference reference, Ring ring, Mask around) {
        float gain = reference.neighbour().gain();
        Ring.Match match = ring.find(reference.luma(), reference.neighbour().shiftsAround(window), gain);
        float[] values = reference.luma().window(window, match.dx(), match.dy());
        float offset = mean(around, (x, y) -> seen(x, y) - gain * values[window.index(x, y)]);
        for (int i = 0; i < values.length; i++) {
            values[i] = gain * values[i] + offset;
        }
        float error = 1.25f * mean(around, (x, y) -> Math.abs(seen(x, y) - values[window.index(x, y)]));
        return new Overlay(match, gain, offset, values, error);
    }

    private float seen(int x, int y) {
        return seen[window.index(x, y)];
    }

    private float expected(int reference, int x, int y) {
        return overlays.get(reference).values()[window.index(x, y)];
    }

    /** How far a pixel goes beyond both references, in the spot's direction. */
    private float excess(int x, int y) {
        return Math.min(sign * (seen(x, y) - expected(0, x, y)), sign * (seen(x, y) - expected(1, x, y)));
    }

    /** Its contrast in deviations of the noise around it, counting for more if it holds over several pixels. */
    float significance() {
        float samples = Math.min(MOST_INDEPENDENT, core.area() / Luma.scale(luma));
        return tooLarge || core.isEmpty() ? 0 : contrast / noise * (float) Math.sqrt(Math.sqrt(samples));
    }

    /**
     * Whether it looks like dirt on an unchanged scene: the references agree on what is under it, and it stands out
     * from its own rim. The parts of a moving thing that motion fails to follow do neither.
     */
    boolean isLaidOnTop() {
        return disagreement() < 0.6f * contrast + noise && relief() > 0.35f * contrast;
    }

    private float disagreement() {
        return mean(core, (x, y) -> Math.abs(expected(0, x, y) - expected(1, x, y)));
    }

    private float relief() {
        return sign * (mean(core, this::seen) - mean(rim(), this::seen));
    }

    /** The pixels just outside it. */
    Mask rim() {
        Mask inner = shape.grown(1, window);
        return shape.grown(1.5 + Luma.scale(luma), window).filtered((x, y) -> !inner.has(x, y));
    }

    String debug() {
        Box b = core.box();
        int[] p = new int[2];
        core.forEach((x, y) -> {
            p[0] = x;
            p[1] = y;
        });
        float rimErr = mean(
                rim(),
                (x, y) -> Math.max(Math.abs(seen(x, y) - expected(0, x, y)), Math.abs(seen(x, y) - expected(1, x, y))));
        return String.format(
                "%d %d %d %d %d %d %d %.1f %.1f %.1f %.1f %.1f %.1f %.1f %.1f",
                b.x(),
                b.y(),
                b.width(),
                b.height(),
                sign,
                core.area(),
                shape.area(),
                contrast / 16,
                overlays.get(0).error() / 16,
                overlays.get(1).error() / 16,
                significance(),
                disagreement() / 16,
                relief() / 16,
                rimErr / 16,
                noise / 16);
    }

    Mask shape() {
        return shape;
    }

    /** The pixels of at least half its peak. */
    Mask core() {
        return core;
    }

    int sign() {
        return sign;
    }

    float contrast() {
        return contrast;
    }

    Plane luma() {
        return luma;
    }

    Overlay overlay(int reference) {
        return overlays.get(reference);
    }

    private interface Measure {
        float at(int x, int y);
    }

    private static float mean(Mask pixels, Measure measure) {
        float[] sum = {0};
        pixels.forEach((x, y) -> sum[0] += measure.at(x, y));
        return sum[0] / Math.max(1, pixels.area());
    }

    private static float largest(Mask pixels, Measure measure) {
        float[] most = {0};
        pixels.forEach((x, y) -> most[0] = Math.max(most[0], measure.at(x, y)));
        return most[0];
    }
}
