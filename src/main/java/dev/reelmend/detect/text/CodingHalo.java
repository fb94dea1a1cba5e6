package dev.reelmend.detect.text;

import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.Plane;

/**
 * Widens a mask over the ringing and the colour that lossy coding spreads around text. That shows where the picture is
 * plain, and there a wider fill costs nothing. In busy picture it is hidden, and every known pixel helps the fill.
 */
final class CodingHalo {
    private static final int CELL_SHIFT = 3;

    /** Below the first mean gradient, in grey levels, the mask grows by two pixels; below the second, by one. Both are chosen. */
    private static final float PLAIN = 3;

    private static final float CALM = 12;

    /** A hole in the mask of up to this area, in pixels at standard definition, is filled. */
    private static final float MAX_HOLE_AREA = 4;

    private CodingHalo() {}

    static Mask around(Mask covered, Picture picture) {
        Box frame = picture.bounds();
        float scale = AnalysisLuma.scale(Math.min(frame.width(), frame.height()));
        Mask near = covered.grown(scale, frame);
        Mask wide = covered.grown(2 * scale, frame);
        Box cells = wide.box().subsampled(CELL_SHIFT, CELL_SHIFT).grown(2);
        float[] activity = activity(covered.grown(2 * scale + 3, frame).without(wide), picture, cells);
        Mask shape = new Mask(wide.box());
        shape.add(covered);
        wide.without(covered).forEach((x, y) -> {
            if (activity[cells.index(x >> CELL_SHIFT, y >> CELL_SHIFT)] < (near.has(x, y) ? CALM : PLAIN)) {
                shape.add(x, y);
            }
        });
        Mask.of(shape.box()).without(shape).parts().stream()
                .filter(gap -> gap.area() <= MAX_HOLE_AREA * scale * scale)
                .forEach(shape::add);
        return shape;
    }

    /** For each cell, the root mean square gradient of the known pixels in the five by five cells around it. */
    private static float[] activity(Mask known, Picture picture, Box cells) {
        Plane plane = picture.plane(picture.layout().leadPlane());
        float[] sums = new float[cells.area()];
        float[] counts = new float[cells.area()];
        known.forEach((x, y) -> {
            int across = plane.nearest(x + 1, y) - plane.nearest(x - 1, y);
            int down = plane.nearest(x, y + 1) - plane.nearest(x, y - 1);
            int cell = cells.index(x >> CELL_SHIFT, y >> CELL_SHIFT);
            if (cells.contains(x >> CELL_SHIFT, y >> CELL_SHIFT)) {
                sums[cell] += ((float) across * across + (float) down * down) / 4;
                counts[cell]++;
            }
        });
        float[] activity = new float[sums.length];
        for (int y = 2; y < cells.height() - 2; y++) {
            for (int x = 2; x < cells.width() - 2; x++) {
                float sum = 0;
                float count = Float.MIN_NORMAL;
                for (int k = 0; k < 25; k++) {
                    int cell = (y + k / 5 - 2) * cells.width() + x + k % 5 - 2;
                    sum += sums[cell];
                    count += counts[cell];
                }
                activity[y * cells.width() + x] =
                        (float) Math.sqrt(sum / count) / picture.layout().greyLevel();
            }
        }
        return activity;
    }
}
