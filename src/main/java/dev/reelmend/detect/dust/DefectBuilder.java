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
        Mask reduced = candidate.shape().with(candidate.completion());
        Defect.Kind kind = candidate.listedKind();
        Mask hidden = candidate.shape().filtered(this::isLost).with(candidate.completion());
        if (hidden.area() > WHOLE * reduced.area()) {
            hidden = reduced;
        }

        Mask lost = halvings == 0 || hidden.isEmpty()
                ? hidden
                : FullSizeOutline.of(picture, hidden, this::errorAt)
                        .with(candidate.completion().enlarged(halvings, picture.bounds()));
        Mask shape = halvings == 0
                ? reduced
                : reduced.without(hidden)
                        .enlarged(halvings, picture.bounds())
                        .with(lost)
                        .within(picture.bounds());
        if (lost.area() == shape.area()) {
            return new Defect(kind, shape, confidence, null);
        }
        PixelLayout layout = picture.layout();
        return new Defect(kind, shape, confidence, new OffsetLayer(shape, layout.colourPlanes(), (x, y, offsets) -> {
            float luma = halvings == 0 ? errorAt(x, y) : FullSizeOutline.enlarged(this::errorAt, halvings, x, y);
            float blue = map.chromaError(x >> halvings, y >> halvings, 0);
            float red = map.chromaError(x >> halvings, y >> halvings, 1);
            for (int plane = 0; plane < offsets.length; plane++) {
                float error = layout.model() == PixelLayout.Model.RGB
                        ? luma + RGB_OF_CHROMA[plane][0] * blue + RGB_OF_CHROMA[plane][1] * red
                        : plane == 0 ? luma : plane == 1 ? blue : red;
                offsets[plane] = Math.round(OffsetLayer.STEPS * Math.max(-256, Math.min(256, error)));
            }
            return lost.has(x, y);
        }));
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
