package dev.reelmend.segment;

import dev.reelmend.picture.FloatKernels;
import dev.reelmend.picture.FloatKernels.InputRuns;
import java.util.Arrays;

/**
 * The fitted numbers of one layer.
 *
 * @param weights in the order that {@link FloatKernels#multiply} takes
 */
public record NetworkLayer(float[] weights, float[] biases) {
    /** Whether a layer's negative outputs are set to zero. */
    public enum Activation {
        RECTIFIED,
        LINEAR;

        void apply(float[] values, int start, int count) {
            if (this == RECTIFIED) {
                FloatKernels.BEST.rectify(values, start, count);
            }
        }
    }

    /** Takes for each input in turn a weight for each output. Outputs that are always zero fill up the last group. */
    static NetworkLayer byInput(float[] weights, float[] biases) {
        int group = FloatKernels.OUTPUT_GROUP;
        int inputs = weights.length / biases.length;
        int outputs = (biases.length + group - 1) / group * group;
        float[] grouped = new float[inputs * outputs];
        for (int first = 0; first < outputs; first += group) {
            for (int input = 0; input < inputs; input++) {
                System.arraycopy(
                        weights,
                        input * biases.length + first,
                        grouped,
                        first * inputs + input * group,
                        Math.min(group, biases.length - first));
            }
        }
        return new NetworkLayer(grouped, Arrays.copyOf(biases, outputs));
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

    /** Adds this layer's products to outputs that have been begun. Each input lies at its tap from the position. */
    void addTo(float[] to, int at, float[] from, int[] positions, int count, int[] taps) {
        FloatKernels.BEST.multiply(from, positions, count, taps, weights, to, at);
    }

    /** The same for some inputs that lie one after another. */
    void addTo(float[] to, int at, InputRuns from) {
        FloatKernels.BEST.multiplyRuns(from, weights, outputs(), to, at);
    }

    /** Applies the layer to positions that lie one after another. The count is in whole groups. */
    void apply(float[] from, int count, Activation activation, float[] to) {
        apply(from, multiples(inputs(), count), activation, to);
    }

    private void apply(float[] from, int[] positions, Activation activation, float[] to) {
        begin(to, 0, positions.length);
        addTo(to, 0, new InputRuns(from, positions, positions.length, 0, 0, inputs()));
        activation.apply(to, 0, positions.length * outputs());
    }

    /** The outputs for one set of inputs. */
    public float[] of(float[] inputs, Activation activation) {
        float[] outputs = new float[FloatKernels.POSITION_GROUP * outputs()];
        apply(inputs, new int[FloatKernels.POSITION_GROUP], activation, outputs);
        return Arrays.copyOf(outputs, outputs());
    }

    private static int[] multiples(int step, int count) {
        int[] multiples = new int[count];
        for (int i = 0; i < count; i++) {
            multiples[i] = i * step;
        }
        return multiples;
    }
}
