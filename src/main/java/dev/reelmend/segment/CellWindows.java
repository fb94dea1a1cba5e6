package dev.reelmend.segment;

import static dev.reelmend.segment.DamageMap.CELL;

import dev.reelmend.segment.DamageNetwork.Tap;
import java.util.BitSet;
import java.util.List;

/** Copies the features in and around some cells side by side, so that a tap has the same offset at every pixel, even at a block's edge. */
@SuppressWarnings("EnumOrdinal") // The features are stored in their order.
final class CellWindows {
    /** How far from a pixel a tap may read. */
    static final int REACH = 2;

    private static final int SIDE = CELL + 2 * REACH;
    private static final int AREA = SIDE * SIDE;
    private static final int SIZE = AREA * Feature.values().length;

    private final FeaturePlanes planes;
    private final float[] values;

    /** The pairs of values in a window that some tap reads. */
    private final int[] needed;

    private final int[] places = new int[AREA];

    CellWindows(FeaturePlanes planes, int cells, int[] needed) {
        this.planes = planes;
        this.needed = needed;
        values = new float[cells * SIZE];
    }

    /** The pairs that are read by some taps at each pixel, and by others at the first pixel of each square. */
    static int[] neededFor(List<Tap> atPixels, List<Tap> atSquares) {
        BitSet needed = new BitSet();
        for (int pixel = 0; pixel < CELL * CELL; pixel++) {
            for (int offset : offsets(atPixels)) {
                needed.set(place(0, pixel) + offset);
            }
            for (int offset : offsets(atSquares)) {
                needed.set(place(0, pixel / 4 * 4) + offset);
            }
        }
        return needed.stream().map(index -> index & ~1).distinct().toArray();
    }

    /** Where some taps lie, relative to a pixel's {@link #place}. */
    static int[] offsets(List<Tap> taps) {
        return taps.stream()
                .mapToInt(tap -> offset(tap.feature(), tap.dx(), tap.dy()))
                .toArray();
    }

    static int offset(Feature feature, int dx, int dy) {
        return feature.ordinal() * AREA + dy * SIDE + dx;
    }

    /** Takes a pixel's number in its cell. */
    static int place(int window, int pixel) {
        return window * SIZE + (REACH + DamageMap.yWithin(pixel)) * SIDE + REACH + DamageMap.xWithin(pixel);
    }

    float[] values() {
        return values;
    }

    void load(int window, int column, int row) {
        // A pair begins at an even pixel, so it lies within one block.
        for (int i = 0; i < AREA; i += 2) {
            places[i] = planes.place(CELL * column - REACH + (i & (SIDE - 1)), CELL * row - REACH + (i >> 3));
        }
        float[] samples = planes.samples();
        for (int pair : needed) {
            int from = places[pair & (AREA - 1)] + (pair >> 6) * FeaturePlanes.AREA;
            values[window * SIZE + pair] = samples[from];
            values[window * SIZE + pair + 1] = samples[from + 1];
        }
    }
}
