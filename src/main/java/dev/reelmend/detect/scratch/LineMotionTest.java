package dev.reelmend.detect.scratch;

import dev.reelmend.analysis.MotionVector;
import dev.reelmend.analysis.ReferenceFrame;
import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Plane;
import dev.reelmend.picture.Quantiles;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Tests whether a line moves with the scene, by looking for it in reference frames.
 *
 * <p>The line is cut into segments. For each, the picture on both sides gives the scene's motion to a fraction of a
 * pixel, with the line itself excluded. A pole is found where that motion predicts. A scratch is displaced sideways or
 * is missing.
 */
final class LineMotionTest {
    /**
     * The result of the test against one reference frame.
     *
     * @param missingFraction the fraction of segments that are missing, among those whose surroundings were matched
     * @param displacement how far the line has moved relative to the scene, in pixels
     * @param zScore the displacement divided by its standard error
     * @param inconclusive whether too little of the picture beside the line was matched to rely on the other values
     */
    record MotionEvidence(float missingFraction, float displacement, float zScore, boolean inconclusive) {}

    /** One segment of the line: its cross-section, and the height and position of the ridge in it. */
    private record Segment(int first, int end, float[] section, float ridge, float peak, float sideVariance) {}

    private record Displacement(float pixels, float weight) {}

    private static final int SEGMENTS_PER_FRAME = 12;

    /** A line that keeps less than this fraction of its contrast counts as missing. */
    private static final float MIN_CONTRAST_FRACTION = 0.4f;

    /** The sides match if the residual is at most this fraction of their variance, plus noise. */
    private static final float MAX_RESIDUAL_FRACTION = 0.3f;

    private static final float NOISE_VARIANCE = 0.5f * AnalysisLuma.LEVEL * AnalysisLuma.LEVEL;

    /** Perspective and rounding alone move a line by this many pixels relative to its sides. */
    private static final float MIN_ERROR = 0.2f;

    private final LineCandidate line;
    private final RowBinnedLuma binned;
    private final int searchRadius;
    private final int excludedRadius;
    private final int sectionRadius;
    private final List<Segment> segments = new ArrayList<>();

    LineMotionTest(LineCandidate line, RowBinnedLuma binned) {
        this.line = line;
        this.binned = binned;
        searchRadius = Math.round(2 + 2 * binned.scale());
        excludedRadius = line.radius() + searchRadius / 2 + 1;
        sectionRadius = excludedRadius + Math.round(16 * binned.scale());
        int count = Math.max(3, line.length() * SEGMENTS_PER_FRAME / binned.count());
        for (int i = 0; i < count; i++) {
            int first = line.first() + i * line.length() / count;
            int end = line.first() + (i + 1) * line.length() / count;
            float[] section = section(binned.means(), first, end, MotionVector.NONE, sectionRadius, 1);
            float[] ridges = new float[5];
            for (int k = 0; k < ridges.length; k++) {
                ridges[k] = -ridge(section, sectionRadius + k - 2);
            }
            int top = indexOfMin(ridges, 1, 4);
            if (ridges[top] < 0) {
                float sides = sideResidual(section, new float[section.length], 0);
                segments.add(new Segment(first, end, section, -ridges[top], vertex(ridges, top) - 2, sides));
            }
        }
    }

    /**
     * The median luma step from one side of the line to the other, relative to the ridge's height. A scratch has none.
     */
    float asymmetry() {
        float[] steps = new float[segments.size()];
        for (int i = 0; i < steps.length; i++) {
            Segment segment = segments.get(i);
            int at = sectionRadius + Math.round(segment.peak());
            steps[i] = (segment.section()[at + line.radius() + 1] - segment.section()[at - line.radius() - 1])
                    / segment.ridge();
        }
        return Math.abs(Quantiles.median(steps, steps.length));
    }

    MotionEvidence against(ReferenceFrame reference, RowBinnedLuma other) {
        int missingCount = 0;
        int matched = 0;
        List<Displacement> displacements = new ArrayList<>();
        float[] residuals = new float[2 * searchRadius + 1];
        float[] ridges = new float[2 * searchRadius + 1];
        for (Segment segment : segments) {
            MotionVector shift = sceneShift(reference, segment);
            float[] there = section(
                    other.means(),
                    segment.first(),
                    segment.end(),
                    shift,
                    sectionRadius + searchRadius,
                    reference.gain());
            for (int i = 0; i < residuals.length; i++) {
                residuals[i] = sideResidual(segment.section(), there, i);
                ridges[i] = -ridge(there, sectionRadius + i) / segment.ridge();
            }
            int scene = indexOfMin(residuals, 0, residuals.length);
            if (residuals[scene] > MAX_RESIDUAL_FRACTION * segment.sideVariance() + NOISE_VARIANCE) {
                continue;
            }
            float error = alignmentError(residuals, scene);
            int tolerance = (int) Math.min(residuals.length, 1 + 2 * error);
            boolean missing =
                    -ridges[indexOfMin(ridges, scene - tolerance, scene + tolerance + 1)] < MIN_CONTRAST_FRACTION;
            missingCount += missing ? 1 : 0;
            // Between flat sides, finding the line again proves nothing: the motion estimate may have followed it.
            matched += missing || tolerance <= searchRadius ? 1 : 0;
            int found = indexOfMin(ridges, scene - tolerance - line.radius(), scene + tolerance + line.radius() + 1);
            if (-ridges[found] >= MIN_CONTRAST_FRACTION) {
                float pixels = vertex(ridges, found) - segment.peak() - vertex(residuals, scene);
                displacements.add(new Displacement(pixels, 1 / (error * error + MIN_ERROR * MIN_ERROR)));
            }
        }
        float enough = Math.max(3, segments.size() / 3f);
        return summarise(missingCount / Math.max(matched, enough), displacements, matched < enough);
    }

