package dev.reelmend.picture;

/**
 * The range and the luma coefficients that relate a video's samples to RGB.
 *
 * @param limited whether black and white lie at 16 and 235, rather than at the ends of the range
 * @param redWeight the coefficient of red in luma
 * @param blueWeight the coefficient of blue in luma
 */
public record ColourSpace(boolean limited, float redWeight, float blueWeight) {
    /** Full range and BT.601. */
    public static final ColourSpace JPEG = new ColourSpace(false, 0.299f, 0.114f);

    /** The lowest sample of a plane's nominal range. */
    public int floor(PixelLayout layout) {
        return limited ? 16 * layout.greyLevel() : 0;
    }

    /** The size of a plane's nominal range, above its {@link #floor}. */
    public int span(PixelLayout layout, int plane) {
        return limited ? (layout.isChroma(plane) ? 224 : 219) * layout.greyLevel() : layout.maxSample();
    }

    /** The picture as full-range RGB at its own depth. It shares the planes that need no change. */
    public Picture rgb(Picture picture) {
        PixelLayout from = picture.layout();
        if (from.model() == PixelLayout.Model.RGB) {
            return picture;
        }
        PixelLayout to = new PixelLayout(PixelLayout.Model.RGB, from.depth(), 0, 0, from.alpha());
        Picture rgb = Picture.blank(to, picture.width(), picture.height());
        float lumaGain = from.maxSample() / (float) span(from, 0);
        float[] blue = new float[picture.width()];
        float[] red = new float[picture.width()];
        for (int y = 0; y < picture.height(); y++) {
            if (from.model() == PixelLayout.Model.YUV) {
                differences(picture, 1, y, 2 * (1 - blueWeight), blue);
                differences(picture, 2, y, 2 * (1 - redWeight), red);
            }
            for (int x = 0; x < red.length; x++) {
                float luma = (picture.plane(0).get(x, y) - floor(from)) * lumaGain;
                float green = -(redWeight * red[x] + blueWeight * blue[x]) / (1 - redWeight - blueWeight);
                rgb.plane(0).set(x, y, to.quantise(luma + red[x]));
                rgb.plane(1).set(x, y, to.quantise(luma + green));
                rgb.plane(2).set(x, y, to.quantise(luma + blue[x]));
            }
        }
        if (from.alpha()) {
            short[] alpha = picture.plane(from.colourPlanes()).samples();
            System.arraycopy(alpha, 0, rgb.plane(3).samples(), 0, alpha.length);
        }
        return rgb;
    }

    /** One row of a colour's difference from luma. Chroma is taken as centred and interpolated, as JPEG has it. */
    private void differences(Picture picture, int index, int y, float weight, float[] row) {
        PixelLayout layout = picture.layout();
        Plane plane = picture.plane(index);
        float gain = weight * layout.maxSample() / span(layout, index);
        float neutral = 128f * layout.greyLevel();
        float sourceY = (y + 0.5f) / (1 << layout.chromaShiftY()) - 0.5f;
        int top = (int) Math.floor(sourceY);
        float down = sourceY - top;
        for (int x = 0; x < row.length; x++) {
            float sourceX = (x + 0.5f) / (1 << layout.chromaShiftX()) - 0.5f;
            int left = (int) (sourceX + 1) - 1;
            float across = sourceX - left;
            float above = (1 - across) * plane.nearest(left, top) + across * plane.nearest(left + 1, top);
            float below = (1 - across) * plane.nearest(left, top + 1) + across * plane.nearest(left + 1, top + 1);
            row[x] = ((1 - down) * above + down * below - neutral) * gain;
        }
    }

    /** An RGB picture as YUV 4:4:4 in these colours, without alpha. */
    public Picture yuv(Picture rgb) {
        PixelLayout to = new PixelLayout(PixelLayout.Model.YUV, rgb.layout().depth(), 0, 0, false);
        Picture yuv = Picture.blank(to, rgb.width(), rgb.height());
        float lumaGain = span(to, 0) / (float) to.maxSample();
        float chromaGain = span(to, 1) / (2f * to.maxSample());
        float neutral = 128f * to.greyLevel();
        for (int y = 0; y < rgb.height(); y++) {
            for (int x = 0; x < rgb.width(); x++) {
                int red = rgb.plane(0).get(x, y);
                int blue = rgb.plane(2).get(x, y);
                float luma = redWeight * red
                        + (1 - redWeight - blueWeight) * rgb.plane(1).get(x, y)
                        + blueWeight * blue;
                yuv.plane(0).set(x, y, to.quantise(floor(to) + luma * lumaGain));
                yuv.plane(1).set(x, y, to.quantise(neutral + (blue - luma) * chromaGain / (1 - blueWeight)));
                yuv.plane(2).set(x, y, to.quantise(neutral + (red - luma) * chromaGain / (1 - redWeight)));
            }
        }
        return yuv;
    }
}
