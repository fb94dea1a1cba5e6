package dev.reelmend.segment;

import dev.reelmend.picture.FloatKernels;
import dev.reelmend.picture.FloatKernels.SparseInputs;
import dev.reelmend.picture.PlaneAllocator;
import java.util.Arrays;

/**
 * The outputs of a layer over a grid, inside a border. Most are zero, because the layer is rectified and is computed at
 * some places only, so they are stored as a list of the others, place by place.
 */
final class ActivationMap {
    /** Gives the outputs of some places of a row, before they are rectified. */
    @FunctionalInterface
    interface RowSource {
        /** Writes the outputs of each place together. The array has room for whole groups of positions. */
        void write(int[] columns, int y, float[] to);
    }

    /** Layers have their outputs in multiples of this. */
    private static final int GROUP = FloatKernels.OUTPUT_GROUP / 2;

    private final Places places;
    private final int channels;
    private final int stride;

    /** Where each place's entries begin. They end where those of the next begin. */
    private final int[] starts;

    /** For each entry, its place times the channels, plus its channel, modulo 65536. */
    private final short[] indices;

    private final float[] values;

    /** Computes a map row by row. The floor is {@link NetworkLayer#RECTIFIED} or {@link NetworkLayer#LINEAR}. */
    ActivationMap(Places places, int channels, float floor, RowSource source, PlaneAllocator owner) {
        this.places = places;
        this.channels = channels;
        stride = places.width() + 2;
        starts = owner.takeInts(stride * (places.height() + 2) + 1);
        // The pool keeps arrays by their length, so only a few lengths are used.
        int capacity = 2 * Integer.highestOneBit(Math.max(1 << 15, places.count() * channels));
        indices = owner.take(capacity);
        values = owner.takeFloats(capacity);
        float[] row = new float[NetworkLayer.inWholeGroups(places.width()) * channels];
        int count = 0;
        int done = 0;
        for (int y = 0; y < places.height(); y++) {
            int[] columns = places.columns(y);
            if (columns.length > 0) {
                source.write(columns, y, row);
                int end = place(columns[columns.length - 1], y) + 1;
                count = appendRow(row, columns, y, floor, done, count);
                done = end;
            }
        }
        Arrays.fill(starts, done, starts.length, count);
    }

    /** Takes how many places and entries are stored so far, and returns the entries after this row. */
    private int appendRow(float[] row, int[] columns, int y, float floor, int placesDone, int entries) {
        int count = entries;
        int done = placesDone;
        for (int i = 0; i < columns.length; i++) {
            int place = place(columns[i], y);
            while (done <= place) {
                starts[done++] = count;
            }
            for (int k = 0; k < channels; k += GROUP) {
                count = append(
                        row, i * channels + k, place * channels + k, floor == NetworkLayer.RECTIFIED ? 1 : 0, count);
            }
        }
        return count;
    }

    /** Appends a group of outputs, dropping those that are not positive if asked. A branch would mostly be mispredicted. */
    private int append(float[] row, int start, int firstIndex, int dropping, int entries) {
        float[] kept = values;
        short[] keptIndices = indices;
        int count = entries;
        for (int k = 0; k < GROUP; k++) {
            float value = row[start + k];
            kept[count] = value;
            keptIndices[count] = (short) (firstIndex + k);
            count += 1 - ((Float.floatToRawIntBits(value) - 1) >>> 31 & dropping);
        }
        return count;
    }

    Places places() {
        return places;
    }

    int channels() {
        return channels;
    }

    int place(int x, int y) {
        return (y + 1) * stride + x + 1;
    }

    /** The places of this map that hold some places of a map at another level. */
    int[] placesOver(int[] columns, int y, int level) {
        int[] result = new int[columns.length];
        for (int i = 0; i < columns.length; i++) {
            result[i] = place(columns[i] << level >> places.level(), y << level >> places.level());
        }
        return result;
    }

    /** Adds a layer's products to outputs that have been begun. Its window has one or three places a side. */
    void addProducts(NetworkLayer layer, int[] centres, float[] to) {
        int side = layer.inputs() == channels ? 1 : 3;
        int[] spans = new int[3 * side * centres.length];
        for (int i = 0, at = 0; i < centres.length; i++) {
            for (int row = 0; row < side; row++) {
                int first = centres[i] + (row - side / 2) * stride - side / 2;
                spans[at++] = starts[first];
                spans[at++] = starts[first + side];
                spans[at++] = (row * side - first) * channels;
            }
        }
        FloatKernels.BEST.multiplySparse(
                new SparseInputs(indices, values, spans, side, centres.length), layer.weights(), layer.outputs(), to);
    }

    /** Adds the outputs of some places to those in an array. */
    void addValues(int[] chosen, float[] to) {
        for (int i = 0; i < chosen.length; i++) {
            int shift = chosen[i] * channels;
            for (int entry = starts[chosen[i]], end = starts[chosen[i] + 1]; entry < end; entry++) {
                to[i * channels + (char) (indices[entry] - shift)] += values[entry];
            }
        }
    }
}
