package dev.reelmend.correct.grain;

import dev.reelmend.picture.Box;
import dev.reelmend.picture.DetectionKernels;
import dev.reelmend.picture.FloatKernels;
import dev.reelmend.picture.FloatRows;
import dev.reelmend.picture.Kernels;
import dev.reelmend.picture.Plane;
import dev.reelmend.picture.PlaneAllocator;
import java.util.Arrays;
import java.util.List;

/**
 * Averages a plane with its neighbours along the motion, tile by tile. The tiles overlap, and are blended. Rows are made from the top as they
 * are asked for, and only the latest are kept, so that they stay in the cache.
 */
final class TemporalMean {
    /** A tile is judged with this many samples around it, and blended with its neighbours over them. A large one has enough of its own. */
    private static final int WIDE_MARGIN = 4;

    private static final int NARROW_MARGIN = 2;
    private static final int LARGE_SIDE = 40;

    /** So many rows above the latest one can still be read. */
    private static final int HISTORY = 12;

    private final Plane plane;
    private final List<Neighbour> neighbours;
    private final GrainSpectrum grain;
    private final int margin;
    private final int tile;
    private final int columns;
    private final TileMerger merger;
    private final float[] own;
    private final int stride;
    private final float[] rows;

    /** The weights for blending a tile, by which edges of the plane it touches. */
    private final float[][] shares = new float[16][];

    /** For each tile, the variance of the grain that it had, and the fraction of that which is left. */
    private final float[] variances;

    private final float[] kept;

    /** The top of the first row of tiles that is not done. */
    private int top;

    /** The side of a tile with its margin is a multiple of eight. */
    TemporalMean(Plane plane, List<Neighbour> neighbours, GrainSpectrum grain, int side, PlaneAllocator allocator) {
        this.plane = plane;
        this.neighbours = neighbours;
        this.grain = grain;
        margin = side >= LARGE_SIDE ? NARROW_MARGIN : WIDE_MARGIN;
        tile = side - 2 * margin;
        columns = (plane.width() - 1) / tile + 1;
        variances = new float[columns * ((plane.height() - 1) / tile + 1)];
        kept = new float[variances.length];
        merger = new TileMerger(side(), grain);
        own = new float[side() * side() + DetectionKernels.SLACK];
        stride = columns * tile + 2 * margin;
        rows = allocator.takeFloats(stride * (HISTORY + side()));
        Arrays.fill(rows, 0);
    }

    private int side() {
        return tile + 2 * margin;
    }

    float[] samples() {
        return rows;
    }

    /** Returns where a row begins among the {@link #samples}. That holds until a later row is asked for. */
    int rowStart(int y) {
        while (top < plane.height() && top - margin <= y) {
            mergeRowOfTiles();
        }
        return (y - (top - tile - margin - HISTORY)) * stride + margin;
    }

    private void mergeRowOfTiles() {
        System.arraycopy(rows, tile * stride, rows, 0, rows.length - tile * stride);
        Arrays.fill(rows, rows.length - tile * stride, rows.length, 0);
        for (int x = 0; x < plane.width(); x += tile) {
            int i = tileAt(x, top);
            Box box = new Box(x - margin, top - margin, side(), side());
            plane.window(box, own);
            variances[i] = grain.varianceAt(merger.mean(own)) + 1e-3f;
            kept[i] = merger.merge(own, box, neighbours, variances[i], sharesAt(x));
            FloatRows sums = new FloatRows(rows, HISTORY * stride + x, stride);
            FloatKernels.BEST.combine(sums, 1, new FloatRows(merger.means(), 0, side()), 1, 0, sums, side(), side());
        }
        top += tile;
    }

    private float[] sharesAt(int x) {
        int across = edges(x, plane.width());
        int down = edges(top, plane.height());
        if (shares[4 * down + across] == null) {
            float[] line = new float[side()];
            for (int i = 0; i < line.length; i++) {
                line[i] = share(i, across);
            }
            float[] all = new float[side() * side()];
            for (int y = 0; y < side(); y++) {
                Kernels.BEST.addScaled(line, 0, share(y, down), all, y * side(), side());
            }
            shares[4 * down + across] = all;
        }
        return shares[4 * down + across];
    }

    /** 1 for the first tile of a row or a column, plus 2 for the last. */
    private int edges(int start, int size) {
        return (start == 0 ? 1 : 0) + (start + tile >= size ? 2 : 0);
    }

    /** A tile's share of a row or a column. It has all of those that no other tile has. */
    private float share(int place, int edges) {
        float rising = edges % 2 == 1 ? 1 : (place + 0.5f) / (2 * margin);
        float falling = edges >= 2 ? 1 : (side() - place - 0.5f) / (2 * margin);
        return Math.min(1, Math.min(rising, falling));
    }

    int tileAt(int x, int y) {
        return y / tile * columns + x / tile;
    }

    float variance(int index) {
        return variances[index];
    }

    float kept(int index) {
        return kept[index];
    }
}
