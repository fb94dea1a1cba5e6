package dev.reelmend.detect;

import dev.reelmend.motion.Grain;
import dev.reelmend.motion.Ring;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Distances;
import dev.reelmend.picture.Luma;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Plane;
import java.util.Arrays;
import java.util.List;

/**
 * A place where a frame differs from both references, outlined after each is lined up on the picture around it.
 * Pixels are indices into its window.
 */
final class Spot {
    /** The outline follows the spot down to this share of its peak, or to this many deviations of the noise. */
    private static final float EDGE_OF_PEAK = 0.07f;

    private static final float EDGE_OF_NOISE = 1.3f;
    private static final int MOST_ROUNDS = 5;

    /** A spot whose peak is under this many deviations of the noise is not worth another round. */
    private static final float HOPELESS = 2.5f;

    /** Even a perfect match is trusted no further than this. */
    private static final float LEAST_NOISE = 1.5f * Luma.LEVEL;

    /** Past this many pixels, more area adds no certainty: errors of motion are as large as that. */
    private static final int MOST_INDEPENDENT = 16;

    /** The skirt's area over the core's, for a speck that is in focus. */
    private static final float SHARP = 1.6f;

    /** At this many deviations of the noise, a spot need not stand out: it may cover a detail of its own tone. */
    private static final float BEYOND_DOUBT = 10;

    /** A reference as it lies over the window, with the deviation of what it misses around the spot. */
    record Overlay(Ring.Match match, float gain, float offset, float[] values, float error) {}

    private final int sign;
    private final Plane luma;
    private final Box window;
    private final float[] seen;
    private final Overlay first;
    private final Overlay second;
    private final float noise;
    /** How far each pixel goes beyond both references, in the spot's direction. */
    private final float[] excess;

    private final Mask shape;
    private final float peak;
    private final int[] core;
    private final int[] rim;
    /** How many pixels reach a sixth of the peak. */
    private final int skirt;

    /** Outlines the spot at a seed, widening the view until the spot lies inside it or passes the given area. */
    static Spot outline(Mask seed, int sign, Plane luma, List<DustDetector.Reference> references, int largestArea) {
        int margin = Math.round(4 * Luma.scale(luma)) + 3;
        Mask known = seed;
        for (int round = 1; ; round++) {
            Spot spot = new Spot(known, sign, luma, references, margin);
            Box needed = spot.shape.box().grown(2);
            int area = spot.shape.area();
            boolean settled = area <= 4 * known.area() + 8
                    && needed.clippedTo(luma.bounds()).equals(needed.clippedTo(spot.window));
            if (settled || round == MOST_ROUNDS || area > largestArea || spot.isHopeless()) {
                return spot;
            }
            known = spot.shape;
            margin += round > 1 ? margin / 2 : 0;
        }
    }

    private Spot(Mask known, int sign, Plane luma, List<DustDetector.Reference> references, int margin) {
        this.sign = sign;
        this.luma = luma;
        float scale = Luma.scale(luma);
        window = known.box().grown(margin).clippedTo(luma.bounds());
        seen = luma.window(window);
        int[] distance = Distances.from(known, window);
        int[] around = Distances.between(distance, 1 + scale, margin);
        Ring ring = new Ring(window, seen, around);
        first = overlay(references.get(0), ring, around);
        second = overlay(references.get(1), ring, around);
        noise = Math.max(LEAST_NOISE, (float) Math.sqrt(first.error() * second.error()));

        excess = new float[seen.length];
        for (int i = 0; i < excess.length; i++) {
            excess[i] = Math.min(sign * (seen[i] - first.values()[i]), sign * (seen[i] - second.values()[i]));
        }
        float edge = Math.max(EDGE_OF_PEAK * highest(Distances.between(distance, -1, 0)), EDGE_OF_NOISE * noise);
        shape = known.flooded(window, (x, y) -> excess[window.index(x, y)] > edge);
        distance = Distances.from(shape, window);
        int[] inside = Distances.between(distance, -1, 0);
        peak = highest(inside);
        core = Arrays.stream(inside).filter(i -> excess[i] >= peak / 2).toArray();
        skirt = (int) Arrays.stream(inside).filter(i -> excess[i] >= peak / 6).count();
        rim = Distances.between(distance, 1, 1.5f + scale);
    }

