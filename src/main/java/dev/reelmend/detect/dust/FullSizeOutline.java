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

    private final Picture picture;
    private final int halvings;
    private final Box window;
    private final float[] clean;

    private FullSizeOutline(Picture picture, Mask needed, CandidatePixels.Values error) {
        this.picture = picture;
        halvings = AnalysisLuma.reduction(picture.plane(0));
        window = needed.box();
        clean = new float[window.area()];
        needed.forEach((x, y) -> clean[window.index(x, y)] = meanLevel(x, y) - error.at(x, y));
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
        float[] details = new float[around.area()];
        int[] count = {0};
        around.forEach((x, y) -> details[count[0]++] = Math.abs(outline.stray(x, y) - enlarged(error, halvings, x, y)));
        float threshold = LEAST_LEVELS + STRAYS * Quantiles.of(details, details.length, 0.35);
        return inside.filtered((x, y) -> Math.abs(outline.stray(x, y)) > threshold)
                .grown(1, inside.box())
                .filtered(inside::has);
    }

    private float meanLevel(int column, int row) {
        int side = 1 << halvings;
        float sum = 0;
        for (int i = 0; i < side * side; i++) {
            sum += AnalysisLuma.levelAt(
                    picture,
                    Math.max(0, Math.min(picture.width() - 1, column * side + i % side)),
                    Math.max(0, Math.min(picture.height() - 1, row * side + i / side)));
        }
        return sum / (side * side);
    }

    private float stray(int x, int y) {
        float expected = enlarged((column, row) -> clean[window.index(column, row)], halvings, x, y);
        return AnalysisLuma.levelAt(picture, x, y) - expected;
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
