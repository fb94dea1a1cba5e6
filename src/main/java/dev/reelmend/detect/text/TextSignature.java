package dev.reelmend.detect.text;

import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Direction4;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Plane;
import dev.reelmend.picture.Quantiles;

/** A sample of pixel pairs, one on a stroke and one beside it, that tests whether another frame shows the same text. */
final class TextSignature {
    /** The least {@link #strengthIn strength} at which fading text can be seen. */
    static final float MIN_VISIBLE_STRENGTH = 0.03f;

    private static final int MAX_PAIRS = 300;

    private final int[] inks = new int[MAX_PAIRS];
    private final int[] sides = new int[MAX_PAIRS];
    private final float[] contrasts = new float[MAX_PAIRS];
    private int count;

    /** The pairs cycle through four directions, so that a gradient in the scene cannot be mistaken for text. */
    TextSignature(Mask strokes, Plane luma) {
        int step = 1 + strokes.area() / MAX_PAIRS;
        int[] visited = {0};
        strokes.forEach((x, y) -> {
            if (visited[0]++ % step == 0) {
                Direction4 side = Direction4.ALL.get(visited[0] / step % 4);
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
        count += contrasts[count] >= StrokeFilter.MIN_CONTRAST ? 1 : 0;
    }

    /**
     * The fraction of its original contrast that most of the text has in a frame. It is near 1 if the text is there,
     * less during a fade or over a brighter scene, and 0 or less for the bare scene or for other words.
     */
    float strengthIn(Plane luma) {
        float[] fractions = new float[count];
        for (int i = 0; i < count; i++) {
            fractions[i] = (luma.samples()[inks[i]] - luma.samples()[sides[i]]) / contrasts[i];
        }
        return Quantiles.of(fractions, count, 0.25);
    }

    /** The mean absolute difference of the stroke pixels between two frames. */
    float change(Plane one, Plane other) {
        int sum = 0;
        for (int i = 0; i < count; i++) {
            sum += Math.abs(one.samples()[inks[i]] - other.samples()[inks[i]]);
        }
        return sum / Math.max(1f, count);
    }

    /** Whether the stroke pixels have kept their levels. Filmed objects do not when they or the camera move. */
    boolean isUnchanged(Plane own, Plane other) {
        int changed = 0;
        for (int i = 0; i < count; i++) {
            changed +=
                    Math.abs(own.samples()[inks[i]] - other.samples()[inks[i]]) > StrokeFilter.CODING_TOLERANCE ? 1 : 0;
        }
        return 6 * changed < count && strengthIn(other) > 0.25f;
    }
}
