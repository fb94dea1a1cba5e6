package dev.reelmend.measure.damage;

import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.picture.Plane;

/** One synthetic defect, as an opacity map over a box. It is composited onto a picture in a given colour. */
final class DamageLayer {
    /** Lower opacities are dropped, so that the ground-truth mask has a definite edge. */
    private static final float MIN_OPACITY = 0.02f;

    /** Red, green and blue, each from 0 to 1. */
    record Colour(double red, double green, double blue) {
        static Colour grey(double level) {
            return new Colour(level, level, level);
        }

        /** Returns the colour's value in a plane, as a fraction of the plane's range. */
        double in(PixelLayout layout, int plane) {
            if (layout.model() == PixelLayout.Model.RGB) {
                return plane == 0 ? red : plane == 1 ? green : blue;
            }
            double luma = 0.299 * red + 0.587 * green + 0.114 * blue;
            return plane == 0 ? luma : 0.5 + (plane == 1 ? 0.564 * (blue - luma) : 0.713 * (red - luma));
        }
    }

    private final Box box;
    private final float[] opacity;

    DamageLayer(Box box) {
        this.box = box;
        opacity = new float[box.area()];
    }

    Box box() {
        return box;
    }

    /** Raises the opacity of a pixel to at least this. */
    void cover(int x, int y, double value) {
        if (box.contains(x, y) && value >= MIN_OPACITY) {
            opacity[box.index(x, y)] = (float) Math.max(opacity[box.index(x, y)], value);
        }
    }

    /** Composites the layer onto a picture, and adds the pixels that it covers to the mask. */
    void apply(Picture picture, Colour colour, Mask truth) {
        truth.add(Mask.where(box, (x, y) -> opacity[box.index(x, y)] > 0));
        PixelLayout layout = picture.layout();
        for (int index = 0; index < layout.colourPlanes(); index++) {
            int shiftX = layout.shiftX(index);
            int shiftY = layout.shiftY(index);
            Box area = box.subsampled(shiftX, shiftY);
            float[] means = new float[area.area()];
            for (int i = 0; i < opacity.length; i++) {
                int x = (box.x() + i % box.width()) >> shiftX;
                int y = (box.y() + i / box.width()) >> shiftY;
                means[area.index(x, y)] += opacity[i] / (1 << (shiftX + shiftY));
            }
            Plane plane = picture.plane(index);
            float target = (float) (colour.in(layout, index) * (layout.maxSample() + 1));
            for (int i = 0; i < means.length; i++) {
                int x = area.x() + i % area.width();
                int y = area.y() + i / area.width();
                plane.set(x, y, layout.quantise(plane.get(x, y) + means[i] * (target - plane.get(x, y))));
            }
        }
    }
}
