package dev.reelmend.detect.dust;

import dev.reelmend.analysis.MotionVector;
import dev.reelmend.detect.dust.BlobSegmenter.Zone;
import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.DetectionKernels;
import dev.reelmend.picture.Plane;
import java.util.List;

/**
 * Looks for a spot in the references, a little way from where the scene around it has gone: a bird, a hand, a glint.
 *
 * <p>A sighting must look like the spot and must itself be passing, that is, absent from this frame. Otherwise every
 * dark leaf would excuse a dark speck. Misfits are shares of the spot's contrast, up to {@link #UNLIKE}.
 */
final class MovingObjectSearch {
    static final float UNLIKE = 0.6f;

    /** The furthest it is looked for, as a share of the picture's height, plus a few times its size. */
    private static final float TRAVEL = 0.03f;

    private static final float SIZES_TRAVELLED = 2.5f;

    /** A sighting has at least this share of the spot's contrast against this frame. */
    private static final float PASSING = 0.35f;

    private static final int POINTS_A_ZONE = 16;

    private final BlobSegmenter outline;
    private final Plane luma;
    private final float contrast;
    private final float size;

    /** Places in the luma's array, of core and rim by turns. */
    private final int[] points = new int[2 * POINTS_A_ZONE];

    private final Box box;
    private float best = UNLIKE;

    private MovingObjectSearch(BlobSegmenter outline, float contrast) {
        this.outline = outline;
        this.contrast = contrast;
        luma = outline.backdrop().luma();
        size = (float) Math.sqrt(outline.area(Zone.CORE));
        int[] xs = new int[points.length];
        int[] ys = new int[points.length];
        for (int i = 0; i < points.length; i++) {
            Zone zone = i % 2 == 0 || outline.area(Zone.RIM) == 0 ? Zone.CORE : Zone.RIM;
            int pixel = outline.start(zone) + i / 2 * 7 % POINTS_A_ZONE * outline.area(zone) / POINTS_A_ZONE;
            xs[i] = outline.x(pixel);
            ys[i] = outline.y(pixel);
            points[i] = luma.index(xs[i], ys[i]);
        }
        box = Box.holding(xs, ys, xs.length);
    }

    /** That of the best sighting in either reference. */
    static float residual(BlobSegmenter outline, float contrast, List<DustDetector.Reference> references) {
        MovingObjectSearch search = new MovingObjectSearch(outline, contrast);
        for (int which = 0; which < 2; which++) {
            search.lookIn(references.get(which), which);
        }
        return search.best;
    }

    private void lookIn(DustDetector.Reference reference, int which) {
        CompensatedReferences.TileAlignment overlay = outline.backdrop().overlay(outline.x(0), outline.y(0), which);
        int sceneDx = Math.round(overlay.match().dx());
        int sceneDy = Math.round(overlay.match().dy());
        int reach = Math.abs(reference.neighbour().distance())
                * Math.round(TRAVEL * luma.height() + SIZES_TRAVELLED * size);
        int step = Math.max(Math.round(AnalysisLuma.scale(luma)), (int) size / 4);
        Box shifts = new Box(0, 0, 1, 1).grown(reach).clippedTo(staying(0, 0)).clippedTo(staying(sceneDx, sceneDy));
        short[] here = luma.samples();
        short[] there = reference.luma().samples();
        short[] values = new short[points.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = (short) Math.max(
                    -AnalysisLuma.MAX,
                    Math.min(2 * AnalysisLuma.MAX, Math.round((here[points[i]] - overlay.offset()) / overlay.gain())));
        }
        int gain = Math.max(-127, Math.min(127, Math.round(256 * (overlay.gain() - 1))));
        int passing = Math.round(PASSING * contrast - outline.sign() * overlay.offset());
        DetectionKernels.SearchTemplate template = new DetectionKernels.SearchTemplate(
                points,
                values,
                outline.sign(),
                gain,
                Math.max(-2 * AnalysisLuma.MAX, Math.min(2 * AnalysisLuma.MAX, passing)));
        int least = Short.MAX_VALUE;
        for (int dy = shifts.y(); dy < shifts.bottom(); dy += step) {
            least = Math.min(
                    least,
                    DetectionKernels.BEST.leastError(
                            template,
                            here,
                            there,
                            dy * luma.stride() + shifts.x(),
                            sceneDy * luma.stride() + sceneDx,
                            shifts.width()));
        }
        // It may also be just where it was, if the scene was lined up wrongly: on stripes, say, or between two pixels.
        Box staying = staying(0, 0);
        for (MotionVector start : List.of(
                new MotionVector(sceneDx, sceneDy), reference.neighbour().globalShift(), MotionVector.NONE)) {
            for (int i = 0; i < 9; i++) {
                int dx = start.dx() + i % 3 - 1;
                int dy = start.dy() + i / 3 - 1;
                if (staying.contains(dx, dy)) {
                    least = misfit(there, values, dy * luma.stride() + dx, least);
                }
            }
        }
        if (least < Short.MAX_VALUE) {
            best = Math.min(best, overlay.gain() * least / (contrast * POINTS_A_ZONE));
        }
    }

    /** The shifts that, added to this one, keep the points within the luma's margin. */
    private Box staying(int dx, int dy) {
        Box limit = luma.bounds().grown(AnalysisLuma.MARGIN);
        return Box.between(
                limit.x() - box.x() - dx,
                limit.y() - box.y() - dy,
                limit.right() - box.right() - dx,
                limit.bottom() - box.bottom() - dy);
    }

    /** That of the core or of the rim, whichever is worse, as it takes both to make the same shape; or the most. */
    private int misfit(short[] there, short[] values, int shift, int most) {
        int core = 0;
        int rim = 0;
        for (int i = 0; i < points.length && Math.max(core, rim) < most; i += 2) {
            core += Math.abs(there[points[i] + shift] - values[i]);
            rim += Math.abs(there[points[i + 1] + shift] - values[i + 1]);
        }
        return Math.min(most, Math.max(core, rim));
    }
}