    /** Takes the weighted median displacement, with a standard error that grows if the segments disagree. */
    private static MotionEvidence summarise(
            float missingFraction, List<Displacement> displacements, boolean inconclusive) {
        if (displacements.size() < 3) {
            return new MotionEvidence(missingFraction, 0, 0, inconclusive);
        }
        displacements.sort(Comparator.comparingDouble(Displacement::pixels));
        double total = displacements.stream().mapToDouble(Displacement::weight).sum();
        int median = 0;
        for (double below = displacements.get(0).weight();
                below < total / 2;
                below += displacements.get(median).weight()) {
            median++;
        }
        float displacement = displacements.get(median).pixels();
        double scatter = displacements.stream()
                .mapToDouble(each -> Math.min(9, each.weight() * Math.pow(each.pixels() - displacement, 2)))
                .average()
                .orElseThrow();
        return new MotionEvidence(
                missingFraction,
                Math.abs(displacement),
                (float) (Math.abs(displacement) * Math.sqrt(total / Math.max(1, scatter))),
                inconclusive);
    }

    /** Block matching locks on to a strong line, so this takes the median of its block and those on either side. */
    private MotionVector sceneShift(ReferenceFrame reference, Segment segment) {
        float bin = (segment.first() + segment.end()) / 2f;
        int x = Math.round(line.xAt(bin));
        int y = Math.round(bin * binned.rowsPerBin());
        MotionVector left = reference.shiftAt(x - sectionRadius, y);
        MotionVector on = reference.shiftAt(x, y);
        MotionVector right = reference.shiftAt(x + sectionRadius, y);
        return new MotionVector(medianOf(left.dx(), on.dx(), right.dx()), medianOf(left.dy(), on.dy(), right.dy()));
    }

    private static int medianOf(int a, int b, int c) {
        return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
    }

    /** The mean cross-section over a range of bins along the line, moved by a shift and lightly smoothed. */
    private float[] section(Plane means, int first, int end, MotionVector shift, int radius, float gain) {
        float down = shift.dy() / (float) binned.rowsPerBin();
        int whole = (int) Math.floor(down);
        float[] sum = new float[2 * radius + 3];
        for (int bin = first; bin <= end; bin++) {
            float weight = bin == first ? 1 - (down - whole) : bin == end ? down - whole : 1;
            int row = Math.max(0, Math.min(means.height() - 1, bin + whole));
            int left = Math.round(line.xAt(bin)) + shift.dx() - radius - 1;
            boolean inside = left >= 0 && left + sum.length <= means.width();
            for (int k = 0; k < sum.length && weight > 0; k++) {
                sum[k] += weight * (inside ? means.get(left + k, row) : means.nearest(left + k, row));
            }
        }
        float[] section = new float[2 * radius + 1];
        for (int k = 0; k < section.length; k++) {
            section[k] = (sum[k] + 2 * sum[k + 1] + sum[k + 2]) * gain / (4 * Math.max(1, end - first));
        }
        return section;
    }

    private float ridge(float[] section, int at) {
        return line.sign() * (section[at] - (section[at - line.radius()] + section[at + line.radius()]) / 2);
    }

    /** The variance of the difference between two cross-sections, leaving out the columns near the line. */
    private float sideResidual(float[] here, float[] there, int start) {
        float sum = 0;
        float squares = 0;
        float base = here[0] - there[start];
        for (int k = 0; k < sectionRadius - excludedRadius; k++) {
            float left = here[k] - there[start + k] - base;
            float right = here[2 * sectionRadius - k] - there[start + 2 * sectionRadius - k] - base;
            sum += left + right;
            squares += left * left + right * right;
        }
        int count = 2 * (sectionRadius - excludedRadius);
        return Math.max(0, squares / count - sum * sum / count / count);
    }

    /** The standard error, in pixels, of the best shift: large where the sides are flat or match badly. */
    private float alignmentError(float[] residuals, int best) {
        if (best == 0 || best == residuals.length - 1) {
            return residuals.length;
        }
        float curvature = (residuals[best - 1] + residuals[best + 1]) / 2 - residuals[best];
        float noise = residuals[best] + NOISE_VARIANCE / 8;
        // Noise alone gives a curvature of about a third of its variance, and adjacent samples are correlated.
        return (float)
                Math.sqrt(noise / (Math.max(1e-3f, curvature - noise / 3) * (sectionRadius - excludedRadius) / 2));
    }

    private static int indexOfMin(float[] values, int from, int to) {
        int best = Math.max(0, from);
        for (int i = best; i < Math.min(values.length, to); i++) {
            best = values[i] < values[best] ? i : best;
        }
        return best;
    }

    private static float vertex(float[] values, int at) {
        if (at == 0 || at == values.length - 1) {
            return at;
        }
        float curvature = values[at - 1] + values[at + 1] - 2 * values[at];
        return curvature <= 0
                ? at
                : at + Math.max(-1, Math.min(1, (values[at - 1] - values[at + 1]) / (2 * curvature)));
    }
}
