package dev.reelmend.detect.dust;

import dev.reelmend.analysis.MotionVector;
import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.DetectionKernels;
import dev.reelmend.picture.Plane;
import java.util.List;

/**
 * Searches a reference for a candidate near its motion-compensated position. A match shows that it is a moving object,
 * such as a bird, a hand or a glint.
 *
 * <p>This is template matching by the sum of absolute differences (SAD) at points of the core and the rim. A match must
 * also be transient, that is, absent from the current frame at the place where it is found. Otherwise any dark leaf
 * would explain a dark speck. Errors are fractions of the candidate's contrast, capped at {@link #MAX_ERROR}.
 */
final class MovingObjectSearch {
    static final float MAX_ERROR = 0.8f;

    /** The search radius is this many pixels, plus {@link #SEARCH_SIZES} times the candidate's size. */
    private static final int SEARCH_RADIUS = 16;

    private static final int LARGEST_RADIUS = 64;

    private static final float SEARCH_SIZES = 2.5f;

    /** A match must differ from the current frame by at least this fraction of the candidate's contrast. */
    private static final float MIN_CONTRAST_FRACTION = 0.35f;

    private static final int DRIFT = 3;

    private static final int POINTS_PER_ZONE = 16;

    private final int sign;
    private final Plane luma;
    private final float contrast;
    private final float size;

    /** Indices into the luma's array, alternating between core and rim. */
    private final int[] points = new int[2 * POINTS_PER_ZONE];

    private final Box box;

    MovingObjectSearch(Plane luma, CandidatePixels pixels) {
        this.luma = luma;
        sign = pixels.sign;
        contrast = pixels.contrast * AnalysisLuma.LEVEL;
        size = (float) Math.sqrt(pixels.core.count());
        int[] xs = new int[points.length];
        int[] ys = new int[points.length];
        for (int i = 0; i < points.length; i++) {
            CandidatePixels.Points zone = i % 2 == 0 ? pixels.core : pixels.rim;
            int pixel = i / 2 * 7 % POINTS_PER_ZONE * zone.count() / POINTS_PER_ZONE;
            xs[i] = zone.xs()[pixel];
            ys[i] = zone.ys()[pixel];
            points[i] = luma.index(xs[i], ys[i]);
        }
        box = Box.holding(xs, ys, xs.length);
    }

    /** Returns the lowest matching error in a reference, given how the scene around the candidate has moved. */
    float errorIn(ShapeFeatures.Reference reference, MotionVector scene) {
        int sceneDx = scene.dx();
        int sceneDy = scene.dy();
        float factor = reference.motion().gain();
        float offset = reference.motion().offset();
        int radius = Math.min(
                LARGEST_RADIUS,
                Math.abs(reference.motion().distance()) * Math.round(SEARCH_RADIUS + SEARCH_SIZES * size));
        int step = Math.max(1, (int) size / 4);
        Box shifts =
                new Box(0, 0, 1, 1).grown(radius).clippedTo(validShifts(0, 0)).clippedTo(validShifts(sceneDx, sceneDy));
        short[] here = luma.samples();
        short[] there = reference.luma().samples();
        short[] values = expectedIn(reference);
        int gain = Math.max(-127, Math.min(127, Math.round(256 * (factor - 1))));
        int minContrast = Math.round(MIN_CONTRAST_FRACTION * contrast - sign * offset);
        DetectionKernels.SearchTemplate template = new DetectionKernels.SearchTemplate(
                points,
                values,
                sign,
                gain,
                Math.max(-2 * AnalysisLuma.MAX, Math.min(2 * AnalysisLuma.MAX, minContrast)));
        // Any larger sum would give the same error.
        int least = (int) Math.min(Short.MAX_VALUE, MAX_ERROR * contrast * POINTS_PER_ZONE / factor + 2);
        for (int dy = shifts.y(); dy < shifts.bottom(); dy += step) {
            least = DetectionKernels.BEST.minSad(
                    template,
                    here,
                    there,
                    dy * luma.stride() + shifts.x(),
                    sceneDy * luma.stride() + sceneDx,
                    shifts.width(),
                    least);
        }
        // The object may not have moved at all if the alignment was wrong, as on stripes or between two pixels.
        Box allowed = validShifts(0, 0);
        for (MotionVector start :
                List.of(new MotionVector(sceneDx, sceneDy), reference.motion().globalShift(), MotionVector.NONE)) {
            for (int i = 0; i < 9; i++) {
                int dx = start.dx() + i % 3 - 1;
                int dy = start.dy() + i / 3 - 1;
                if (allowed.contains(dx, dy)) {
                    least = sad(there, values, dy * luma.stride() + dx, least);
                }
            }
        }
        return asFraction(least, reference);
    }

    /** The same for the candidate's own place in the frame, and a few pixels to each side, as lasting damage has it. */
    float unmovedErrorIn(ShapeFeatures.Reference reference) {
        short[] values = expectedIn(reference);
        int least = Short.MAX_VALUE;
        for (int dx = -DRIFT; dx <= DRIFT; dx++) {
            least = sad(reference.luma().samples(), values, dx, least);
        }
        return asFraction(least, reference);
    }

    private short[] expectedIn(ShapeFeatures.Reference reference) {
        float gain = reference.motion().gain();
        float offset = reference.motion().offset();
        short[] values = new short[points.length];
        for (int i = 0; i < values.length; i++) {
            int value = Math.round((luma.samples()[points[i]] - offset) / gain);
            values[i] = (short) Math.max(-AnalysisLuma.MAX, Math.min(2 * AnalysisLuma.MAX, value));
        }
        return values;
    }

    private float asFraction(int sad, ShapeFeatures.Reference reference) {
        return sad == Short.MAX_VALUE
                ? MAX_ERROR
                : Math.min(MAX_ERROR, reference.motion().gain() * sad / (contrast * POINTS_PER_ZONE));
    }

    /** The shifts that, added to this one, keep the points within the luma's margin. */
    private Box validShifts(int dx, int dy) {
        Box limit = luma.bounds().grown(AnalysisLuma.MARGIN);
        return Box.between(
                limit.x() - box.x() - dx,
                limit.y() - box.y() - dy,
                limit.right() - box.right() - dx,
                limit.bottom() - box.bottom() - dy);
    }

    /**
     * Returns the SAD of the core or of the rim, whichever is larger, since the same shape must match in both. The
     * result is capped at {@code limit}.
     */
    private int sad(short[] there, short[] values, int shift, int limit) {
        int core = 0;
        int rim = 0;
        for (int i = 0; i < points.length && Math.max(core, rim) < limit; i += 2) {
            core += Math.abs(there[points[i] + shift] - values[i]);
            rim += Math.abs(there[points[i + 1] + shift] - values[i + 1]);
        }
        return Math.min(limit, Math.max(core, rim));
    }
}
