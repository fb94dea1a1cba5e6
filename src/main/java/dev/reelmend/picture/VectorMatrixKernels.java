package dev.reelmend.picture;

import static dev.reelmend.picture.FloatKernels.OUTPUT_GROUP;
import static dev.reelmend.picture.VectorKernels.FLOATS;
import static dev.reelmend.picture.VectorKernels.FLOAT_LANES;

import dev.reelmend.picture.FloatKernels.SparseInputs;
import jdk.incubator.vector.FloatVector;

/** The matrix products of {@link VectorFloatKernels}. */
final class VectorMatrixKernels {
    private VectorMatrixKernels() {}

    static void multiply(
            float[] from, int[] positions, int count, int[] taps, float[] weights, float floor, float[] to, int at) {
        int outputs = weights.length / taps.length;
        int whole = outputs / OUTPUT_GROUP * OUTPUT_GROUP;
        for (int output = 0; output < whole; output += 4 * FLOAT_LANES) {
            int start = output / OUTPUT_GROUP * OUTPUT_GROUP * taps.length + output % OUTPUT_GROUP;
            for (int i = 0; i < count; i += 2) {
                wholeGroup(from, positions, i, taps, weights, start, outputs, to, at + i * outputs + output);
            }
        }
        for (int output = whole; output < outputs; output += 2 * FLOAT_LANES) {
            int start = whole * taps.length + output - whole;
            for (int i = 0; i < count; i += 4) {
                halfGroup(from, positions, i, taps, weights, start, outputs, to, at + i * outputs + output);
            }
        }
        if (floor > Float.NEGATIVE_INFINITY) {
            raise(to, at, count * outputs, floor);
        }
    }

    private static void raise(float[] values, int start, int count, float floor) {
        FloatVector least = FloatVector.broadcast(FLOATS, floor);
        for (int i = start; i < start + count; i += FLOAT_LANES) {
            FloatVector value = FloatVector.fromArray(FLOATS, values, i);
            value.blend(least, value.lt(least)).intoArray(values, i);
        }
    }

    /** Two positions by four vectors of outputs. More sums than eight do not stay in registers. */
    private static void wholeGroup(
            float[] from,
            int[] positions,
            int first,
            int[] taps,
            float[] weights,
            int start,
            int outputs,
            float[] to,
            int at) {
        int p0 = positions[first];
        int p1 = positions[first + 1];
        FloatVector a0 = FloatVector.fromArray(FLOATS, to, at);
        FloatVector a1 = FloatVector.fromArray(FLOATS, to, at + FLOAT_LANES);
        FloatVector a2 = FloatVector.fromArray(FLOATS, to, at + 2 * FLOAT_LANES);
        FloatVector a3 = FloatVector.fromArray(FLOATS, to, at + 3 * FLOAT_LANES);
        FloatVector b0 = FloatVector.fromArray(FLOATS, to, at + outputs);
        FloatVector b1 = FloatVector.fromArray(FLOATS, to, at + outputs + FLOAT_LANES);
        FloatVector b2 = FloatVector.fromArray(FLOATS, to, at + outputs + 2 * FLOAT_LANES);
        FloatVector b3 = FloatVector.fromArray(FLOATS, to, at + outputs + 3 * FLOAT_LANES);
        for (int tap = 0, weight = start; tap < taps.length; tap++, weight += OUTPUT_GROUP) {
            int offset = taps[tap];
            FloatVector w0 = FloatVector.fromArray(FLOATS, weights, weight);
            FloatVector w1 = FloatVector.fromArray(FLOATS, weights, weight + FLOAT_LANES);
            FloatVector w2 = FloatVector.fromArray(FLOATS, weights, weight + 2 * FLOAT_LANES);
            FloatVector w3 = FloatVector.fromArray(FLOATS, weights, weight + 3 * FLOAT_LANES);
            FloatVector input = FloatVector.broadcast(FLOATS, from[p0 + offset]);
            a0 = w0.fma(input, a0);
            a1 = w1.fma(input, a1);
            a2 = w2.fma(input, a2);
            a3 = w3.fma(input, a3);
            input = FloatVector.broadcast(FLOATS, from[p1 + offset]);
            b0 = w0.fma(input, b0);
            b1 = w1.fma(input, b1);
            b2 = w2.fma(input, b2);
            b3 = w3.fma(input, b3);
        }
        a0.intoArray(to, at);
        a1.intoArray(to, at + FLOAT_LANES);
        a2.intoArray(to, at + 2 * FLOAT_LANES);
        a3.intoArray(to, at + 3 * FLOAT_LANES);
        b0.intoArray(to, at + outputs);
        b1.intoArray(to, at + outputs + FLOAT_LANES);
        b2.intoArray(to, at + outputs + 2 * FLOAT_LANES);
        b3.intoArray(to, at + outputs + 3 * FLOAT_LANES);
    }

