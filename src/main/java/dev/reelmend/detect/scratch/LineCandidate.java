package dev.reelmend.detect.scratch;

import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Plane;
import java.util.Arrays;
import java.util.List;

/**
 * A near-vertical ridge in one frame, which may be a scratch or part of the scene. Vertical positions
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
 * @param bend for each bin, how far a curve lies to the right of the straight line; empty unless it is curved
 */
record LineCandidate(
        float x, float slope, int first, int end, int sign, int radius, float evidence, float coverage, float[] bend) {

    static final float[] STRAIGHT = {};

    /** A line crosses detail if both its sides change by this many luma units in this fraction of its bins. Chosen. */
    private static final int LEAST_CROSSED = 5 * AnalysisLuma.LEVEL;

    private static final float LEAST_CROSSINGS = 0.15f;

    /** A step's result may be computed again, and its lines must then equal the earlier ones. A record would compare the array by identity. */
    @Override
    public boolean equals(Object other) {
        return other instanceof LineCandidate line
                && numbers().equals(line.numbers())
                && Arrays.equals(bend, line.bend);
    }

    @Override
    public int hashCode() {
        return numbers().hashCode();
    }

    private List<Number> numbers() {
        return List.of(x, slope, first, end, sign, radius, evidence, coverage);
    }

    boolean isCurved() {
        return bend.length > 0;
    }

    float xAt(float bin) {
        if (!isCurved()) {
            return x + slope * bin;
        }
        int before = Math.max(0, Math.min(bend.length - 2, (int) bin));
        return x + slope * bin + bend[before] + (bin - before) * (bend[before + 1] - bend[before]);
    }

    int length() {
        return end - first;
    }

    /** The box around it, in pixels. */
    Box box(int rowsPerBin) {
        int left = Integer.MAX_VALUE;
        int right = Integer.MIN_VALUE;
        for (int bin = first; bin <= end; bin += isCurved() ? 1 : Math.max(1, length())) {
            left = Math.min(left, Math.round(xAt(bin)));
            right = Math.max(right, Math.round(xAt(bin)));
        }
        return Box.between(left - radius / 2, first * rowsPerBin, right + radius / 2 + 1, end * rowsPerBin);
    }

    /** Whether the two come within a few widths of each other. */
    boolean comesNear(LineCandidate other) {
        if (isCurved() || other.isCurved()) {
            return box(1).grown(3 * (radius + other.radius))
                            .clippedTo(other.box(1))
                            .area()
                    > 0;
        }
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

    /** The mean distance to another line of its sign, over this one's length. It is infinite for the other sign. */
    float distanceTo(LineCandidate other) {
        float sum = 0;
        for (int bin = first; bin < end; bin++) {
            sum += Math.abs(other.xAt(bin) - xAt(bin));
        }
        return sign == other.sign ? sum / length() : Float.POSITIVE_INFINITY;
    }

    /** In how many of its bins it lies on another line of its sign. */
    int binsOn(LineCandidate other) {
        int count = 0;
        for (int bin = Math.max(first, other.first); bin < Math.min(end, other.end) && sign == other.sign; bin++) {
            count += 2 * Math.abs(other.xAt(bin) - xAt(bin)) <= Math.max(radius, other.radius) + 1 ? 1 : 0;
        }
        return count;
    }

    /** A scratch runs over whatever the picture shows, while a drawn stem or a string may sway before a plain ground. */
    boolean crossesDetail(Plane means) {
        int crossings = 0;
        for (int bin = first() + 1; bin < end() - 1; bin++) {
            int x = Math.round(xAt(bin));
            int side = 2 * radius();
            int left = means.nearest(x - side, bin + 1) - means.nearest(x - side, bin - 1);
            int right = means.nearest(x + side, bin + 1) - means.nearest(x + side, bin - 1);
            if (Math.min(Math.abs(left), Math.abs(right)) > LEAST_CROSSED) {
                crossings += left * right > 0 ? 1 : 0;
            }
        }
        return crossings >= LEAST_CROSSINGS * length();
    }
}
