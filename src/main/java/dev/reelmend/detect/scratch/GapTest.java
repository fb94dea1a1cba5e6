package dev.reelmend.detect.scratch;

import static dev.reelmend.detect.PortableMath.square;

import dev.reelmend.picture.AnalysisLuma;
import java.util.function.IntFunction;

/** Tests whether a fitted line has gaps, which one smooth strength would fill with its opposite. The limits are chosen. */
final class GapTest {
    /** A line is broken if more than this fraction of its rows differ from the strength around them by this ratio. */
    private static final float MOST_UNEVEN = 0.28f;

    private static final float UNEVEN_RATIO = 1.7f;

    /** The rows to each side, at standard definition, over which an unbroken line is expected to be even. */
    private static final int EVEN_OVER = 32;

    /** A row can show a gap only where the line is this many standard errors strong, and this many grey levels. */
    private static final float LEAST_Z_SCORE = 3;

    private static final float LEAST_LEVELS = 12;

    private GapTest() {}

    /**
     * Takes the rows from {@code top} to just before {@code bottom}.
     *
     * @param scale how many of these rows match one at standard definition
     * @param pooled gives each row's strength, pooled over a radius
     */
    static boolean isBroken(
            ScratchRowEstimates estimates,
            float colour,
            int top,
            int bottom,
            float scale,
            IntFunction<float[]> pooled) {
        int radius = Math.round(4 * scale);
        float[] local = pooled.apply(radius);
        float[] wide = pooled.apply((int) (EVEN_OVER * scale));
        int measured = 0;
        int uneven = 0;
        for (int y = top + 2 * radius; y < bottom - 2 * radius; y++) {
            float amplitude = Math.max(wide[y], local[y]) * Math.abs(colour - estimates.background[y]);
            if ((radius + 1) * estimates.weight[y] * square(amplitude) > square(LEAST_Z_SCORE)
                    && amplitude > LEAST_LEVELS * AnalysisLuma.LEVEL) {
                measured++;
                uneven += local[y] < wide[y] / UNEVEN_RATIO || local[y] > UNEVEN_RATIO * wide[y] ? 1 : 0;
            }
        }
        return uneven > MOST_UNEVEN * Math.max(measured, (bottom - top) / 3f + 1);
    }
}
