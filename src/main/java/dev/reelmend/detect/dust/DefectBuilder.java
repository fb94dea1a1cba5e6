package dev.reelmend.detect.dust;

import dev.reelmend.defect.Defect;
import dev.reelmend.defect.OffsetLayer;
import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.segment.DamageMap;

/** Turns pixels of a {@link DamageMap} into a defect of the picture, at the picture's size and in its planes. */
final class DefectBuilder {
    /** A pixel is inpainted if its log-odds of being hidden are above these. Chosen, like the next two. */
    private static final float HIDDEN = -1;

    /** If this fraction of a shape is lost, all of it is inpainted, since the estimates beside a hole are poor. */
    private static final float WHOLE = 0.4f;

    /** An error that bends by this many levels from pixel to pixel is too sharp to be enlarged. */
    private static final float SHARP = 6;

    /** Log-odds of damage. A pixel joins a fringe above the first, and its repair grows in strength between the others. Chosen. */
    private static final float FRINGE = -2;

    private static final float NEVER = -3.5f;
    private static final float SURELY = 0.5f;

    /** A hole in the emulsion has a glow or a dark rim, which would spoil the fill. From this mean thickness in pixels, a margin is filled too. */
    private static final int THICK_BLOTCH = 28;

    private static final double BLOTCH_MARGIN = 5;

    /** What a change of blue and of red difference adds to red, green and blue. */
    private static final float[][] RGB_OF_CHROMA = {{0, 11 / 8f}, {-7 / 18f, -55 / 72f}, {7 / 4f, 0}};

    private final DamageMap map;
    private final Picture picture;
    private final int halvings;

    DefectBuilder(DamageMap map, Picture picture) {
        this.map = map;
        this.picture = picture;
        halvings = AnalysisLuma.reduction(picture.plane(0));
    }

    Defect of(Candidate candidate, float confidence) {
        Mask reduced = candidate.shape().with(candidate.completion()).trimmed();
        Defect.Kind kind = candidate.listedKind();
        Mask rest = candidate.completion();
        Mask hidden = candidate.shape().filtered(this::isLost).with(candidate.completion());
        if (hidden.area() > WHOLE * reduced.area()) {
            hidden = reduced;
            if (!kind.isLong()
                    && reduced.area()
                            >= THICK_BLOTCH
                                    * Math.max(
                                            reduced.box().width(), reduced.box().height())) {
                reduced = reduced.grown(BLOTCH_MARGIN, map.frame());
                hidden = reduced;
                rest = rest.with(reduced.without(candidate.shape()));
            }
        }

        Mask lost = halvings == 0 || hidden.isEmpty()
                ? hidden
                : FullSizeOutline.of(picture, hidden, this::errorAt).with(rest.enlarged(halvings, picture.bounds()));
        Mask undone = hidden.area() < reduced.area() ? withFringe(reduced) : reduced;
        Mask shape = halvings == 0
                ? undone
                : undone.without(hidden)
                        .enlarged(halvings, picture.bounds())
                        .with(lost)
                        .within(picture.bounds());
        if (lost.area() == shape.area()) {
            return new Defect(kind, shape, confidence, null);
        }
        return new Defect(kind, shape, confidence, layer(shape, this::expectedErrorAt, lost));
    }

    /** A stain within some of its pixels. All of it is undone, and none is inpainted. */
    Defect of(StainFit stain, Mask reduced, float confidence) {
        Mask shape = reduced.enlarged(halvings, picture.bounds()).within(picture.bounds());
        return new Defect(Defect.Kind.STAIN, shape, confidence, layer(shape, stain::errorAt, Mask.NONE));
    }

    private OffsetLayer layer(Mask shape, CandidatePixels.Values errors, Mask lost) {
        PixelLayout layout = picture.layout();
        return new OffsetLayer(shape, layout.colourPlanes(), (x, y, offsets) -> {
            float luma = halvings == 0 ? errors.at(x, y) : FullSizeOutline.enlarged(errors, halvings, x, y);
            float blue = map.chromaError(x >> halvings, y >> halvings, 0);
            float red = map.chromaError(x >> halvings, y >> halvings, 1);
            for (int plane = 0; plane < offsets.length; plane++) {
                float error = layout.model() == PixelLayout.Model.RGB
                        ? luma + RGB_OF_CHROMA[plane][0] * blue + RGB_OF_CHROMA[plane][1] * red
                        : plane == 0 ? luma : plane == 1 ? blue : red;
                offsets[plane] = Math.round(OffsetLayer.STEPS * Math.max(-256, Math.min(256, error)));
            }
            return lost.has(x, y);
        });
    }

    /** Adds the pixels beside a shape that are too doubtful to be in any candidate, but may hold its faint edge. */
    private Mask withFringe(Mask shape) {
        return shape.grown(1, map.frame())
                .filtered((x, y) -> shape.has(x, y)
                        || (map.damaged(x, y) > FRINGE && map.damaged(x, y) <= CandidateFinder.OUTLINE));
    }

    /** The error, lessened where the pixel may be sound. */
    private float expectedErrorAt(int x, int y) {
        int column = Math.max(0, Math.min(map.frame().width() - 1, x));
        int row = Math.max(0, Math.min(map.frame().height() - 1, y));
        float certainty = (map.damaged(column, row) - NEVER) / (SURELY - NEVER);
        return map.error(column, row) * Math.max(0, Math.min(1, certainty));
    }

    private boolean isLost(int x, int y) {
        if (map.hidden(x, y) > HIDDEN) {
            return true;
        }
        float twice = 2 * errorAt(x, y);
        return halvings > 0
                && Math.max(
                                Math.abs(twice - errorAt(x - 1, y) - errorAt(x + 1, y)),
                                Math.abs(twice - errorAt(x, y - 1) - errorAt(x, y + 1)))
                        > 2 * SHARP;
    }

    private float errorAt(int x, int y) {
        int column = Math.max(0, Math.min(map.frame().width() - 1, x));
        int row = Math.max(0, Math.min(map.frame().height() - 1, y));
        return map.error(column, row);
    }
}
