package dev.reelmend.detect.text;

import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Direction4;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Plane;
import dev.reelmend.picture.Quantiles;

/** Pairs of pixels, one on a stroke and one beside it, that tell whether another frame shows the same lettering. */
final class TextSignature {
    /** The least {@link #strengthIn strength} at which fading text can be seen. */
    static final float VISIBLE = 0.03f;

    private static final int MOST_PAIRS = 300;

    private final int[] inks = new int[MOST_PAIRS];
    private final int[] sides = new int[MOST_PAIRS];
    private final float[] contrasts = new float[MOST_PAIRS];
    private int count;

    /** Sides are taken on all four hands by turns, so that a slope in the scene cannot pass for lettering. */
    TextSignature(Mask strokes, Plane luma) {
        int step = 1 + strokes.area() / MOST_PAIRS;
        int[] seen = {0};
        strokes.forEach((x, y) -> {
            if (seen[0]++ % step == 0) {
                Direction4 side = Direction4.ALL.get(seen[0] / step % 4);
                pair(luma, strokes, x, y, side.dx, side.dy);
            }
        });
    }

    private void pair(Plane luma, Mask strokes, int x, int y, int dx, int dy) {
        int distance = 1;
        while (distance < AnalysisLuma.MARGIN - 1 && strokes.has(x + distance * dx, y + distance * dy)) {
            distance++;
        }
        inks[count] = luma.index(x, y);
        int next = luma.index(x + distance * dx, y + distance * dy);
        int further = next + dx + dy * luma.stride();
        sides[count] = luma.samples()[further] < luma.samples()[next] ? further : next;
        contrasts[count] = luma.samples()[inks[count]] - luma.samples()[sides[count]];
        count += contrasts[count] >= StrokeFilter.LEGIBLE ? 1 : 0;
    }

    /**
     * The share of its contrast that most of the lettering has in a frame: near 1 if it is there, less while it fades or
     * the scene behind it brightens, and 0 or less for the bare scene or other words.
     */
    float strengthIn(Plane luma) {
        float[] shares = new float[count];
        for (int i = 0; i < count; i++) {
            shares[i] = (luma.samples()[inks[i]] - luma.samples()[sides[i]]) / contrasts[i];
        }
        return Quantiles.of(shares, count, 0.25);
    }

    /** The mean difference of its strokes between two frames. */
    float change(Plane one, Plane other) {
        int sum = 0;
        for (int i = 0; i < count; i++) {
            sum += Math.abs(one.samples()[inks[i]] - other.samples()[inks[i]]);
        }
        return sum / Math.max(1f, count);
    }

    /** Whether the strokes have kept their very levels, as nothing does that is filmed while it or the camera moves. */
    boolean isUnchanged(Plane own, Plane other) {
        int changed = 0;
        for (int i = 0; i < count; i++) {
            changed += Math.abs(own.samples()[inks[i]] - other.samples()[inks[i]]) > StrokeFilter.STEADY ? 1 : 0;
        }
        return 6 * changed < count && strengthIn(other) > 0.25f;
    }
}
