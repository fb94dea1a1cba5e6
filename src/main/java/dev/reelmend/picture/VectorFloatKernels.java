package dev.reelmend.picture;

import static dev.reelmend.picture.VectorKernels.FLOATS;
import static dev.reelmend.picture.VectorKernels.FLOAT_LANES;
import static dev.reelmend.picture.VectorKernels.HALF;
import static dev.reelmend.picture.VectorKernels.INTS;
import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.S2I;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorMask;

/**
 * The float kernels on the Vector API, under the rules that {@link VectorKernels} gives. They compare and blend, since
 * a vector's own minimum takes several instructions to handle NaN.
 */
final class VectorFloatKernels implements FloatKernels {
    @Override
    public void combine(
            float[] a,
            int aStart,
            float p,
            float[] b,
            int bStart,
            float q,
            float offset,
            float[] to,
            int at,
            int count) {
        for (int i = 0; i < count; i += FLOAT_LANES) {
            FloatVector.fromArray(FLOATS, a, aStart + i)
                    .mul(p)
                    .add(FloatVector.fromArray(FLOATS, b, bStart + i).mul(q))
                    .add(offset)
                    .intoArray(to, at + i);
        }
    }

    @Override
    public void convert(
            short[] from, int start, int stride, float factor, float offset, FloatRows to, int width, int height) {
        float[] values = to.values();
        for (int y = 0; y < height; y++) {
            for (int i = start + y * stride, end = i + width, shift = to.rowStart(y) - i; i < end; i += FLOAT_LANES) {
                ((FloatVector) ((IntVector) ShortVector.fromArray(HALF, from, i).convertShape(S2I, INTS, 0))
                                .and(0xFFFF)
                                .convert(I2F, 0))
                        .mul(factor)
                        .add(offset)
                        .intoArray(values, i + shift);
            }
        }
    }

    /** It goes from right to left, so what spills past the end of a row is overwritten. */
    @Override
    public void resample(
            short[] from,
            int start,
            int stride,
            float[] taps,
            float[] to,
            int at,
            int toStride,
            int width,
            int height) {
        for (int x = (width - 1) / FLOAT_LANES * FLOAT_LANES; x >= 0; x -= FLOAT_LANES) {
            resampleColumns(from, start + x, stride, taps, to, at + x, toStride, height);
        }
    }