    private Overlay overlay(DustDetector.Reference reference, Ring ring, int[] around) {
        float gain = reference.neighbour().gain();
        Ring.Match match = ring.find(reference.luma(), reference.neighbour().shiftsAround(window), gain);
        float[] values = reference.luma().window(window, match.dx(), match.dy());
        float offset = mean(seen, around) - gain * mean(values, around);
        for (int i = 0; i < values.length; i++) {
            values[i] = gain * values[i] + offset;
        }
        return new Overlay(match, gain, offset, values, 1.25f * meanDistance(seen, values, around));
    }

    private boolean isHopeless() {
        return peak < HOPELESS * noise || meanDistance(first.values(), second.values(), core) > contrast();
    }

    /** By how much its core differs from the references. */
    float contrast() {
        return mean(excess, core);
    }

    /** Its contrast in deviations of the noise around it, counting for more if it holds over several pixels. */
    float significance() {
        float samples = Math.min(MOST_INDEPENDENT, core.length / Luma.scale(luma));
        return contrast() / noise * (float) Math.sqrt(Math.sqrt(samples));
    }

    /**
     * Whether it looks like dirt on an unchanged scene: the references agree on what is under it, and it stands out
     * from its own rim. The parts of a moving thing that motion fails to follow do neither.
     */
    boolean isLaidOnTop() {
        return meanDistance(first.values(), second.values(), core) < 0.6f * contrast() + noise
                && (relief() > 0.35f * contrast() || contrast() > BEYOND_DOUBT * noise);
    }

    /**
     * What the references miss at its rim and around it, grain aside. Unlike grain, this does not average out. Motion
     * blurs what it moves while dust stays in focus, so the error counts for more beside a blurred spot.
     */
    float motionError(Grain grain) {
        float missed = 0;
        for (int i : rim) {
            missed += Math.max(Math.abs(seen[i] - first.values()[i]), Math.abs(seen[i] - second.values()[i]));
        }
        // Grain alone makes both measures about one and a half deviations.
        float ofGrain = 1.5f * grain.deviation(mean(seen, rim));
        float error = beyond(missed / Math.max(1, rim.length), ofGrain) + 0.3f * beyond(noise, ofGrain);
        float blur = skirt / (SHARP * Math.max(1, core.length));
        return error * (float) Math.pow(Math.max(0.8f, Math.min(2, blur)), 1.5);
    }

    private static float beyond(float total, float part) {
        return (float) Math.sqrt(Math.max(0, total * total - part * part));
    }

    /** Whether it lies wholly inside this frame and both references, so that its ring can close around it. */
    boolean isInView() {
        Box box = shape.box().grown(1);
        for (Ring.Match match : List.of(new Ring.Match(0, 0), first.match(), second.match())) {
            int dx = Math.round(match.dx());
            int dy = Math.round(match.dy());
            if (!luma.bounds().contains(box.x() + dx, box.y() + dy)
                    || !luma.bounds().contains(box.right() - 1 + dx, box.bottom() - 1 + dy)) {
                return false;
            }
        }
        return true;
    }

    /** By how much its core differs from its rim, within this frame. */
    float relief() {
        return sign * (mean(seen, core) - mean(seen, rim));
    }

    Mask shape() {
        return shape;
    }

    Box window() {
        return window;
    }

    /** The pixels of at least half its peak. */
    int[] core() {
        return core;
    }

    /** The pixels just outside it. */
    int[] rim() {
        return rim;
    }

    int sign() {
        return sign;
    }

    Plane luma() {
        return luma;
    }

    Overlay overlay(int reference) {
        return reference == 0 ? first : second;
    }

    private float highest(int[] pixels) {
        float most = 0;
        for (int i : pixels) {
            most = Math.max(most, excess[i]);
        }
        return most;
    }

    private static float mean(float[] values, int[] pixels) {
        float sum = 0;
        for (int i : pixels) {
            sum += values[i];
        }
        return sum / Math.max(1, pixels.length);
    }

    private static float meanDistance(float[] a, float[] b, int[] pixels) {
        float sum = 0;
        for (int i : pixels) {
            sum += Math.abs(a[i] - b[i]);
        }
        return sum / Math.max(1, pixels.length);
    }
}
