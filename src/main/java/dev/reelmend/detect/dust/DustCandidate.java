package dev.reelmend.detect.dust;

import dev.reelmend.detect.PortableMath;
import dev.reelmend.detect.dust.BlobSegmenter.Zone;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;

/**
 * Something that a frame has and both references lack, summed up so that spots can be compared with each other.
 *
 * @param shape all that a repair would change
 * @param size the root of its core's area
 * @param radius the root mean square distance of the core from its centre
 * @param stretchX with {@code stretchY}, a vector as long as the core is oblong (0 to 1), at twice its axis's angle
 * @param unrest what the references miss at its rim, as a share of its contrast
 * @param cutOff whether it touches the frame's edge
 * @param odds the sum of the {@link DustFeature}s that need no other spot
 */
record DustCandidate(
        Mask shape,
        int sign,
        float x,
        float y,
        float size,
        float radius,
        float stretchX,
        float stretchY,
        float tone,
        float contrast,
        float unrest,
        boolean cutOff,
        float odds) {
    /** That of a pixel, and a little for blur. */
    private static final float LEAST_VARIANCE = 0.3f;

    /** The unlikeness of a shape that the frame's edge hides. */
    private static final float UNKNOWN_SHAPE = 0.4f;

    static DustCandidate of(BlobSegmenter outline, BlobFeatures appearance) {
        int area = outline.area(Zone.CORE);
        double x = 0;
        double y = 0;
        for (int i = 0; i < area; i++) {
            x += outline.x(i);
            y += outline.y(i);
        }
        x /= area;
        y /= area;
        double xx = LEAST_VARIANCE * area;
        double yy = xx;
        double xy = 0;
        for (int i = 0; i < area; i++) {
            xx += (outline.x(i) - x) * (outline.x(i) - x);
            yy += (outline.y(i) - y) * (outline.y(i) - y);
            xy += (outline.x(i) - x) * (outline.y(i) - y);
        }
        Mask shape = outline.upTo(Zone.FRINGE);
        Box around = shape.box().grown(1);
        return new DustCandidate(
                shape,
                outline.sign(),
                (float) x,
                (float) y,
                (float) Math.sqrt(area),
                (float) Math.sqrt((xx + yy) / area),
                (float) ((xx - yy) / (xx + yy)),
                (float) (2 * xy / (xx + yy)),
                appearance.tone,
                appearance.contrast,
                appearance.unrest(),
                !around.clippedTo(outline.backdrop().luma().bounds()).equals(around),
                appearance.odds());
    }

    /** 0 for a spot of the same size, shape and tone; about 1 for one that would hardly be taken for it. */
    float unlikeness(DustCandidate other) {
        if (other.sign != sign || other.contrast < 0.4f * contrast) {
            return Float.POSITIVE_INFINITY;
        }
        float tones = 0.7f * Math.abs(other.tone - tone) / contrast;
        if (cutOff && size < other.size) {
            return tones + UNKNOWN_SHAPE;
        }
        return tones
                + apart(size, other.size)
                + apart(radius, other.radius)
                + PortableMath.length(other.stretchX - stretchX, other.stretchY - stretchY);
    }

    float distanceTo(DustCandidate other) {
        return PortableMath.length(other.x - x, other.y - y);
    }

    /** Whether it could be more of the same piece of dirt: alike in tone, and touching. */
    boolean continues(DustCandidate other) {
        if (other.sign != sign
                || 2 * Math.abs(other.tone - tone) > Math.max(contrast, other.contrast)
                || other.shape.box().grown(1).clippedTo(shape.box()).area() == 0) {
            return false;
        }
        return shape.grown(1, shape.box().grown(1)).count(other.shape::has) > 0;
    }

    /** Nearly the logarithm of their ratio. */
    private static float apart(float a, float b) {
        return Math.abs(a - b) / (float) Math.sqrt(a * b);
    }
}
