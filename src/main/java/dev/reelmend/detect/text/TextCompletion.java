package dev.reelmend.detect.text;

import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.picture.Plane;
import dev.reelmend.picture.Quantiles;
import java.util.stream.IntStream;

/** Finds by their colour the parts of a block of text that the segmenter took for picture. The amounts are chosen. */
final class TextCompletion {
    /** How many grey levels nearer to the middle than the rest of the outline, or of the ink, a pixel of it may be. */
    private static final int OUTLINE_TOLERANCE = 2;

    private static final int INK_TOLERANCE = 20;

    /** A pixel is vivid if its colour is this many levels from the median of the picture around the text. */
    private static final int VIVID = 24;

    /** A patch belongs to the text if this fraction of it is covered already. */
    private static final float COVERED = 0.6f;

    private TextCompletion() {}

    /** The pixels just beyond the mask that are as dark or as light as the outline. They are missed over lines in the picture. */
    static Mask outline(Mask covered, Mask outline, Picture picture) {
        return 4 * outline.area() < covered.area()
                ? Mask.NONE
                : like(outline, covered.grown(2, picture.bounds()), OUTLINE_TOLERANCE, picture);
    }

    /** The ends of strokes that have the ink's colour, with as wide a rim as the rest has. */
    static Mask strokes(Mask covered, Mask ink, Picture picture) {
        if (ink.isEmpty()) {
            return Mask.NONE;
        }
        float stroke = TextSighting.strokeWidth(ink);
        float rim = Math.max(1, stroke * (covered.area() - ink.area()) / (2 * ink.area()));
        Mask near = covered.grown(2 * stroke + rim, picture.bounds());
        Mask inner = covered.grown(2 * stroke + rim - 1.5, picture.bounds());
        Mask missed = new Mask(near.box());
        for (Mask patch : like(ink, near, INK_TOLERANCE, picture).parts()) {
            int uncovered = patch.area() - patch.overlap(covered);
            if (uncovered > 0
                    && uncovered <= 4 * stroke * stroke
                    && patch.overlap(inner) == patch.area()
                    && patch.overlap(covered) > 0
                    && isAlike(patch.without(covered), ink, picture)) {
                missed.add(patch.without(covered));
            }
        }
        return missed.trimmed().grown(rim, picture.bounds());
    }

    /** Whether two sets of pixels have about the same mean colour. */
    private static boolean isAlike(Mask some, Mask others, Picture picture) {
        return IntStream.range(1, picture.layout().colourPlanes())
                .allMatch(index -> Math.abs(meanChroma(some, index, picture) - meanChroma(others, index, picture))
                        <= (long) INK_TOLERANCE * picture.layout().greyLevel());
    }

    private static long meanChroma(Mask pixels, int index, Picture picture) {
        long[] sum = {0};
        pixels.forEach((x, y) -> sum[0] += chroma(picture, index, x, y));
        return sum[0] / pixels.area();
    }

    /** Those of some pixels that are at least as dark, or as light, as the median of a sample. */
    private static Mask like(Mask sample, Mask candidates, int tolerance, Picture picture) {
        Plane plane = picture.plane(picture.layout().leadPlane());
        int step = picture.layout().greyLevel();
        float[] levels = new float[sample.area()];
        int[] count = {0};
        sample.forEach((x, y) -> levels[count[0]++] = plane.get(x, y));
        float level = Quantiles.median(levels, levels.length);
        int side = level < 128 * step ? -1 : 1;
        return candidates.filtered((x, y) -> side * (level - plane.get(x, y)) <= tolerance * step);
    }

    /** The round patches of vivid colour that are mostly covered. The segmenter marks a face's features, but may miss a plain part. */
    static Mask emoji(Mask covered, Picture picture) {
        if (picture.layout().colourPlanes() < 3) {
            return Mask.NONE;
        }
        Box area = covered.box().grown(8).clippedTo(picture.bounds());
        float blue = chromaAround(area, 1, picture);
        float red = chromaAround(area, 2, picture);
        int least = VIVID * picture.layout().greyLevel();
        return Mask.where(
                        area,
                        (x, y) -> Math.abs(chroma(picture, 1, x, y) - blue) + Math.abs(chroma(picture, 2, x, y) - red)
                                > least)
                .parts()
                .stream()
                .filter(patch -> isRound(patch)
                        && patch.box()
                                .grown(1)
                                .clippedTo(area)
                                .equals(patch.box().grown(1))
                        && patch.overlap(covered) >= COVERED * patch.area())
                .map(patch -> patch.grown(1.5, picture.bounds()))
                .reduce(Mask.NONE, Mask::with);
    }

    private static boolean isRound(Mask patch) {
        Box box = patch.box();
        return Math.max(box.width(), box.height()) < 2 * Math.min(box.width(), box.height())
                && 2 * patch.area() > box.area();
    }

    /** The median along a box's top and bottom. */
    private static float chromaAround(Box area, int index, Picture picture) {
        float[] values = new float[2 * area.width()];
        for (int i = 0; i < values.length; i++) {
            values[i] = chroma(picture, index, area.x() + i / 2, i % 2 == 0 ? area.y() : area.bottom() - 1);
        }
        return Quantiles.median(values, values.length);
    }

    /** Cb or Cr, or what is about the same from red, green and blue. */
    private static int chroma(Picture picture, int index, int x, int y) {
        return picture.layout().model() == PixelLayout.Model.RGB
                ? (picture.plane(index == 1 ? 2 : 0).get(x, y)
                                - picture.plane(1).get(x, y))
                        / 2
                : TextSignature.sample(picture, index, x, y);
    }
}
