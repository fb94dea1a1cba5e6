package dev.reelmend.segment;

import dev.reelmend.picture.Kernels;
import java.util.Arrays;

/** A picture, or the outputs of a layer, with every place computed. Each place's channels lie together, inside a border of zeros. */
public final class DenseMap {
    private static final int BORDER = 2;

    private final int width;
    private final int height;
    private final int channels;
    private final int stride;
    private final float[] values;

    public DenseMap(int width, int height, int channels) {
        this.width = width;
        this.height = height;
        this.channels = channels;
        stride = (NetworkLayer.inWholeGroups(width) + 2 * BORDER) * channels;
        values = new float[stride * (height + 2 * BORDER)];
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
    public DenseMap convolved(NetworkLayer layer, float floor) {
        return convolved(layer, 1, 1, floor);
    }

    /** Applies a layer at every {@code step}th place, with its window's places {@code dilation} apart. A window of more than one place begins one of them early. */
    public DenseMap convolved(NetworkLayer layer, int step, int dilation, float floor) {
        int side = (int) Math.round(Math.sqrt(layer.inputs() / (double) channels));
        int early = side == 1 ? 0 : dilation;
        int[] taps = new int[layer.inputs()];
        Arrays.setAll(
                taps,
                tap -> dilation * (tap / channels / side * stride + tap / channels % side * channels) + tap % channels);
        DenseMap result = new DenseMap(width / step, height / step, layer.outputs());
        int[] positions = new int[NetworkLayer.inWholeGroups(result.width)];
        for (int y = 0; y < result.height; y++) {
            for (int x = 0; x < positions.length; x++) {
                positions[x] = index(step * Math.min(x, result.width - 1) - early, step * y - early);
            }
            layer.begin(result.values, result.index(0, y), positions.length);
            layer.addTo(result.values, result.index(0, y), values, positions, positions.length, taps, floor);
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
        for (int i = 0; i < values.length; i++) {
            values[i] = (values[i] + Math.abs(values[i])) / 2;
        }
        return this;
    }
}
