package dev.reelmend.detect.dust;

import dev.reelmend.analysis.MotionVector;
import dev.reelmend.detect.dust.BlobSegmenter.Zone;
import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.DetectionKernels;
import dev.reelmend.picture.Plane;
import java.util.List;

/**
 * Searches the references for a blob near its motion-compensated position. A match shows that it is a moving object,
 * such as a bird, a hand or a glint.
 *
 * <p>This is template matching by the sum of absolute differences (SAD) at points of the core and the rim. A match must
 * also be transient, that is, absent from the current frame at the place where it is found. Otherwise any dark leaf
 * would explain a dark speck. Residuals are fractions of the blob's contrast, capped at {@link #MAX_RESIDUAL}.
 */
final class MovingObjectSearch {
    static final float MAX_RESIDUAL = 0.6f;

    /** The search radius is this fraction of the picture's height, plus {@link #SEARCH_SIZES} times the blob's size. */
    private static final float SEARCH_RADIUS = 0.03f;

    private static final float SEARCH_SIZES = 2.5f;

    /** A match must differ from the current frame by at least this fraction of the blob's contrast. */
    private static final float MIN_CONTRAST_FRACTION = 0.35f;

    private static final int POINTS_PER_ZONE = 16;

    private final BlobSegmenter blob;
    private final Plane luma;
    private final float contrast;
    private final float size;

    /** Indices into the luma's array, alternating between core and rim. */
    private final int[] points = new int[2 * POINTS_PER_ZONE];

    private final Box box;
    private float best = MAX_RESIDUAL;

    private MovingObjectSearch(BlobSegmenter blob, float contrast) {
        this.blob = blob;
        this.contrast = contrast;
        luma = blob.compensated().luma();
        size = (float) Math.sqrt(blob.area(Zone.CORE));
        int[] xs = new int[points.length];
        int[] ys = new int[points.length];
        for (int i = 0; i < points.length; i++) {
            Zone zone = i % 2 == 0 || blob.area(Zone.RIM) == 0 ? Zone.CORE : Zone.RIM;
            int pixel = blob.start(zone) + i / 2 * 7 % POINTS_PER_ZONE * blob.area(zone) / POINTS_PER_ZONE;
            xs[i] = blob.x(pixel);
            ys[i] = blob.y(pixel);
            points[i] = luma.index(xs[i], ys[i]);
        }
        box = Box.holding(xs, ys, xs.length);
    }

    /** Returns the lowest matching error in either reference frame. */
    static float residual(BlobSegmenter blob, float contrast, List<DustDetector.Reference> references) {
        MovingObjectSearch search = new MovingObjectSearch(blob, contrast);
        for (int which = 0; which < 2; which++) {
            search.searchIn(references.get(which), which);
        }
        return search.best;
    }

    private void searchIn(DustDetector.Reference reference, int which) {
        CompensatedReferences.TileAlignment alignment = blob.compensated().alignment(blob.x(0), blob.y(0), which);
        int sceneDx = Math.round(alignment.match().dx());
        int sceneDy = Math.round(alignment.match().dy());
        int radius = Math.abs(reference.motion().distance())
                * Math.round(SEARCH_RADIUS * luma.height() + SEARCH_SIZES * size);
        int step = Math.max(Math.round(AnalysisLuma.scale(luma)), (int) size / 4);
        Box shifts =
                new Box(0, 0, 1, 1).grown(radius).clippedTo(validShifts(0, 0)).clippedTo(validShifts(sceneDx, sceneDy));
        short[] here = luma.samples();
        short[] there = reference.luma().samples();
        short[] values = new short[points.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = (short) Math.max(
                    -AnalysisLuma.MAX,
                    Math.min(
                            2 * AnalysisLuma.MAX,
                            Math.round((here[points[i]] - alignment.offset()) / alignment.gain())));
        }
        int gain = Math.max(-127, Math.min(127, Math.round(256 * (alignment.gain() - 1))));
        int minContrast = Math.round(MIN_CONTRAST_FRACTION * contrast - blob.sign() * alignment.offset());
        DetectionKernels.SearchTemplate template = new DetectionKernels.SearchTemplate(
                points,
                values,
                blob.sign(),
                gain,
                Math.max(-2 * AnalysisLuma.MAX, Math.min(2 * AnalysisLuma.MAX, minContrast)));
        int least = Short.MAX_VALUE;
        for (int dy = shifts.y(); dy < shifts.bottom(); dy += step) {
            least = Math.min(
                    least,
                    DetectionKernels.BEST.minSad(
                            template,
                            here,
                            there,
                            dy * luma.stride() + shifts.x(),
                            sceneDy * luma.stride() + sceneDx,
                            shifts.width()));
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
        if (least < Short.MAX_VALUE) {
            best = Math.min(best, alignment.gain() * least / (contrast * POINTS_PER_ZONE));
        }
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
