package dev.reelmend.detect.scratch;

import dev.reelmend.picture.Box;

/**
 * A narrow, straight, near-vertical ridge in one frame, which may be a scratch or part of the scene. Vertical positions
 * are bins of the coarse {@link RowBinnedLuma}.
 *
 * @param x its column in bin 0
 * @param slope in columns per bin
 * @param first its first bin
 * @param end the bin after its last
 * @param sign 1 if bright, -1 if dark
 * @param radius the distance from its centre at which its contrast is greatest
 * @param evidence its score as a multiple of the detection threshold; from 1 up it needs no support from other frames
 * @param coverage the fraction of the frame's height at which it is visible
 */
record LineCandidate(float x, float slope, int first, int end, int sign, int radius, float evidence, float coverage) {
    float xAt(float bin) {
        return x + slope * bin;
    }

    int length() {
        return end - first;
    }

    /** The box around it, in pixels. */
    Box box(int rowsPerBin) {
        int left = Math.round(Math.min(xAt(first), xAt(end)));
        int right = Math.round(Math.max(xAt(first), xAt(end)));
        return Box.between(left - radius / 2, first * rowsPerBin, right + radius / 2 + 1, end * rowsPerBin);
    }

    /** Whether the two come within a few widths of each other. */
    boolean comesNear(LineCandidate other) {
        float atTop = other.x - x;
        float atEnd = other.xAt(Math.max(end, other.end)) - xAt(Math.max(end, other.end));
        return atTop * atEnd <= 0 || Math.min(Math.abs(atTop), Math.abs(atEnd)) <= 3 * (radius + other.radius);
    }

    /** Whether the slopes are so close that the lines diverge by at most {@code columns} over this one's length. */
    boolean isParallelTo(LineCandidate other, float columns) {
        return Math.abs(other.slope - slope) * length() <= columns;
    }

    /**
     * How far to the right another line lies where the two overlap. It is infinite if they differ in sign or barely
     * overlap.
     */
    float offsetTo(LineCandidate other) {
        int from = Math.max(first, other.first);
        int to = Math.min(end, other.end);
        boolean comparable = sign == other.sign && 3 * (to - from) >= Math.min(length(), other.length());
        float middle = (from + to) / 2f;
        return comparable ? other.xAt(middle) - xAt(middle) : Float.POSITIVE_INFINITY;
    }
}
