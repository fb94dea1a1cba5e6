package dev.reelmend.segment;

import dev.reelmend.defect.Defect;
import dev.reelmend.defect.TranslucentLayer;
import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Kernels;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.picture.Plane;
import dev.reelmend.picture.PlaneAllocator;
import java.util.ArrayList;
import java.util.List;

/**
 * A frame as the network's inputs are made from it: at the size and in the units of the reduced luma.
 *
 * @param chroma blue and red difference at half that size, with {@link #NEUTRAL} for grey; none for a grey picture
 */
record ReducedPicture(Plane luma, List<Plane> chroma) {
    static final int NEUTRAL = 128 * AnalysisLuma.LEVEL;

    /** Blue and red difference, from the same weights of red, green and blue that {@link AnalysisLuma} uses. */
    private static final float[][] CHROMA_OF_RGB = {{-5 / 28f, -9 / 28f, 0.5f}, {0.5f, -9 / 22f, -2 / 22f}};

    /** With the translucent layers of some defects lifted. The result refers to no plane from {@code scratch}. */
    static ReducedPicture of(
            Plane reducedLuma, Picture picture, List<Defect> defects, PlaneAllocator owner, PlaneAllocator scratch) {
        int halvings = AnalysisLuma.reduction(picture.plane(0));
        PixelLayout layout = picture.layout();
        List<TranslucentLayer> layers = defects.stream()
                .map(Defect::layer)
                .filter(TranslucentLayer.class::isInstance)
                .map(TranslucentLayer.class::cast)
                .toList();
        Plane luma = reducedLuma.copy(owner);
        layers.forEach(layer -> layer.liftFromLuma(luma, halvings, halvings));
        luma.fillMargin();
        boolean rgb = layout.model() == PixelLayout.Model.RGB;
        List<Plane> colours = new ArrayList<>();
        for (int index = rgb ? 0 : 1; index < layout.colourPlanes(); index++) {
            Plane plane = layers.isEmpty()
                    ? picture.plane(index)
                    : picture.plane(index).copy(scratch);
            for (TranslucentLayer layer : layers) {
                layer.liftFrom(plane, index);
            }
            Plane reduced = halfOf(luma, rgb ? scratch : owner);
            reduce(
                    plane,
                    layout.depth(),
                    halvings + 1 - layout.shiftX(index),
                    halvings + 1 - layout.shiftY(index),
                    reduced);
            colours.add(reduced);
        }
        return new ReducedPicture(
                luma,
                rgb
                        ? List.of(
                                difference(colours, 0, halfOf(luma, owner)),
                                difference(colours, 1, halfOf(luma, owner)))
                        : colours);
    }

    /** A length rounded up to whole blocks. */
    static int padded(int length) {
        return (length + Kernels.BLOCK - 1) / Kernels.BLOCK * Kernels.BLOCK;
    }

    private static Plane halfOf(Plane luma, PlaneAllocator owner) {
        return Plane.unfilled((luma.width() + 1) / 2, (luma.height() + 1) / 2, AnalysisLuma.MARGIN, owner);
    }

    private static Plane difference(List<Plane> rgb, int which, Plane to) {
        float[] weights = CHROMA_OF_RGB[which];
        short[] red = rgb.get(0).samples();
        short[] green = rgb.get(1).samples();
        short[] blue = rgb.get(2).samples();
        short[] samples = to.samples();
        for (int i = 0; i < samples.length; i++) {
            samples[i] =
                    (short) (weights[0] * red[i] + weights[1] * green[i] + weights[2] * blue[i] + (NEUTRAL + 0.5f));
        }
        return to;
    }

    /** Writes the means of a plane over boxes. A negative number of halvings repeats samples. */
    private static void reduce(Plane plane, int depth, int across, int down, Plane to) {
        int rows = 1 << Math.max(0, down);
        int stride = Math.max(plane.width(), to.width() << Math.max(0, across));
        short[] samples = new short[rows * stride];
        for (int y = 0; y < to.height(); y++) {
            for (int k = 0; k < rows; k++) {
                int source = Math.min(plane.height() - 1, down < 0 ? y >> -down : y * rows + k);
                Kernels.BEST.rescale(
                        plane.samples(),
                        plane.index(0, source),
                        samples,
                        k * stride,
                        plane.width(),
                        AnalysisLuma.DEPTH - depth);
                for (int x = k * stride + plane.width(); x < (k + 1) * stride; x++) {
                    samples[x] = samples[x - 1];
                }
            }
            halve(samples, stride, rows, across, to.width());
            for (int x = to.width() - 1; across < 0 && x > 0; x--) {
                samples[x] = samples[x >> -across];
            }
            System.arraycopy(samples, 0, to.samples(), to.index(0, y), to.width());
        }
        to.fillMargin();
    }

    /** Reduces some rows to one, and halves that so many times, in place. */
    private static void halve(short[] samples, int stride, int rows, int across, int width) {
        int left = across;
        for (int count = rows; count > 1 || left > 0; count = (count + 1) / 2, left--) {
            for (int k = 0; k < count; k += 2) {
                // With no stride, both rows of each square are the same.
                int below = count > 1 ? stride : 0;
                if (left > 0) {
                    Kernels.BEST.halve(samples, k * stride, below, samples, k / 2 * stride, width << (left - 1));
                }
                for (int x = 0; left <= 0 && x < width; x++) {
                    samples[k / 2 * stride + x] =
                            (short) ((samples[k * stride + x] + samples[k * stride + below + x] + 1) >> 1);
                }
            }
        }
    }
}