    private static void resampleColumns(
            short[] from, int start, int stride, float[] taps, float[] to, int at, int toStride, int height) {
        FloatVector t0 = FloatVector.broadcast(FLOATS, taps[0]);
        FloatVector t1 = FloatVector.broadcast(FLOATS, taps[1]);
        FloatVector t2 = FloatVector.broadcast(FLOATS, taps[2]);
        FloatVector t3 = FloatVector.broadcast(FLOATS, taps[3]);
        FloatVector t4 = FloatVector.broadcast(FLOATS, taps[4]);
        FloatVector t5 = FloatVector.broadcast(FLOATS, taps[5]);
        FloatVector t6 = FloatVector.broadcast(FLOATS, taps[6]);
        FloatVector t7 = FloatVector.broadcast(FLOATS, taps[7]);
        FloatVector offset = FloatVector.broadcast(FLOATS, taps[8]);
        FloatVector first = FloatVector.zero(FLOATS);
        FloatVector second = first;
        FloatVector third = first;
        for (int y = -3, i = start, out = at; y < height; y++, i += stride) {
            FloatVector row = ((FloatVector)
                            ((IntVector) ShortVector.fromArray(HALF, from, i).convertShape(S2I, INTS, 0))
                                    .and(0xFFFF)
                                    .convert(I2F, 0))
                    .mul(t0);
            row = ((FloatVector) ((IntVector)
                                    ShortVector.fromArray(HALF, from, i + 1).convertShape(S2I, INTS, 0))
                            .and(0xFFFF)
                            .convert(I2F, 0))
                    .fma(t1, row);
            row = ((FloatVector) ((IntVector)
                                    ShortVector.fromArray(HALF, from, i + 2).convertShape(S2I, INTS, 0))
                            .and(0xFFFF)
                            .convert(I2F, 0))
                    .fma(t2, row);
            row = ((FloatVector) ((IntVector)
                                    ShortVector.fromArray(HALF, from, i + 3).convertShape(S2I, INTS, 0))
                            .and(0xFFFF)
                            .convert(I2F, 0))
                    .fma(t3, row);
            // The first three results are incomplete, and the fourth replaces them.
            row.fma(t7, third).intoArray(to, out);
            out += toStride & ~(y >> 31);
            third = row.fma(t6, second);
            second = row.fma(t5, first);
            first = row.fma(t4, offset);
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
    public void meanDown(FloatRows from, int radius, FloatRows to, int width, int height) {
        for (int x = 0; x < width; x += FLOAT_LANES) {
            meanDownColumns(from.moved(x), radius, to.moved(x), height);
        }
    }

    private static void meanDownColumns(FloatRows from, int radius, FloatRows to, int height) {
        float weight = 1f / (2 * radius + 1);
        FloatVector sum = FloatVector.zero(FLOATS);
        for (int y = -radius; y < radius; y++) {
            sum = FloatVector.fromArray(FLOATS, from.values(), from.rowStart(y)).add(sum);
        }
        for (int y = 0; y < height; y++) {
            FloatVector whole = FloatVector.fromArray(FLOATS, from.values(), from.rowStart(y + radius))
                    .add(sum);
            whole.mul(weight).intoArray(to.values(), to.rowStart(y));
            sum = whole.sub(FloatVector.fromArray(FLOATS, from.values(), from.rowStart(y - radius)));
        }
    }

    @Override
    public void excessByColumn(float[] rows, int own, int first, int second, float[] to, int width) {
        Arrays.fill(to, 0, 3 * width, 0);
        for (int row = 0; row < STEP * width; row += width) {
            addExcess(rows, own + row, first + row, second + row, to, width);
        }
    }

    private static void addExcess(float[] rows, int own, int first, int second, float[] to, int width) {
        for (int x = 0; x < width; x += FLOAT_LANES) {
            FloatVector value = FloatVector.fromArray(FLOATS, rows, own + x);
            FloatVector a = FloatVector.fromArray(FLOATS, rows, first + x);
            FloatVector b = FloatVector.fromArray(FLOATS, rows, second + x);
            VectorMask<Float> swapped = b.lt(a);
            FloatVector low = a.blend(b, swapped);
            FloatVector high = b.blend(a, swapped);
            FloatVector excess = value.sub(value.blend(low, value.lt(low)).blend(high, high.lt(value)));
            FloatVector magnitude = excess.abs();
            FloatVector peak = FloatVector.fromArray(FLOATS, to, 2 * width + x);
            FloatVector.fromArray(FLOATS, to, x).add(excess).intoArray(to, x);
            FloatVector.fromArray(FLOATS, to, width + x).add(magnitude).intoArray(to, width + x);
            peak.blend(magnitude, peak.lt(magnitude)).intoArray(to, 2 * width + x);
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
        for (int x = 0; x < width; x += FLOAT_LANES) {
            ridgeColumns(from.values(), from.start() + x, from.stride(), step, to, x, height);
        }
    }

    private static void ridgeColumns(float[] from, int start, int stride, int step, FloatRows to, int x, int height) {
        for (int y = 0, i = start; y < height; y++, i += stride) {
            FloatVector a = FloatVector.fromArray(FLOATS, from, i - 2 * step);
            FloatVector b = FloatVector.fromArray(FLOATS, from, i - step);
            FloatVector c = FloatVector.fromArray(FLOATS, from, i + step);
            FloatVector d = FloatVector.fromArray(FLOATS, from, i + 2 * step);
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
            FloatVector centre = FloatVector.fromArray(FLOATS, from, i);
            centre.sub(centre.blend(low, centre.lt(low)).blend(high, high.lt(centre)))
                    .intoArray(to.values(), to.rowStart(y) + x);
        }
    }

    @Override
    public void multiply(float[] from, int[] positions, int count, int[] taps, float[] weights, float[] to, int at) {
        VectorMatrixKernels.multiply(from, positions, count, taps, weights, to, at);
    }

    @Override
    public void multiplyRuns(InputRuns from, float[] weights, int outputs, float[] to, int at) {
        VectorMatrixKernels.multiplyRuns(from, weights, outputs, to, at);
    }

    /** The bits of a negative float are a negative number, and whole numbers have the quicker maximum. */
    @Override
    public void rectify(float[] values, int start, int count) {
        for (int i = start; i < start + count; i += FLOAT_LANES) {
            FloatVector.fromArray(FLOATS, values, i)
                    .reinterpretAsInts()
                    .max(0)
                    .reinterpretAsFloats()
                    .intoArray(values, i);
        }
    }
}
