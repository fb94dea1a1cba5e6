package dev.reelmend.picture;

/**
 * The format of a picture's samples. The planes are Y, or Y Cb Cr, or R G B, and then alpha if there is any.
 *
 * @param depth bits per sample, 8 to 16
 * @param chromaShiftX base-2 logarithm of the horizontal chroma subsampling
 * @param chromaShiftY base-2 logarithm of the vertical chroma subsampling
 */
public record PixelLayout(Model model, int depth, int chromaShiftX, int chromaShiftY, boolean alpha) {
    /** The colour model. */
    public enum Model {
        GREY,
        YUV,
        RGB
    }

    public PixelLayout {
        if (depth < 8 || depth > 16) {
            throw new IllegalArgumentException("depth " + depth + " is outside 8 to 16 bits");
        }
        if (model != Model.YUV && (chromaShiftX != 0 || chromaShiftY != 0)) {
            throw new IllegalArgumentException("only YUV can be subsampled");
        }
    }

    public static PixelLayout grey(int depth) {
        return new PixelLayout(Model.GREY, depth, 0, 0, false);
    }

    /** How many planes carry picture. Alpha, which is never repaired, comes after them. */
    public int colourPlanes() {
        return model == Model.GREY ? 1 : 3;
    }

    public int planes() {
        return colourPlanes() + (alpha ? 1 : 0);
    }

    public boolean isChroma(int plane) {
        return model == Model.YUV && (plane == 1 || plane == 2);
    }

    public int shiftX(int plane) {
        return isChroma(plane) ? chromaShiftX : 0;
    }

    public int shiftY(int plane) {
        return isChroma(plane) ? chromaShiftY : 0;
    }

    /** The plane that shows the most detail, on which motion is matched: Y or G. */
    public int leadPlane() {
        return model == Model.RGB ? 1 : 0;
    }

    public int maxSample() {
        return (1 << depth) - 1;
    }

    /** One 8-bit grey level, in samples. */
    public int greyLevel() {
        return 1 << (depth - 8);
    }

    /** The nearest legal sample. */
    public int quantise(float value) {
        return Math.max(0, Math.min(maxSample(), (int) (value + 0.5f)));
    }

    /** About how many samples a picture of this size has, in all planes. */
    public long samples(int width, int height) {
        long sum = 0;
        for (int plane = 0; plane < planes(); plane++) {
            sum += ((long) width * height) >> (shiftX(plane) + shiftY(plane));
        }
        return sum;
    }
}
