package dev.reelmend.correct;

import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Plane;

/**
 * Where a stretch of a frame's edge lies, as depths from one side of the picture.
 *
 * @param middle the centre of the step, to a fraction of a pixel
 * @param inner the first whole line that is clear of the step
 * @param strength the steepest change from one line to the next, in grey levels
 */
public record EdgeProfile(float middle, int inner, float strength) {
    /** The step ends where it is this fraction as steep as at its steepest. */
    private static final float FOOT = 0.2f;

    /** Takes the largest step within {@code range} of a depth, in the mean of the analysis luma over {@code length} pixels along the side. */
    public static EdgeProfile of(Plane luma, Side side, int near, int range, int start, int length) {
        int first = near - 2 * range;
        float[] steps = new float[4 * range + 1];
        Box frame = luma.bounds();
        int stride = 1 + length / 64;
        for (int along = start; along < start + length; along += stride) {
            int before = luma.nearest(side.x(frame, first - 1, along), side.y(frame, first - 1, along));
            for (int i = 0; i < steps.length; i++) {
                int level = luma.nearest(side.x(frame, first + i, along), side.y(frame, first + i, along));
                steps[i] += level - before;
                before = level;
            }
        }
        int peak = steepest(steps, range);
        float sum = Float.MIN_NORMAL;
        float moment = 0;
        int last = peak;
        for (int direction : new int[] {-1, 1}) {
            for (int i = Math.max(peak, peak + direction);
                    i >= 0 && i < steps.length && steps[i] / steps[peak] > FOOT;
                    i += direction) {
                sum += steps[i] / steps[peak] - FOOT;
                moment += (i - peak) * (steps[i] / steps[peak] - FOOT);
                last = Math.max(last, i);
            }
        }
        return new EdgeProfile(
                first + peak + moment / sum,
                first + last,
                Math.abs(steps[peak]) * stride / (Math.max(1, length) * AnalysisLuma.LEVEL));
    }

    /** A soft edge counts for more than a thin line beside it, so the steps are first summed over a few lines. */
    private static int steepest(float[] steps, int range) {
        int half = range / 3;
        int centre = range;
        float rise = 0;
        for (int i = range; i <= 3 * range; i++) {
            float sum = 0;
            for (int k = i - half; k <= i + half; k++) {
                sum += steps[k];
            }
            if (Math.abs(sum) > Math.abs(rise)) {
                rise = sum;
                centre = i;
            }
        }
        int peak = centre;
        for (int i = centre - half; i <= centre + half; i++) {
            peak = steps[i] * rise > steps[peak] * rise ? i : peak;
        }
        return peak;
    }
}
