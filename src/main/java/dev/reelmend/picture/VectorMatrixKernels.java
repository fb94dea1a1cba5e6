package dev.reelmend.picture;

import static dev.reelmend.picture.FloatKernels.OUTPUT_GROUP;
import static dev.reelmend.picture.FloatKernels.POSITION_GROUP;
import static dev.reelmend.picture.VectorKernels.FLOATS;
import static dev.reelmend.picture.VectorKernels.FLOAT_LANES;

import dev.reelmend.picture.FloatKernels.InputRuns;
import jdk.incubator.vector.FloatVector;

/** The matrix products of {@link VectorFloatKernels}. Each takes four positions by two vectors of outputs, since more sums than eight do not stay in registers. */
final class VectorMatrixKernels {
    private VectorMatrixKernels() {}

    static void multiply(float[] from, int[] positions, int count, int[] taps, float[] weights, float[] to, int at) {
        int outputs = weights.length / taps.length;
        for (int output = 0; output < outputs; output += 2 * FLOAT_LANES) {
            int start = output / OUTPUT_GROUP * OUTPUT_GROUP * taps.length + output % OUTPUT_GROUP;
            for (int i = 0; i < count; i += POSITION_GROUP) {
                scattered(from, positions, i, taps, weights, start, outputs, to, at + i * outputs + output);
            }
        }
    }

    private static void scattered(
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
        for (int i = 0; i < taps.length; i++) {
            int offset = taps[i];
            FloatVector w0 = FloatVector.fromArray(FLOATS, weights, start + OUTPUT_GROUP * i);
            FloatVector w1 = FloatVector.fromArray(FLOATS, weights, start + OUTPUT_GROUP * i + FLOAT_LANES);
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

    static void multiplyRuns(InputRuns from, float[] weights, int outputs, float[] to, int at) {
        int inputs = weights.length / outputs;
        for (int output = 0; output < outputs; output += 2 * FLOAT_LANES) {
            int start = (output / OUTPUT_GROUP * inputs + from.first()) * OUTPUT_GROUP + output % OUTPUT_GROUP;
            for (int i = 0; i < from.count(); i += POSITION_GROUP) {
                consecutive(from, i, weights, start, outputs, to, at + i * outputs + output);
            }
        }
    }

    private static void consecutive(
            InputRuns runs, int first, float[] weights, int start, int outputs, float[] to, int at) {
        float[] from = runs.values();
        int p0 = runs.positions()[first] + runs.shift();
        int p1 = runs.positions()[first + 1] + runs.shift();
        int p2 = runs.positions()[first + 2] + runs.shift();
        int p3 = runs.positions()[first + 3] + runs.shift();
        FloatVector a0 = FloatVector.fromArray(FLOATS, to, at);
        FloatVector a1 = FloatVector.fromArray(FLOATS, to, at + FLOAT_LANES);
        FloatVector b0 = FloatVector.fromArray(FLOATS, to, at + outputs);
        FloatVector b1 = FloatVector.fromArray(FLOATS, to, at + outputs + FLOAT_LANES);
        FloatVector c0 = FloatVector.fromArray(FLOATS, to, at + 2 * outputs);
        FloatVector c1 = FloatVector.fromArray(FLOATS, to, at + 2 * outputs + FLOAT_LANES);
        FloatVector d0 = FloatVector.fromArray(FLOATS, to, at + 3 * outputs);
        FloatVector d1 = FloatVector.fromArray(FLOATS, to, at + 3 * outputs + FLOAT_LANES);
        for (int i = 0, length = runs.length(); i < length; i++) {
            FloatVector w0 = FloatVector.fromArray(FLOATS, weights, start + OUTPUT_GROUP * i);
            FloatVector w1 = FloatVector.fromArray(FLOATS, weights, start + OUTPUT_GROUP * i + FLOAT_LANES);
            FloatVector input = FloatVector.broadcast(FLOATS, from[p0 + i]);
            a0 = w0.fma(input, a0);
            a1 = w1.fma(input, a1);
            input = FloatVector.broadcast(FLOATS, from[p1 + i]);
            b0 = w0.fma(input, b0);
            b1 = w1.fma(input, b1);
            input = FloatVector.broadcast(FLOATS, from[p2 + i]);
            c0 = w0.fma(input, c0);
            c1 = w1.fma(input, c1);
            input = FloatVector.broadcast(FLOATS, from[p3 + i]);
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
}