    /** Four positions by two vectors of outputs. */
    private static void halfGroup(
            float[] from,
            int[] positions,
            int first,
            int[] taps,
            float[] weights,
            int start,
            int outputs,
            float[] to,
            int at) {
        int p0 = positions[first];
        int p1 = positions[first + 1];
        int p2 = positions[first + 2];
        int p3 = positions[first + 3];
        FloatVector a0 = FloatVector.fromArray(FLOATS, to, at);
        FloatVector a1 = FloatVector.fromArray(FLOATS, to, at + FLOAT_LANES);
        FloatVector b0 = FloatVector.fromArray(FLOATS, to, at + outputs);
        FloatVector b1 = FloatVector.fromArray(FLOATS, to, at + outputs + FLOAT_LANES);
        FloatVector c0 = FloatVector.fromArray(FLOATS, to, at + 2 * outputs);
        FloatVector c1 = FloatVector.fromArray(FLOATS, to, at + 2 * outputs + FLOAT_LANES);
        FloatVector d0 = FloatVector.fromArray(FLOATS, to, at + 3 * outputs);
        FloatVector d1 = FloatVector.fromArray(FLOATS, to, at + 3 * outputs + FLOAT_LANES);
        for (int tap = 0, weight = start; tap < taps.length; tap++, weight += OUTPUT_GROUP / 2) {
            int offset = taps[tap];
            FloatVector w0 = FloatVector.fromArray(FLOATS, weights, weight);
            FloatVector w1 = FloatVector.fromArray(FLOATS, weights, weight + FLOAT_LANES);
            FloatVector input = FloatVector.broadcast(FLOATS, from[p0 + offset]);
            a0 = w0.fma(input, a0);
            a1 = w1.fma(input, a1);
            input = FloatVector.broadcast(FLOATS, from[p1 + offset]);
            b0 = w0.fma(input, b0);
            b1 = w1.fma(input, b1);
            input = FloatVector.broadcast(FLOATS, from[p2 + offset]);
            c0 = w0.fma(input, c0);
            c1 = w1.fma(input, c1);
            input = FloatVector.broadcast(FLOATS, from[p3 + offset]);
            d0 = w0.fma(input, d0);
            d1 = w1.fma(input, d1);
        }
        a0.intoArray(to, at);
        a1.intoArray(to, at + FLOAT_LANES);
        b0.intoArray(to, at + outputs);
        b1.intoArray(to, at + outputs + FLOAT_LANES);
        c0.intoArray(to, at + 2 * outputs);
        c1.intoArray(to, at + 2 * outputs + FLOAT_LANES);
        d0.intoArray(to, at + 3 * outputs);
        d1.intoArray(to, at + 3 * outputs + FLOAT_LANES);
    }

    static void multiplySparse(SparseInputs from, float[] weights, int outputs, float[] to) {
        int inputs = weights.length / outputs;
        int whole = outputs / OUTPUT_GROUP * OUTPUT_GROUP;
        for (int output = 0; output < whole; output += 4 * FLOAT_LANES) {
            sparseWholeGroup(
                    from,
                    weights,
                    output / OUTPUT_GROUP * OUTPUT_GROUP * inputs + output % OUTPUT_GROUP,
                    outputs,
                    to,
                    output);
        }
        for (int output = whole; output < outputs; output += 2 * FLOAT_LANES) {
            sparseHalfGroup(from, weights, whole * inputs + output - whole, outputs, to, output);
        }
    }

    /** The sums go back to the array after each span, since the compiler boxes vectors that outlive nested loops. */
    private static void sparseWholeGroup(
            SparseInputs from, float[] weights, int start, int outputs, float[] to, int first) {
        short[] indices = from.indices();
        float[] values = from.values();
        int[] spans = from.spans();
        for (int span = 0, at = first, left = from.spansEach(), all = 3 * left * from.positions();
                span < all;
                span += 3) {
            FloatVector a0 = FloatVector.fromArray(FLOATS, to, at);
            FloatVector a1 = FloatVector.fromArray(FLOATS, to, at + FLOAT_LANES);
            FloatVector a2 = FloatVector.fromArray(FLOATS, to, at + 2 * FLOAT_LANES);
            FloatVector a3 = FloatVector.fromArray(FLOATS, to, at + 3 * FLOAT_LANES);
            int shift = spans[span + 2];
            for (int entry = spans[span], end = spans[span + 1]; entry < end; entry++) {
                int weight = start + OUTPUT_GROUP * (char) (indices[entry] + shift);
                FloatVector input = FloatVector.broadcast(FLOATS, values[entry]);
                a0 = FloatVector.fromArray(FLOATS, weights, weight).fma(input, a0);
                a1 = FloatVector.fromArray(FLOATS, weights, weight + FLOAT_LANES)
                        .fma(input, a1);
                a2 = FloatVector.fromArray(FLOATS, weights, weight + 2 * FLOAT_LANES)
                        .fma(input, a2);
                a3 = FloatVector.fromArray(FLOATS, weights, weight + 3 * FLOAT_LANES)
                        .fma(input, a3);
            }
            a0.intoArray(to, at);
            a1.intoArray(to, at + FLOAT_LANES);
            a2.intoArray(to, at + 2 * FLOAT_LANES);
            a3.intoArray(to, at + 3 * FLOAT_LANES);
            if (--left == 0) {
                left = from.spansEach();
                at += outputs;
            }
        }
    }

    private static void sparseHalfGroup(
            SparseInputs from, float[] weights, int start, int outputs, float[] to, int first) {
        short[] indices = from.indices();
        float[] values = from.values();
        int[] spans = from.spans();
        for (int span = 0, at = first, left = from.spansEach(), all = 3 * left * from.positions();
                span < all;
                span += 3) {
            FloatVector a0 = FloatVector.fromArray(FLOATS, to, at);
            FloatVector a1 = FloatVector.fromArray(FLOATS, to, at + FLOAT_LANES);
            int shift = spans[span + 2];
            for (int entry = spans[span], end = spans[span + 1]; entry < end; entry++) {
                int weight = start + OUTPUT_GROUP / 2 * (char) (indices[entry] + shift);
                FloatVector input = FloatVector.broadcast(FLOATS, values[entry]);
                a0 = FloatVector.fromArray(FLOATS, weights, weight).fma(input, a0);
                a1 = FloatVector.fromArray(FLOATS, weights, weight + FLOAT_LANES)
                        .fma(input, a1);
            }
            a0.intoArray(to, at);
            a1.intoArray(to, at + FLOAT_LANES);
            if (--left == 0) {
                left = from.spansEach();
                at += outputs;
            }
        }
    }
}
