package dev.reelmend.detect.dust;

import dev.reelmend.detect.PortableMath;
import dev.reelmend.detect.dust.BlobSegmenter.Zone;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;

/**
 * A summary of one blob that may be dirt, by which it is compared with other candidates.
 *
 * @param shape the pixels that a repair would change
 * @param sign 1 if bright, -1 if dark
 * @param size the square root of the core's area
 * @param radius the root mean square distance of the core's pixels from their centre
 * @param elongationX with {@code elongationY}, a vector whose length is the core's elongation (0 to 1) and whose angle
 *     is twice that of the long axis
 * @param tone the core's mean luma
 * @param rimError the references' error at the rim, as a fraction of the contrast
 * @param logOdds the log-odds of being dirt, from the {@link BlobFeatures} alone
 */
record DustCandidate(
        Mask shape,
        int sign,
        float x,
        float y,
        float size,
        float radius,
        float elongationX,
        float elongationY,
        float tone,
        float contrast,
        float rimError,
        boolean touchesFrameEdge,
        float logOdds) {
    /** The spatial variance of one pixel, plus a little for blur. */
    private static final float MIN_VARIANCE = 0.3f;

    /** The dissimilarity assumed for a shape that the frame's edge cuts off. */
    private static final float HIDDEN_SHAPE_DISSIMILARITY = 0.4f;

    static DustCandidate of(BlobSegmenter blob, BlobFeatures features) {
        int area = blob.area(Zone.CORE);
        double x = 0;
        double y = 0;
        for (int i = 0; i < area; i++) {
            x += blob.x(i);
            y += blob.y(i);
        }
        x /= area;
        y /= area;
        double xx = MIN_VARIANCE * area;
        double yy = xx;
        double xy = 0;
        for (int i = 0; i < area; i++) {
            xx += (blob.x(i) - x) * (blob.x(i) - x);
            yy += (blob.y(i) - y) * (blob.y(i) - y);
            xy += (blob.x(i) - x) * (blob.y(i) - y);
        }
        Mask shape = blob.upTo(Zone.FRINGE);
        Box around = shape.box().grown(1);
        return new DustCandidate(
                shape,
                blob.sign(),
                (float) x,
                (float) y,
                (float) Math.sqrt(area),
                (float) Math.sqrt((xx + yy) / area),
                (float) ((xx - yy) / (xx + yy)),
                (float) (2 * xy / (xx + yy)),
                features.tone,
                features.contrast,
                features.rimError(),
                !around.clippedTo(blob.compensated().luma().bounds()).equals(around),
                features.logOdds());
    }

    /** Returns 0 for a candidate of the same size, shape and tone, and about 1 for one that is clearly different. */
    float dissimilarity(DustCandidate other) {
        if (other.sign != sign || other.contrast < 0.4f * contrast) {
            return Float.POSITIVE_INFINITY;
        }
        float toneDifference = 0.7f * Math.abs(other.tone - tone) / contrast;
        if (touchesFrameEdge && size < other.size) {
            return toneDifference + HIDDEN_SHAPE_DISSIMILARITY;
        }
        return toneDifference
                + relativeDifference(size, other.size)
                + relativeDifference(radius, other.radius)
                + PortableMath.length(other.elongationX - elongationX, other.elongationY - elongationY);
    }

    float distanceTo(DustCandidate other) {
        return PortableMath.length(other.x - x, other.y - y);
    }

    /** Whether both could be parts of one piece of dirt: they touch and have a similar tone. */
    boolean continues(DustCandidate other) {
        if (other.sign != sign
                || 2 * Math.abs(other.tone - tone) > Math.max(contrast, other.contrast)
                || other.shape.box().grown(1).clippedTo(shape.box()).area() == 0) {
            return false;
        }
        return shape.grown(1, shape.box().grown(1)).count(other.shape::has) > 0;
    }

    /** Approximates {@code |ln(a / b)|}. */
    private static float relativeDifference(float a, float b) {
        return Math.abs(a - b) / (float) Math.sqrt(a * b);
    }
}
