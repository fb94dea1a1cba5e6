package dev.reelmend.inpaint.spatial;

import java.util.Arrays;

/** Runs a method at half the size where the holes are thick. No fine detail can be predicted that far in, and the method sees twice as far. */
public record HalfSizeIfThick(SpatialMethod method) implements SpatialMethod {
    /** In pixels. Chosen. */
    private static final int THICK = 12;

    @Override
    public int margin() {
        return method.margin();
    }

    @Override
    public void fill(WorkingCrop crop) {
        int[] rim = rim(crop);
        // A hole has a rim on both sides.
        if (2 * crop.holes().length < THICK * rim.length) {
            method.fill(crop);
            return;
        }
        CoarseToFine.solveHalved(crop, 1, method::fill, level -> {});
        for (float[] plane : crop.planes()) {
            for (int pixel : rim) {
                plane[pixel] = (plane[pixel - 1]
                                + plane[pixel + 1]
                                + plane[pixel - crop.width()]
                                + plane[pixel + crop.width()])
                        / 4;
            }
        }
    }

    /** The unknown pixels beside known ones, which take the mean of their neighbours so that there is no seam. None is at the crop's edge. */
    private static int[] rim(WorkingCrop crop) {
        boolean[] unknown = crop.unknown();
        boolean[] present = crop.present();
        int width = crop.width();
        int[] rim = new int[crop.holes().length];
        int count = 0;
        for (int pixel : crop.holes()) {
            if (pixel >= width
                    && pixel + width < crop.area()
                    && !(unknown[pixel - 1] && unknown[pixel + 1] && unknown[pixel - width] && unknown[pixel + width])
                    && present[pixel - 1]
                    && present[pixel + 1]
                    && present[pixel - width]
                    && present[pixel + width]
                    && (pixel + 1) % width > 1) {
                rim[count++] = pixel;
            }
        }
        return Arrays.copyOf(rim, count);
    }
}
