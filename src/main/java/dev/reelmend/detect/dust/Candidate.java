package dev.reelmend.detect.dust;

import dev.reelmend.defect.Defect;
import dev.reelmend.detect.PortableMath;
import dev.reelmend.picture.Mask;

/**
 * Connected pixels of the reduced luma that the network takes for damage.
 *
 * @param completion further pixels to inpaint if it is taken, from {@link BlotchCompletion}
 * @param sign 1 if it is mostly brighter than what it covers, -1 if darker
 * @param contrast in grey levels
 * @param radius the root mean square distance of its pixels from its centre, weighted by their error
 * @param stretchX with {@code stretchY}, a vector as long as it is oblong (0 to 1), at twice its axis's angle
 */
public record Candidate(
        Mask shape,
        Mask completion,
        Defect.Kind kind,
        int sign,
        float contrast,
        float x,
        float y,
        float radius,
        float stretchX,
        float stretchY,
        FeatureVector features) {

    /** Thinner than this, a straight stroke is a scratch; larger than this, a translucent patch is a stain. Chosen. */
    private static final float LEAST_SCRATCH_ELONGATION = 0.97f;

    private static final int LEAST_STAIN_AREA = 1500;

    /** The kind that users see. The network judges by cells, and cannot tell a cinch mark from a fibre, or mould from specks. */
    Defect.Kind listedKind() {
        if (kind == Defect.Kind.GATE && features.get(CandidateFeature.UNALIGNED_AGREEMENT) > 0.5f) {
            // Frames further off lack it at this place, so it only lingers.
            return Defect.Kind.DUST;
        }
        if (kind != Defect.Kind.DUST) {
            return kind;
        }
        if (features.get(CandidateFeature.ELONGATION) > LEAST_SCRATCH_ELONGATION) {
            return Defect.Kind.SCRATCH;
        }
        return features.get(CandidateFeature.HIDDEN) < 0.5f && shape.area() > LEAST_STAIN_AREA
                ? Defect.Kind.STAIN
                : kind;
    }

    /** Whether it is a patch that the picture shows through, and so large that a {@link StainFit} measures it better. */
    boolean isLargeStain() {
        return shape.area() > LEAST_STAIN_AREA / 2
                && features.get(CandidateFeature.HIDDEN) < 0.6f
                && features.get(CandidateFeature.ELONGATION) < LEAST_SCRATCH_ELONGATION;
    }

    Candidate with(FeatureVector other) {
        return new Candidate(shape, completion, kind, sign, contrast, x, y, radius, stretchX, stretchY, other);
    }

    /** 0 for a candidate of the same size, shape and tone; about 1 for one that would hardly be taken for it. */
    float dissimilarity(Candidate other) {
        if (other.sign != sign) {
            return Float.POSITIVE_INFINITY;
        }
        return 0.6f * Math.abs(features.get(CandidateFeature.CONTRAST) - other.features.get(CandidateFeature.CONTRAST))
                + 0.4f * Math.abs(features.get(CandidateFeature.AREA) - other.features.get(CandidateFeature.AREA))
                + Math.abs(radius - other.radius) / (radius + other.radius)
                + PortableMath.length(other.stretchX - stretchX, other.stretchY - stretchY);
    }

    float distanceTo(Candidate other) {
        return PortableMath.length(other.x - x, other.y - y);
    }
}
