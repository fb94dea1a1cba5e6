package dev.reelmend.picture;

import static dev.reelmend.picture.VectorKernels.FLOATS;
import static dev.reelmend.picture.VectorKernels.FLOAT_LANES;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;

/**
 * The float kernels on the Vector API, under the rules that {@link VectorKernels} gives. They compare and blend, since
 * a vector's own minimum takes several instructions to handle NaN.
 */
final class VectorFloatKernels implements FloatKernels {
    @Override
    public void combine(
            float[] a, int aAt, float p, float[] b, int bAt, float q, float offset, float[] to, int at, int count) {
        for (int i = 0; i < count; i += FLOAT_LANES) {
            FloatVector.fromArray(FLOATS, a, aAt + i)
                    .mul(p)
                    .add(FloatVector.fromArray(FLOATS, b, bAt + i).mul(q))
                    .add(offset)
                    .intoArray(to, at + i);
        }
    }

    @Override
    public void compress(float[] from, int start, float[] to, int at, int count) {
        for (int i = 0; i < count; i += FLOAT_LANES) {
            FloatVector value = FloatVector.fromArray(FLOATS, from, start + i);
            value.div(value.abs().add(KNEE).sqrt()).intoArray(to, at + i);
        }
    }

    @Override
    public void sort(float[] rows, int low, int high, int count) {
        for (int i = 0; i < count; i += FLOAT_LANES) {
            FloatVector a = FloatVector.fromArray(FLOATS, rows, low + i);
            FloatVector b = FloatVector.fromArray(FLOATS, rows, high + i);
            VectorMask<Float> swapped = b.lt(a);
            a.blend(b, swapped).intoArray(rows, low + i);
            b.blend(a, swapped).intoArray(rows, high + i);
        }
    }

    @Override
    public void minmod(float[] rows, int low, int high, float[] to, int at, int count) {
        FloatVector zero = FloatVector.zero(FLOATS);
        for (int i = 0; i < count; i += FLOAT_LANES) {
            FloatVector a = FloatVector.fromArray(FLOATS, rows, low + i);
            FloatVector b = FloatVector.fromArray(FLOATS, rows, high + i);
            zero.blend(b, b.lt(zero)).blend(a, zero.lt(a)).intoArray(to, at + i);
        }
    }

    @Override
    public void ridge(float[] from, int start, int step, float[] to, int at, int count) {
        for (int i = 0; i < count; i += FLOAT_LANES) {
            FloatVector a = FloatVector.fromArray(FLOATS, from, start + i - 2 * step);
            FloatVector b = FloatVector.fromArray(FLOATS, from, start + i - step);
            FloatVector c = FloatVector.fromArray(FLOATS, from, start + i + step);
            FloatVector d = FloatVector.fromArray(FLOATS, from, start + i + 2 * step);
            VectorMask<Float> before = b.lt(a);
            VectorMask<Float> after = d.lt(c);
            FloatVector lowBefore = a.blend(b, before);
            FloatVector highBefore = b.blend(a, before);
            FloatVector lowAfter = c.blend(d, after);
            FloatVector highAfter = d.blend(c, after);
            FloatVector one = lowBefore.blend(lowAfter, lowBefore.lt(lowAfter));
            FloatVector other = highBefore.blend(highAfter, highAfter.lt(highBefore));
            VectorMask<Float> swapped = other.lt(one);
            FloatVector low = one.blend(other, swapped);
            FloatVector high = other.blend(one, swapped);
            FloatVector centre = FloatVector.fromArray(FLOATS, from, start + i);
            centre.sub(centre.blend(low, centre.lt(low)).blend(high, high.lt(centre)))
                    .intoArray(to, at + i);
        }
    }

    @Override
    public void resample(
            float[] from, int start, int stride, float[] taps, float[] to, int at, int toStride, int size) {
        float t0 = taps[0];
        float t1 = taps[1];
        float t2 = taps[2];
        float t3 = taps[3];
        float t4 = taps[4];
        float t5 = taps[5];
        float t6 = taps[6];
        float t7 = taps[7];
        float offset = taps[8];
        for (int x = 0; x < size; x += FLOAT_LANES) {
            FloatVector first = FloatVector.zero(FLOATS);
            FloatVector second = first;
            FloatVector third = first;
            for (int y = -3; y < size; y++) {
                int i = start + (y + 3) * stride + x;
                FloatVector row = FloatVector.fromArray(FLOATS, from, i)
                        .mul(t0)
                        .add(FloatVector.fromArray(FLOATS, from, i + 1).mul(t1))
                        .add(FloatVector.fromArray(FLOATS, from, i + 2)
                                .mul(t2)
                                .add(FloatVector.fromArray(FLOATS, from, i + 3).mul(t3)));
                // The first three results are incomplete, and the fourth replaces them.
                first.mul(t4)
                        .add(second.mul(t5))
                        .add(third.mul(t6).add(row.mul(t7)))
                        .add(offset)
                        .intoArray(to, at + Math.max(0, y) * toStride + x);
                first = second;
                second = third;
                third = row;
            }
        }
    }

    @Override
    public void excessByColumn(
            float[] from, int start, int stride, float[] references, int first, int second, float[] to, int width) {
        for (int x = 0; x < width; x += FLOAT_LANES) {
            FloatVector sum = FloatVector.zero(FLOATS);
            FloatVector magnitudes = sum;
            FloatVector peak = sum;
            for (int y = 0; y < STEP; y++) {
                FloatVector own = FloatVector.fromArray(FLOATS, from, start + y * stride + x);
                FloatVector a = FloatVector.fromArray(FLOATS, references, first + y * width + x);
                FloatVector b = FloatVector.fromArray(FLOATS, references, second + y * width + x);
                VectorMask<Float> swapped = b.lt(a);
                FloatVector low = a.blend(b, swapped);
                FloatVector high = b.blend(a, swapped);
                FloatVector excess = own.sub(own.blend(low, own.lt(low)).blend(high, high.lt(own)));
                FloatVector magnitude = excess.abs();
                sum = sum.add(excess);
                magnitudes = magnitudes.add(magnitude);
                peak = peak.blend(magnitude, peak.lt(magnitude));
            }
            sum.intoArray(to, x);
            magnitudes.intoArray(to, width + x);
            peak.intoArray(to, 2 * width + x);
        }
    }

    @Override
    public void multiply(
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
}
