package dev.reelmend.segment;

import dev.reelmend.defect.Defect;
import dev.reelmend.defect.TranslucentLayer;
import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.FloatKernels;
import dev.reelmend.picture.FloatPlane;
import dev.reelmend.picture.FloatRows;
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
            FloatRows row = luma.rowsFrom(0, y);
            Kernels.BEST.toFloats(reducedLuma.samples(), reducedLuma.index(0, y), samples, row.start(), luma.width());
            FloatKernels.BEST.combine(row, 1f / AnalysisLuma.LEVEL, row, 0, 0, row, padded(luma.width()), 1);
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
                        layout.depth(),
                        halvings - layout.shiftX(plane),
                        halvings - layout.shiftY(plane),
                        rgb ? CHROMA_OF_RGB[which][plane] : 1,
                        result);
            }
        }
        result.fillMargin();
        return result;
    }

    /** Adds the means of a plane over boxes, times a weight. A negative number of halvings repeats samples. */
    private static void addReduced(Plane plane, int depth, int across, int down, float weight, FloatPlane to) {
        int rows = 1 << Math.max(0, down);
        int width = padded(to.width());
        short[] samples = new short[Math.max(plane.width(), width << Math.max(0, across))];
        FloatRows row = new FloatRows(new float[width], 0, width);
        for (int y = 0; y < to.height() * rows; y++) {
            int source = Math.min(plane.height() - 1, down < 0 ? y >> -down : y);
            Kernels.BEST.rescale(
                    plane.samples(), plane.index(0, source), samples, 0, plane.width(), AnalysisLuma.DEPTH - depth);
            Arrays.fill(samples, plane.width(), samples.length, samples[plane.width() - 1]);
            for (int halvings = across - 1; halvings >= 0; halvings--) {
                // With no stride, both rows of each square are this one.
                Kernels.BEST.halve(samples, 0, 0, samples, 0, width << halvings);
            }
            for (int x = width - 1; across < 0 && x > 0; x--) {
                samples[x] = samples[x >> -across];
            }
            Kernels.BEST.toFloats(samples, 0, row.values(), 0, width);
            FloatRows sums = to.rowsFrom(0, y / rows);
            FloatKernels.BEST.combine(sums, 1, row, weight / (rows * AnalysisLuma.LEVEL), 0, sums, width, 1);
        }
    }
}
