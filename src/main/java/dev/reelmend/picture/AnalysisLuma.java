package dev.reelmend.picture;

/**
 * Makes the planes that analysis works on: brightness at 12 bits whatever the source's depth, inside a margin.
 *
 * <p>Twelve bits are finer than any grain and still let kernels add sixteen rows in 16-bit lanes. The margin lets
 * them take whole blocks at the edges. Analysis only decides where to repair; no luma sample reaches the output.
 */
public final class AnalysisLuma {
    /** One 8-bit grey level. */
    public static final int LEVEL = 16;

    public static final int MAX = 4095;
    public static final int MARGIN = 2 * Kernels.BLOCK;
    public static final int DEPTH = 12;

    /** Pixels on the shorter side. Past this, more pixels show the same motion and the same dirt, only larger. */
    private static final int MAX_REDUCED_SIZE = 800;

    private AnalysisLuma() {}

    public static Plane of(Picture picture, PlaneAllocator owner) {
        int width = picture.width();
        int depth = picture.layout().depth();
        Plane luma = Plane.unfilled(width, picture.height(), MARGIN, owner);
        Plane source =
                picture.layout().model() == PixelLayout.Model.RGB ? brightness(picture, owner) : picture.plane(0);
        for (int y = 0; y < luma.height(); y++) {
            Kernels.BEST.rescale(
                    source.samples(), source.index(0, y), luma.samples(), luma.index(0, y), width, DEPTH - depth);
        }
        luma.fillMargin();
        return luma;
    }

    /** The brightness of the pixels of a box, row by row, in 8-bit grey levels. Edge pixels repeat outside the picture. */
    public static float[] levelsIn(Picture picture, Box box) {
        float[] levels = picture.plane(0).window(box);
        float scale = 1f / picture.layout().greyLevel();
        if (picture.layout().model() == PixelLayout.Model.RGB) {
            float[] green = picture.plane(1).window(box);
            float[] blue = picture.plane(2).window(box);
            for (int i = 0; i < levels.length; i++) {
                levels[i] = (5 * levels[i] + 9 * green[i] + 2 * blue[i]) / 16;
            }
        }
        for (int i = 0; i < levels.length && scale != 1; i++) {
            levels[i] *= scale;
        }
        return levels;
    }

    /** A luma plane at half the size, rounded up. */
    public static Plane halved(Plane luma, PlaneAllocator owner) {
        Plane half = Plane.unfilled((luma.width() + 1) / 2, (luma.height() + 1) / 2, MARGIN, owner);
        for (int y = 0; y < half.height(); y++) {
            Kernels.BEST.halve(
                    luma.samples(),
                    luma.index(0, 2 * y),
                    luma.stride(),
                    half.samples(),
                    half.index(0, y),
                    half.width());
        }
        half.fillMargin();
        return half;
    }

    /** A luma plane at the reduced size, in a plane of the owner's even if that is its own size. */
    public static Plane reduced(Plane luma, PlaneAllocator owner, PlaneAllocator scratch) {
        int halvings = reduction(luma);
        Plane result = halvings == 0 ? luma.copy(owner) : luma;
        for (int left = halvings; left > 0; left--) {
            result = halved(result, left == 1 ? owner : scratch);
        }
        return result;
    }

    /** How many times a plane is halved to get the reduced size, at which whole frames are compared with each other. */
    public static int reduction(Plane plane) {
        return reduction(plane.width(), plane.height());
    }

    /** The same for a picture of this size. */
    public static int reduction(int width, int height) {
        int halvings = 0;
        while (Math.min(width, height) >> halvings > MAX_REDUCED_SIZE) {
            halvings++;
        }
        return halvings;
    }

    /** How many pixels of this plane correspond to one at standard definition. Sizes of damage scale with this. */
    public static float scale(Plane plane) {
        return scale(plane.height());
    }

    public static float scale(int height) {
        return Math.max(1, height / 576f);
    }

    private static Plane brightness(Picture rgb, PlaneAllocator owner) {
        Plane result = Plane.unfilled(rgb.width(), rgb.height(), 0, owner);
        short[] out = result.samples();
        short[] r = rgb.plane(0).samples();
        short[] g = rgb.plane(1).samples();
        short[] b = rgb.plane(2).samples();
        for (int i = 0; i < out.length; i++) {
            out[i] = (short) ((5 * (r[i] & 0xFFFF) + 9 * (g[i] & 0xFFFF) + 2 * (b[i] & 0xFFFF) + 8) >> 4);
        }
        return result;
    }
}
