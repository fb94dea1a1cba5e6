package dev.reelmend.correct.grain;

import dev.reelmend.correct.RowKernels;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.DetectionKernels;
import dev.reelmend.picture.Kernels;
import dev.reelmend.picture.Plane;
import dev.reelmend.picture.PlaneAllocator;
import java.util.Arrays;
import java.util.List;

/**
 * Averages a plane with its neighbours along the motion, tile by tile. The tiles overlap, and are blended.
 *
 * @param samples the means, row by row
 * @param tile its side, which is a power of two
 * @param variances of the grain that each tile had, row by row
 * @param kept the fraction of that which is left
 */
record TemporalMean(float[] samples, int tile, int columns, float[] variances, float[] kept) {
    /** A tile is judged with this many samples around it, and blended with its neighbours over them. */
    private static final int MARGIN = 4;

    static TemporalMean of(
            Plane plane, List<Neighbour> neighbours, GrainSpectrum grain, int tile, PlaneAllocator allocator) {
        int columns = (plane.width() - 1) / tile + 1;
        int rows = (plane.height() - 1) / tile + 1;
        TemporalMean mean = new TemporalMean(
                allocator.takeFloats(plane.bounds().area()),
                tile,
                columns,
                new float[columns * rows],
                new float[columns * rows]);
        Arrays.fill(mean.samples, 0);
        float[] own = new float[(tile + 2 * MARGIN) * (tile + 2 * MARGIN) + DetectionKernels.SLACK];
        TileMerger merger = new TileMerger(tile + 2 * MARGIN, grain);
        float[][] inner =
                mean.shares(new Box(0, 0, tile + 2 * MARGIN, tile + 2 * MARGIN), new Box(0, 0, 4 * tile, 4 * tile));
        for (int i = 0; i < mean.variances.length; i++) {
            Box box = new Box(i % columns * tile, i / columns * tile, tile, tile).grown(MARGIN);
            plane.window(box, 0, 0, own);
            mean.variances[i] = grain.varianceAt(merger.mean(own)) + 1e-3f;
            mean.kept[i] = merger.merge(own, box, neighbours, mean.variances[i]);
            mean.add(
                    own,
                    box,
                    plane.bounds(),
                    plane.bounds().clippedTo(box.grown(MARGIN)).equals(box.grown(MARGIN))
                            ? inner
                            : mean.shares(box, plane.bounds()));
        }
        return mean;
    }

    private void add(float[] values, Box box, Box frame, float[][] shares) {
        Box part = box.clippedTo(frame);
        for (int y = part.y(); y < part.bottom(); y++) {
            RowKernels.BEST.addProducts(
                    shares[y - box.y()],
                    values,
                    box.index(box.x(), y),
                    samples,
                    frame.index(box.x(), y),
                    part.x() - box.x(),
                    part.right() - box.x());
        }
    }

    private float[][] shares(Box box, Box frame) {
        float[][] shares = new float[box.height()][box.width()];
        float[] across = new float[box.width()];
        for (int x = 0; x < across.length; x++) {
            across[x] = share(box.x() + x, box.x(), frame.width());
        }
        for (int y = 0; y < box.height(); y++) {
            Kernels.BEST.addScaled(across, 0, share(box.y() + y, box.y(), frame.height()), shares[y], 0, across.length);
        }
        return shares;
    }

    /** A tile's share of a row or a column. It has all of those that no other tile has. */
    private float share(int place, int start, int size) {
        float rising = start < 0 ? 1 : (place - start + 0.5f) / (2 * MARGIN);
        float falling = start + MARGIN + tile >= size ? 1 : (start + tile + 2 * MARGIN - place - 0.5f) / (2 * MARGIN);
        return Math.min(1, Math.min(rising, falling));
    }

    int tileAt(int x, int y) {
        int shift = Integer.numberOfTrailingZeros(tile);
        return (y >> shift) * columns + (x >> shift);
    }
}
