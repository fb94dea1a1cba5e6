package dev.reelmend.segment;

import dev.reelmend.picture.FloatKernels;
import dev.reelmend.picture.FloatKernels.SparseInputs;

/**
 * The fitted numbers of one layer.
 *
 * @param weights in the order that {@link FloatKernels#multiply} takes
 */
public record NetworkLayer(float[] weights, float[] biases) {
    /** The floor of a layer that is rectified, and of one that is not. */
    public static final float RECTIFIED = 0;

    public static final float LINEAR = Float.NEGATIVE_INFINITY;

    /** Takes for each input in turn a weight for each output. */
    static NetworkLayer byInput(float[] weights, float[] biases) {
        float[] grouped = new float[weights.length];
        NetworkLayer layer = new NetworkLayer(grouped, biases);
        for (int i = 0; i < weights.length; i++) {
            grouped[layer.index(i / biases.length, i % biases.length)] = weights[i];
        }
        return layer;
    }

    private int index(int input, int output) {
        int first = output / FloatKernels.OUTPUT_GROUP * FloatKernels.OUTPUT_GROUP;
        return first * inputs() + input * Math.min(FloatKernels.OUTPUT_GROUP, outputs() - first) + output - first;
    }

    int outputs() {
        return biases.length;
    }

    int inputs() {
        return weights.length / biases.length;
    }

    /** The smallest number of positions that the kernel takes and that holds so many. */
    static int inWholeGroups(int count) {
        return (count + FloatKernels.POSITION_GROUP - 1) / FloatKernels.POSITION_GROUP * FloatKernels.POSITION_GROUP;
    }

    /** Sets the outputs of some positions to the biases. */
    void begin(float[] to, int at, int count) {
        System.arraycopy(biases, 0, to, at, outputs());
        for (int done = outputs(), all = count * outputs(); done < all; done *= 2) {
            System.arraycopy(to, at, to, at + done, Math.min(done, all - done));
        }
    }

    /** Adds this layer's products to outputs that have been begun. */
    void addTo(float[] to, int at, float[] from, int[] positions, int count, int[] taps, float floor) {
        FloatKernels.BEST.multiply(from, positions, count, taps, weights, floor, to, at);
    }

    /** Applies the layer to inputs that lie one after another. The count is in whole groups. */
    void apply(float[] from, int count, float floor, float[] to) {
        begin(to, 0, count);
        addTo(to, 0, from, multiples(inputs(), count), count, multiples(1, inputs()), floor);
    }

    /** The outputs for one set of inputs. */
    public float[] of(float[] inputs, float floor) {
        float[] outputs = biases.clone();
        if (outputs.length % (FloatKernels.OUTPUT_GROUP / 2) == 0) {
            short[] indices = new short[inputs.length];
            for (int i = 0; i < indices.length; i++) {
                indices[i] = (short) i;
            }
            SparseInputs all = new SparseInputs(indices, inputs, new int[] {0, inputs.length, 0}, 1, 1);
            FloatKernels.BEST.multiplySparse(all, weights, outputs.length, outputs);
        } else {
            for (int i = 0; i < weights.length; i++) {
                outputs[i % outputs.length] +=
                        inputs[i / outputs.length] * weights[index(i / outputs.length, i % outputs.length)];
            }
        }
        for (int k = 0; k < outputs.length; k++) {
            outputs[k] = Math.max(floor, outputs[k]);
        }
        return outputs;
    }

    static int[] multiples(int step, int count) {
        int[] multiples = new int[count];
        for (int i = 0; i < count; i++) {
            multiples[i] = i * step;
        }
        return multiples;
    }
}
