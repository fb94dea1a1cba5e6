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
    public void combine(FloatRows a, float p, FloatRows b, float q, float offset, FloatRows to, int width, int height) {
        for (int y = 0; y < height; y++) {
            int aAt = a.rowStart(y);
            int bAt = b.rowStart(y);
            int at = to.rowStart(y);
            for (int i = 0; i < width; i += FLOAT_LANES) {
                FloatVector.fromArray(FLOATS, a.values(), aAt + i)
                        .mul(p)
                        .add(FloatVector.fromArray(FLOATS, b.values(), bAt + i).mul(q))
                        .add(offset)
                        .intoArray(to.values(), at + i);
            }
        }
    }

    @Override
    public void compress(FloatRows from, FloatRows to, int width, int height) {
        for (int y = 0; y < height; y++) {
            int start = from.rowStart(y);
            int at = to.rowStart(y);
            for (int i = 0; i < width; i += FLOAT_LANES) {
                FloatVector value = FloatVector.fromArray(FLOATS, from.values(), start + i);
                value.div(value.abs().add(KNEE).sqrt()).intoArray(to.values(), at + i);
            }
        }
    }

    @Override
    public void mean(FloatRows from, int step, int radius, FloatRows to, int width, int height) {
        float weight = 1f / (2 * radius + 1);
        for (int y = 0; y < height; y++) {
            int start = from.rowStart(y);
            int at = to.rowStart(y);
            for (int i = 0; i < width; i += FLOAT_LANES) {
                FloatVector sum = FloatVector.zero(FLOATS);
                for (int k = -radius; k <= radius; k++) {
                    sum = FloatVector.fromArray(FLOATS, from.values(), start + i + k * step)
                            .add(sum);
                }
                sum.mul(weight).intoArray(to.values(), at + i);
            }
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
    public void ridge(FloatRows from, int step, FloatRows to, int width, int height) {
        for (int y = 0; y < height; y++) {
            ridgeRow(from.values(), from.rowStart(y), step, to.values(), to.rowStart(y), width);
        }
    }

    private static void ridgeRow(float[] from, int start, int step, float[] to, int at, int count) {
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
        FloatVector t0 = FloatVector.broadcast(FLOATS, taps[0]);
        FloatVector t1 = FloatVector.broadcast(FLOATS, taps[1]);
        FloatVector t2 = FloatVector.broadcast(FLOATS, taps[2]);
        FloatVector t3 = FloatVector.broadcast(FLOATS, taps[3]);
        FloatVector t4 = FloatVector.broadcast(FLOATS, taps[4]);
        FloatVector t5 = FloatVector.broadcast(FLOATS, taps[5]);
        FloatVector t6 = FloatVector.broadcast(FLOATS, taps[6]);
        FloatVector t7 = FloatVector.broadcast(FLOATS, taps[7]);
        FloatVector offset = FloatVector.broadcast(FLOATS, taps[8]);
        for (int x = 0; x < size; x += FLOAT_LANES) {
            FloatVector first = FloatVector.zero(FLOATS);
            FloatVector second = first;
            FloatVector third = first;
            for (int y = -3; y < size; y++) {
                int i = start + (y + 3) * stride + x;
                FloatVector row = FloatVector.fromArray(FLOATS, from, i).mul(t0);
                row = FloatVector.fromArray(FLOATS, from, i + 1).fma(t1, row);
                row = FloatVector.fromArray(FLOATS, from, i + 2).fma(t2, row);
                row = FloatVector.fromArray(FLOATS, from, i + 3).fma(t3, row);
                // The first three results are incomplete, and the fourth replaces them.
                row.fma(t7, third.fma(t6, second.fma(t5, first.fma(t4, offset))))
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
        VectorMatrixKernels.multiply(from, positions, count, taps, weights, floor, to, at);
    }

    @Override
    public void multiplySparse(SparseInputs from, float[] weights, int outputs, float[] to) {
        VectorMatrixKernels.multiplySparse(from, weights, outputs, to);
    }
}
