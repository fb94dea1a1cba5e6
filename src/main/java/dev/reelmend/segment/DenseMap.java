package dev.reelmend.segment;

import dev.reelmend.picture.FloatKernels.InputRuns;
import dev.reelmend.picture.Kernels;
import dev.reelmend.picture.PlaneAllocator;
import dev.reelmend.segment.NetworkLayer.Activation;
import java.util.Arrays;

/** A picture, or the outputs of a layer, with every place computed. Each place's channels lie together, inside a border of zeros. */
public final class DenseMap {
    private static final int BORDER = 2;

    private final int width;
    private final int height;
    private final int channels;
    private final int stride;
    private final float[] values;
    private final PlaneAllocator owner;

    /** The places may hold anything, for a caller that writes them all. Maps that are made from this one have the same owner. */
    public DenseMap(int width, int height, int channels, PlaneAllocator owner) {
        this.owner = owner;
        this.width = width;
        this.height = height;
        this.channels = channels;
        stride = (NetworkLayer.inWholeGroups(width) + 2 * BORDER) * channels;
        values = owner.takeAtLeast(size());
        for (int y = 0; y <= height; y++) {
            Arrays.fill(values, y == 0 ? 0 : index(width, y - 1), y == height ? size() : index(0, y), 0);
        }
    }

    /** How much of the {@link #values} is used. */
    public int size() {
        return stride * (height + 2 * BORDER);
    }

    public int width() {
        return width;
    }

    public int height() {
        return height;
    }

    /** The backing array. Address it through {@link #index}. */
    public float[] values() {
        return values;
    }

    /** Where a place's first channel lies. */
    public int index(int x, int y) {
        return (y + BORDER) * stride + (x + BORDER) * channels;
    }

    public float get(int x, int y, int channel) {
        return values[index(x, y) + channel];
    }

    /** Applies a layer whose window is one or three places a side. */
    public DenseMap convolved(NetworkLayer layer, Activation activation) {
        return convolved(layer, 1, 1, activation);
    }

    /** Applies a layer at every {@code step}th place, with its window's places {@code dilation} apart. A window of more than one place begins one of them early. */
    public DenseMap convolved(NetworkLayer layer, int step, int dilation, Activation activation) {
        int side = (int) Math.round(Math.sqrt(layer.inputs() / (double) channels));
        int early = side == 1 ? 0 : dilation;
        // Each row of a window is one run of inputs, unless its places lie apart.
        int together = dilation == 1 ? side : 1;
        DenseMap result = new DenseMap(width / step, height / step, layer.outputs(), owner);
        int[] positions = new int[NetworkLayer.inWholeGroups(result.width)];
        for (int y = 0; y < result.height; y++) {
            for (int x = 0; x < positions.length; x++) {
                positions[x] = index(step * Math.min(x, result.width - 1) - early, step * y - early);
            }
            layer.begin(result.values, result.index(0, y), positions.length);
            for (int place = 0; place < side * side; place += together) {
                int shift = dilation * (place / side * stride + place % side * channels);
                layer.addTo(
                        result.values,
                        result.index(0, y),
                        new InputRuns(
                                values, positions, positions.length, shift, place * channels, together * channels));
            }
            activation.apply(result.values, result.index(0, y), result.width * result.channels);
            Arrays.fill(result.values, result.index(result.width, y), result.index(positions.length, y), 0);
        }
        return result;
    }

    /** Adds a map of the same size or of half the size, in place. */
    public DenseMap plus(DenseMap other) {
        int shift = other.width == width ? 0 : 1;
        float[] row = new float[width * channels];
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width && (y >> shift << shift) == y; x++) {
                System.arraycopy(other.values, other.index(x >> shift, y >> shift), row, x * channels, channels);
            }
            Kernels.BEST.addScaled(row, 0, 1, values, index(0, y), row.length);
        }
        return this;
    }

    /** Sets the negative values to zero, in place. */
    public DenseMap rectified() {
        Activation.RECTIFIED.apply(values, 0, size());
        return this;
    }
}
