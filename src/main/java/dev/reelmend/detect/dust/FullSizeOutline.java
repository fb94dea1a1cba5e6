package dev.reelmend.detect.dust;

import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.Quantiles;
import dev.reelmend.segment.DamageMap;

/**
 * Finds which pixels of a large picture are damaged, where the {@link DamageMap} of the reduced picture has damage too
 * sharp to be enlarged. The clean picture is estimated at the reduced size, and each pixel is compared with that.
 */
final class FullSizeOutline {
    /** A pixel is damaged if it strays by this many times the usual fine detail around the shape, plus some levels. Chosen. */
    private static final float STRAYS = 3;

    private static final float LEAST_LEVELS = 4;

    private final int halvings;
    private final Box window;
    private final float[] errors;
    private final float[] clean;

    /** The full-size pixels of the window, in grey levels. */
    private final float[] levels;

    private final Box fullWindow;

    private FullSizeOutline(Picture picture, Mask needed, CandidatePixels.Values error) {
        halvings = AnalysisLuma.reduction(picture.plane(0));
        window = needed.box();
        fullWindow = new Box(
                window.x() << halvings,
                window.y() << halvings,
                window.width() << halvings,
                window.height() << halvings);
        levels = AnalysisLuma.levelsIn(picture, fullWindow);
        errors = new float[window.area()];
        clean = new float[window.area()];
        needed.forEachRun((left, y, length) -> {
            for (int x = left; x < left + length; x++) {
                errors[window.index(x, y)] = error.at(x, y);
                clean[window.index(x, y)] = meanLevel(x, y) - errors[window.index(x, y)];
            }
        });
    }

    /**
     * Returns the damaged pixels, and those beside them.
     *
     * @param sharp pixels of the reduced picture, to which the result is limited
     * @param error the error at the reduced size, which may be asked for outside the frame
     */
    static Mask of(Picture picture, Mask sharp, CandidatePixels.Values error) {
        FullSizeOutline outline =
                new FullSizeOutline(picture, sharp.grown(3, sharp.box().grown(3)), error);
        int halvings = outline.halvings;
        Mask inside = sharp.enlarged(halvings, picture.bounds());
        Mask around = sharp.grown(1, sharp.box().grown(1)).without(sharp).enlarged(halvings, picture.bounds());
        CandidatePixels.Points sample = CandidatePixels.sampleOf(around);
        float[] details = new float[sample.count()];
        for (int i = 0; i < details.length; i++) {
            int x = sample.xs()[i];
            int y = sample.ys()[i];
            details[i] = Math.abs(outline.stray(x, y) - outline.enlarged(outline.errors, x, y));
        }
        float threshold = LEAST_LEVELS + STRAYS * Quantiles.of(details, details.length, 0.35);
        Mask damaged = new Mask(inside.box());
        inside.forEachRun((x, y, length) -> outline.mark(x, x + length, y, threshold, damaged));
        Mask grown = damaged.grown(1, inside.box());
        return grown.without(grown.without(inside)).trimmed();
    }

    /** Adds the runs of damaged pixels in part of a row. */
    private void mark(int left, int right, int y, float threshold, Mask damaged) {
        int start = left;
        for (int x = left; x < right; x++) {
            if (Math.abs(stray(x, y)) <= threshold) {
                damaged.addRun(start, x, y);
                start = x + 1;
            }
        }
        damaged.addRun(start, right, y);
    }

    private float meanLevel(int column, int row) {
        int side = 1 << halvings;
        int first = fullWindow.index(column << halvings, row << halvings);
        float sum = 0;
        for (int i = 0; i < side * side; i++) {
            sum += levels[first + (i >> halvings) * fullWindow.width() + (i & (side - 1))];
        }
        return sum / (side * side);
    }

    private float stray(int x, int y) {
        return levels[fullWindow.index(x, y)] - enlarged(clean, x, y);
    }

    /** As the other method of this name, for values of the window. */
    private float enlarged(float[] values, int x, int y) {
        float step = 1f / (1 << halvings);
        float across = (x + 0.5f) * step + 0.5f;
        float down = (y + 0.5f) * step + 0.5f;
        int at = window.index((int) across, (int) down);
        float toRight = across - (int) across;
        float upper = (1 - toRight) * values[at - window.width() - 1] + toRight * values[at - window.width()];
        float lower = (1 - toRight) * values[at - 1] + toRight * values[at];
        return upper + (down - (int) down) * (lower - upper);
    }

    /** Interpolates the values of a reduced picture at a pixel of the full one. It reads one sample beyond the edges. */
    static float enlarged(CandidatePixels.Values reduced, int halvings, int x, int y) {
        float across = (x + 0.5f) / (1 << halvings) + 0.5f;
        float down = (y + 0.5f) / (1 << halvings) + 0.5f;
        int right = (int) across;
        int below = (int) down;
        float toRight = across - right;
        float upper = (1 - toRight) * reduced.at(right - 1, below - 1) + toRight * reduced.at(right, below - 1);
        float lower = (1 - toRight) * reduced.at(right - 1, below) + toRight * reduced.at(right, below);
        return upper + (down - below) * (lower - upper);
    }
}
