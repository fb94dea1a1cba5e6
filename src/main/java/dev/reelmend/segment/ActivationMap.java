package dev.reelmend.segment;

import dev.reelmend.picture.Box;
import dev.reelmend.picture.FloatKernels;
import dev.reelmend.picture.PlaneAllocator;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;

/**
 * The outputs of a layer over a grid, inside a border. The outputs of one place lie together. A layer may be computed
 * in the active blocks only, and is zero elsewhere.
 */
final class ActivationMap {
    final int width;
    final int height;
    final int channels;
    final float[] values;

    /** The base-2 logarithm of the pixels between places. */
    private final int level;

    /** The places that have values. */
    private final List<Box> areas;

    /** In values. A row has room for whole groups of positions. */
    private final int stride;

    /** A map of the active blocks, or of the whole frame.  */
    ActivationMap(ActiveBlocks active, int level, boolean sparse, int channels, PlaneAllocator owner) {
        Box all = active.bounds().subsampled(level, level);
        width = all.width();
        height = all.height();
        this.level = level;
        this.channels = channels;
        areas = sparse
                ? active.runs().stream()
                        .map(run -> run.subsampled(level, level))
                        .toList()
                : List.of(all);
        stride = (width + FloatKernels.POSITION_GROUP + 1) * channels;
        values = owner.takeFloats(Math.multiplyExact(stride, height + 2));
        // From the third level on, maps feed layers that run everywhere, and are small enough to clear whole.
        if (level < 3) {
            for (Box run : active.border()) {
                Box box = run.subsampled(level, level).clippedTo(all.grown(1));
                for (int y = box.y(); y < box.bottom(); y++) {
                    Arrays.fill(values, index(box.x(), y), index(box.right(), y), 0);
                }
            }
        } else {
            Arrays.fill(values, 0);
        }
    }

    int index(int x, int y) {
        return (y + 1) * stride + (x + 1) * channels;
    }

    List<Box> areas() {
        return areas;
    }

    /** Where the inputs of a square window lie, relative to its centre. */
    int[] window(int side) {
        int[] taps = new int[side * side * channels];
        for (int i = 0; i < taps.length; i++) {
            taps[i] = (i / (side * channels) - side / 2) * stride + i % (side * channels) - side / 2 * channels;
        }
        return taps;
    }

    /** Computes this map. The function gives where in the source array the inputs of a place lie. */
    void compute(NetworkLayer layer, float[] from, IntBinaryOperator source, int[] taps, float floor) {
        int[] positions = new int[NetworkLayer.inWholeGroups(width)];
        for (Box area : areas) {
            int count = NetworkLayer.inWholeGroups(area.width());
            for (int y = area.y(); y < area.bottom(); y++) {
                int start = source.applyAsInt(area.x(), y);
                int step = source.applyAsInt(area.x() + 1, y) - start;
                for (int i = 0; i < count; i++) {
                    positions[i] = start + step * Math.min(i, area.width() - 1);
                }
                int at = index(area.x(), y);
                layer.begin(values, at, count);
                layer.addTo(values, at, from, positions, count, taps, floor);
                Arrays.fill(values, index(area.right(), y), at + count * channels, 0);
            }
        }
    }

    /** Computes this map by convolving one of the same or twice the size, with a window of one or three places a side. */
    void convolve(ActivationMap source, NetworkLayer layer, float floor) {
        int shift = level - source.level;
        int[] taps = source.window(layer.inputs() == source.channels ? 1 : 3);
        compute(layer, source.values, (x, y) -> source.index(x << shift, y << shift), taps, floor);
    }

    int level() {
        return level;
    }

    /** Adds a map of half the size, each of whose places covers four of these. */
    void addDoubled(ActivationMap coarse) {
        float[] row = new float[width * channels];
        for (Box area : areas) {
            for (int y = area.y(); y < area.bottom(); y++) {
                for (int i = 0; i < area.width() && (y % 2 == 0 || y == area.y()); i++) {
                    System.arraycopy(
                            coarse.values, coarse.index((area.x() + i) / 2, y / 2), row, i * channels, channels);
                }
                int at = index(area.x(), y);
                FloatKernels.BEST.combine(values, at, 1, row, 0, 1, 0, values, at, area.width() * channels);
            }
        }
    }
}
