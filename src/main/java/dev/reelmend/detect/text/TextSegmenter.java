package dev.reelmend.detect.text;

import static dev.reelmend.segment.NetworkLayer.Activation.LINEAR;
import static dev.reelmend.segment.NetworkLayer.Activation.RECTIFIED;

import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PlaneAllocator;
import dev.reelmend.segment.DenseMap;
import dev.reelmend.segment.WeightsFile;
import java.util.List;
import java.util.Optional;

/**
 * Labels the pixels of one area of a picture, with a U-Net (Ronneberger et al. 2015). The labels are the ink of the letters;
 * all that the text covers, with its outline, shadow and soft edge; and the box behind it. The last layers run only if the
 * earlier ones have found a row.
 */
final class TextSegmenter {
    static final String RESOURCE = "text-segmenter.weights";

    /** Where each label begins among the outputs for a square of four pixels. */
    private static final int INK = 0;

    private static final int COVERED = 4;
    private static final int BOX = 8;

    private static final int CELL_SHIFT = 3;

    /** Strokes thicker than this many pixels are beyond most that it was fitted on, so the area is tried again at half the size. */
    private static final float THICKEST_STROKE = 11;

    private static final int SMALLEST_HALVED = 96;
    static final int FEWEST_INK_PIXELS = 24;

    private static final WeightsFile WEIGHTS = WeightsFile.load(RESOURCE, file -> file);

    private final Picture picture;
    private final Box area;
    private final int halvings;

    private TextSegmenter(Picture picture, Box part, int halvings) {
        this.picture = picture;
        this.halvings = halvings;
        Box visible = part.clippedTo(picture.bounds());
        int grid = halvings + 1;
        area = Box.between(visible.x() >> grid << grid, visible.y() >> grid << grid, visible.right(), visible.bottom());
    }

    /** Returns the blocks of lettering in an area. {@code bonus} is added to the log-odds that a cell is part of a row. */
    static List<TextSighting> sightings(Picture picture, Box area, float bonus, PlaneAllocator owner) {
        if (area.clippedTo(picture.bounds()).area() == 0) {
            return List.of();
        }
        int halvings = Math.max(0, TextFinder.halvings(picture.bounds()) - 1);
        List<TextSighting> found = new TextSegmenter(picture, area, halvings).sightings(bonus, owner);
        boolean tooLarge = found.isEmpty()
                || found.stream()
                        .anyMatch(each -> TextSighting.strokeWidth(each.ink()) > THICKEST_STROKE * (1 << halvings));
        if (tooLarge && Math.min(area.width(), area.height()) >= SMALLEST_HALVED << halvings) {
            return new TextSegmenter(picture, area.grown(8 << halvings), halvings + 1).sightings(bonus, owner);
        }
        return found;
    }

    private List<TextSighting> sightings(float bonus, PlaneAllocator owner) {
        DenseMap input = TextInput.of(picture, area, halvings, owner);
        DenseMap at2 = input.convolved(WEIGHTS.layer("down2"), 2, 1, RECTIFIED);
        DenseMap at4 = at2.convolved(WEIGHTS.layer("down4"), 2, 1, RECTIFIED);
        DenseMap at8 =
                at4.convolved(WEIGHTS.layer("down8"), 2, 1, RECTIFIED).convolved(WEIGHTS.layer("mix8"), RECTIFIED);
        DenseMap up8 = at8.plus(TextFinder.context(at8, WEIGHTS)).convolved(WEIGHTS.layer("up8"), RECTIFIED);
        DenseMap cells = up8.convolved(WEIGHTS.layer("cells"), LINEAR);
        Box grid = new Box(0, 0, cells.width(), cells.height());
        Mask rows = Mask.where(grid, (x, y) -> cells.get(x, y, 0) + bonus > 0);
        if (rows.area() < 2) {
            return List.of();
        }
        DenseMap up4 =
                at4.plus(up8.convolved(WEIGHTS.layer("from8"), LINEAR)).convolved(WEIGHTS.layer("up4"), RECTIFIED);
        DenseMap up2 =
                at2.plus(up4.convolved(WEIGHTS.layer("from4"), LINEAR)).convolved(WEIGHTS.layer("up2"), RECTIFIED);
        DenseMap pixels = input.convolved(WEIGHTS.layer("detail"), 2, 1, LINEAR)
                .plus(up2.convolved(WEIGHTS.layer("from2"), LINEAR))
                .plus(up4.convolved(WEIGHTS.layer("context"), LINEAR))
                .rectified()
                .convolved(WEIGHTS.layer("pixels"), LINEAR);
        return rows.grown(1.5, grid).parts().stream()
                .flatMap(block -> sighting(block, cells, pixels).stream())
                .toList();
    }

    private Optional<TextSighting> sighting(Mask block, DenseMap cells, DenseMap pixels) {
        int shift = CELL_SHIFT + halvings;
        Box part = block.box();
        Mask near = new Mask(new Box(
                        area.x() + (part.x() << shift),
                        area.y() + (part.y() << shift),
                        part.width() << shift,
                        part.height() << shift)
                .clippedTo(picture.bounds()));
        block.forEachRun((x, y, length) ->
                near.add(new Box(area.x() + (x << shift), area.y() + (y << shift), length << shift, 1 << shift)));
        Mask ink = near.filtered((x, y) -> logOdds(pixels, INK, x, y) > 0);
        if (ink.area() < FEWEST_INK_PIXELS) {
            return Optional.empty();
        }
        float[] sums = new float[2];
        ink.forEach((x, y) -> {
            for (int channel = 0; channel < sums.length; channel++) {
                sums[channel] += cells.get((x - area.x()) >> shift, (y - area.y()) >> shift, channel);
            }
        });
        return Optional.of(new TextSighting(
                ink,
                SoftMask.of(near, (x, y) -> logOdds(pixels, COVERED, x, y)),
                SoftMask.of(near, (x, y) -> logOdds(pixels, BOX, x, y)),
                sums[0] / ink.area(),
                sums[1] / ink.area(),
                new TextSignature(ink, picture)));
    }

    /** For a pixel of the picture. The outputs for a halved area are interpolated. */
    private float logOdds(DenseMap pixels, int label, int x, int y) {
        if (halvings == 0) {
            return output(pixels, label, x - area.x(), y - area.y());
        }
        float u = Math.max(0, (x - area.x() + 0.5f) / (1 << halvings) - 0.5f);
        float v = Math.max(0, (y - area.y() + 0.5f) / (1 << halvings) - 0.5f);
        int left = Math.min((int) u, 2 * pixels.width() - 2);
        int top = Math.min((int) v, 2 * pixels.height() - 2);
        float above =
                (left + 1 - u) * output(pixels, label, left, top) + (u - left) * output(pixels, label, left + 1, top);
        float below = (left + 1 - u) * output(pixels, label, left, top + 1)
                + (u - left) * output(pixels, label, left + 1, top + 1);
        return above + (v - top) * (below - above);
    }

    private static float output(DenseMap pixels, int label, int x, int y) {
        return pixels.get(x >> 1, y >> 1, label + 2 * (y & 1) + (x & 1));
    }
}
