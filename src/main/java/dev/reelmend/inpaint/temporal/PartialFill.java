package dev.reelmend.inpaint.temporal;

import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.picture.Plane;
import java.util.ArrayList;
import java.util.List;

/** The pixels of a segment whose temporal fill is only partly trusted. They are filled spatially too, and the two are blended. */
final class PartialFill {
    private final Mask pixels;
    private final Box box;
    private final float[] confidence;
    private final List<float[]> temporal = new ArrayList<>();

    /** Takes the confidence over a box, and the picture with its temporal fill. */
    PartialFill(Mask pixels, Box box, float[] confidence, Picture filled) {
        this.pixels = pixels;
        this.box = box;
        this.confidence = confidence;
        for (int plane = 0; plane < filled.layout().colourPlanes(); plane++) {
            temporal.add(filled.plane(plane)
                    .window(box.subsampled(
                            filled.layout().shiftX(plane), filled.layout().shiftY(plane))));
        }
    }

    /** Takes the picture with its spatial fill. */
    void blendInto(Picture result) {
        PixelLayout layout = result.layout();
        for (int index = 0; index < temporal.size(); index++) {
            int shiftX = layout.shiftX(index);
            int shiftY = layout.shiftY(index);
            Box part = box.subsampled(shiftX, shiftY);
            float[] values = temporal.get(index);
            Plane plane = result.plane(index);
            pixels.subsampled(shiftX, shiftY).forEach((x, y) -> {
                float weight = confidence[box.index(Math.max(box.x(), x << shiftX), Math.max(box.y(), y << shiftY))];
                plane.set(
                        x, y, layout.quantise(plane.get(x, y) + weight * (values[part.index(x, y)] - plane.get(x, y))));
            });
        }
    }
}
