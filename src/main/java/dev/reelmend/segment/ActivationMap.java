package dev.reelmend.segment;

import dev.reelmend.picture.FloatKernels.InputRuns;
import dev.reelmend.picture.Kernels;
import dev.reelmend.picture.PlaneAllocator;
import dev.reelmend.segment.NetworkLayer.Activation;
import java.util.Arrays;

/** The outputs of a layer at some {@link Places}. All other places count as zero. Each place's channels lie together. */
final class ActivationMap {
    /** Gives the outputs of some places of a row, before they are rectified. */
    @FunctionalInterface
    interface RowSource {
        /** Writes the outputs of each place together. The array has room for whole groups of positions. */
        void write(int[] columns, int y, float[] to);
    }

    private final Places places;
    private final int channels;
    private final float[] values;

    /** Computes a map row by row. */
    ActivationMap(Places places, int channels, Activation activation, RowSource source, PlaneAllocator owner) {
        this.places = places;
        this.channels = channels;
        values = owner.takeAtLeast(places.start(places.height()) * channels);
        float[] row = new float[NetworkLayer.inWholeGroups(places.width()) * channels];
        int done = 0;
        for (int y = 0; y < places.height(); y++) {
            int[] columns = places.columns(y);
            if (columns.length > 0) {
                source.write(columns, y, row);
                activation.apply(row, 0, columns.length * channels);
                done = store(row, columns, y, done);
            }
        }
        Arrays.fill(values, done, places.start(places.height()) * channels, 0);
    }

    /** Takes how many values are stored so far, and returns how many are after this row. */
    private int store(float[] row, int[] columns, int y, int stored) {
        int done = stored;
        for (int first = 0, end = 1; first < columns.length; first = end++) {
            while (end < columns.length && columns[end] == columns[end - 1] + 1) {
                end++;
            }
            int at = places.slot(columns[first], y) * channels;
            Arrays.fill(values, done, at, 0);
            System.arraycopy(row, first * channels, values, at, (end - first) * channels);
            done = at + (end - first) * channels;
        }
        return done;
    }

    Places places() {
        return places;
    }

    int channels() {
        return channels;
    }

    /** Adds a layer's products to outputs that have been begun, at some places of one row of a grid at any level. */
    void addProducts(NetworkLayer layer, int[] columns, int y, int level, float[] to) {
        int[] rows = new int[columns.length];
        Arrays.fill(rows, y);
        addProducts(layer, columns, rows, level, to);
    }

    /** The same at places in any rows. The layer's window has one or three places a side. */
    void addProducts(NetworkLayer layer, int[] columns, int[] rows, int level, float[] to) {
        int side = layer.inputs() == channels ? 1 : 3;
        int[] positions = new int[NetworkLayer.inWholeGroups(columns.length)];
        for (int k = 0; k < side; k++) {
            for (int i = 0; i < columns.length; i++) {
                int slot = places.slot(own(columns[i], level), own(rows[i], level) + k - side / 2);
                positions[i] = (slot - side / 2) * channels;
            }
            layer.addTo(
                    to, 0, new InputRuns(values, positions, positions.length, 0, k * side * channels, side * channels));
        }
    }

    /** Adds the outputs at some places of one row of a grid at any level to those in an array. */
    void addValues(int[] columns, int y, int level, float[] to) {
        for (int i = 0; i < columns.length; i++) {
            int slot = places.slot(own(columns[i], level), own(y, level));
            Kernels.BEST.addScaled(values, slot * channels, 1, to, i * channels, channels);
        }
    }

    private int own(int coordinate, int level) {
        return coordinate << level >> places.level();
    }
}
