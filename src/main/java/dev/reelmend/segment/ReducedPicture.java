package dev.reelmend.segment;

import dev.reelmend.defect.Defect;
import dev.reelmend.defect.TranslucentLayer;
import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.FloatKernels;
import dev.reelmend.picture.FloatPlane;
import dev.reelmend.picture.Kernels;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.picture.Plane;
import dev.reelmend.picture.PlaneAllocator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A frame as the network's inputs are made from it: in floats, in 8-bit grey levels, at the size of the reduced luma.
 *
 * @param chroma blue and red difference at half that size, zero for neutral; none for a grey picture
 */
record ReducedPicture(FloatPlane luma, List<FloatPlane> chroma) {
    static final int MARGIN = 48;

    /** Blue and red difference, from the same weights of red, green and blue that {@link AnalysisLuma} uses. */
    private static final float[][] CHROMA_OF_RGB = {{-5 / 28f, -9 / 28f, 0.5f}, {0.5f, -9 / 22f, -2 / 22f}};

    /** With the translucent layers of some defects lifted. */
    static ReducedPicture of(Plane reducedLuma, Picture picture, List<Defect> defects, PlaneAllocator owner) {
        if (defects.isEmpty()) {
            return of(reducedLuma, picture, owner);
        }
        int halvings = AnalysisLuma.reduction(picture.plane(0));
        Plane luma = reducedLuma.copy(owner);
        // Of a YUV picture only the chroma is used.
        int first = picture.layout().model() == PixelLayout.Model.RGB ? 0 : 1;
        List<Plane> planes = new ArrayList<>(picture.planes());
        for (int index = first; index < picture.layout().colourPlanes(); index++) {
            planes.set(index, planes.get(index).copy(owner));
        }
        for (Defect defect : defects) {
            if (defect.layer() instanceof TranslucentLayer layer) {
                layer.liftFromLuma(luma, halvings, halvings);
                for (int index = first; index < picture.layout().colourPlanes(); index++) {
                    layer.liftFrom(planes.get(index), index);
                }
            }
        }
        return of(luma, new Picture(picture.layout(), planes), owner);
    }

    private static ReducedPicture of(Plane reducedLuma, Picture picture, PlaneAllocator owner) {
        FloatPlane luma = new FloatPlane(reducedLuma.width(), reducedLuma.height(), MARGIN, owner);
        float[] samples = luma.samples();
        for (int y = 0; y < luma.height(); y++) {
            int at = luma.index(0, y);
            Kernels.BEST.toFloats(reducedLuma.samples(), reducedLuma.index(0, y), samples, at, luma.width());
            FloatKernels.BEST.combine(
                    samples, at, 1f / AnalysisLuma.LEVEL, samples, at, 0, 0, samples, at, padded(luma.width()));
        }
        luma.fillMargin();
        return new ReducedPicture(
                luma,
                picture.layout().model() == PixelLayout.Model.GREY
                        ? List.of()
                        : List.of(chroma(picture, 0, luma, owner), chroma(picture, 1, luma, owner)));
    }

    /** A length rounded up to whole blocks. */
    static int padded(int length) {
        return (length + Kernels.BLOCK - 1) / Kernels.BLOCK * Kernels.BLOCK;
    }

    private static FloatPlane chroma(Picture picture, int which, FloatPlane luma, PlaneAllocator owner) {
        FloatPlane result = new FloatPlane((luma.width() + 1) / 2, (luma.height() + 1) / 2, MARGIN, owner);
        PixelLayout layout = picture.layout();
        int halvings = AnalysisLuma.reduction(picture.plane(0)) + 1;
        boolean rgb = layout.model() == PixelLayout.Model.RGB;
        Arrays.fill(result.samples(), rgb ? 0 : -128);
        for (int plane = 0; plane < 3; plane++) {
            if (rgb || plane == which + 1) {
                addReduced(
                        picture.plane(plane),
                        halvings - layout.shiftX(plane),
                        halvings - layout.shiftY(plane),
                        (rgb ? CHROMA_OF_RGB[which][plane] : 1) / layout.greyLevel(),
                        result);
            }
        }
        result.fillMargin();
        return result;
    }

    /** Adds the means of a plane over boxes, times a weight. A negative number of halvings repeats samples. */
    private static void addReduced(Plane plane, int across, int down, float weight, FloatPlane to) {
        int columns = 1 << Math.max(0, across);
        int rows = 1 << Math.max(0, down);
        int length = ReducedPicture.padded(Math.max(plane.width(), to.width() * columns));
        float[] row = new float[length];
        float[] sums = new float[length];
        float[] samples = to.samples();
        float factor = weight / (columns * rows);
        for (int y = 0; y < to.height(); y++) {
            for (int k = 0; k < rows; k++) {
                int source = Math.min(plane.height() - 1, (down < 0 ? y >> -down : y << down) + k);
                Kernels.BEST.toFloats(plane.samples(), plane.index(0, source), row, 0, plane.width());
                Arrays.fill(row, plane.width(), length, row[plane.width() - 1]);
                FloatKernels.BEST.combine(sums, 0, k == 0 ? 0 : 1, row, 0, factor, 0, sums, 0, length);
            }
            int at = to.index(0, y);
            for (int k = 0; k < columns; k++) {
                for (int x = 0, width = to.width(); x < width; x++) {
                    samples[at + x] += sums[across < 0 ? x >> -across : (x << across) + k];
                }
            }
        }
    }
}
