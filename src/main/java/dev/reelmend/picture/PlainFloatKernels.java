package dev.reelmend.picture;

import java.util.Arrays;

/** The float kernels as plain loops. */
final class PlainFloatKernels implements FloatKernels {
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
        for (int i = 0; i < count; i++) {
            to[at + i] = a[aStart + i] * p + b[bStart + i] * q + offset;
        }
    }

    @Override
    public void convert(
            short[] from, int start, int stride, float factor, float offset, FloatRows to, int width, int height) {
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                to.values()[to.rowStart(y) + x] = (from[start + y * stride + x] & 0xFFFF) * factor + offset;
            }
        }
    }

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
        for (int x = 0; x < width; x++) {
            float first = 0;
            float second = 0;
            float third = 0;
            for (int y = -3, i = start + x; y < height; y++, i += stride) {
                float row = Math.fma((float) (from[i + 1] & 0xFFFF), taps[1], (from[i] & 0xFFFF) * taps[0]);
                row = Math.fma((float) (from[i + 2] & 0xFFFF), taps[2], row);
                row = Math.fma((float) (from[i + 3] & 0xFFFF), taps[3], row);
                if (y >= 0) {
                    float upper = Math.fma(second, taps[5], Math.fma(first, taps[4], taps[8]));
                    to[at + y * toStride + x] = Math.fma(row, taps[7], Math.fma(third, taps[6], upper));
                }
                first = second;
                second = third;
                third = row;
            }
        }
    }

    @Override
    public void compress(float[] from, int start, float[] to, int at, int count) {
        for (int i = 0; i < count; i++) {
            to[at + i] = from[start + i] / (float) Math.sqrt(Math.abs(from[start + i]) + KNEE);
        }
    }

    @Override
    public void meanDown(FloatRows from, int radius, FloatRows to, int width, int height) {
        float weight = 1f / (2 * radius + 1);
        for (int x = 0; x < width; x++) {
            float sum = 0;
            for (int y = -radius; y < radius; y++) {
                sum += from.values()[from.rowStart(y) + x];
            }
            for (int y = 0; y < height; y++) {
                sum += from.values()[from.rowStart(y + radius) + x];
                to.values()[to.rowStart(y) + x] = sum * weight;
                sum -= from.values()[from.rowStart(y - radius) + x];
            }
        }
    }

    @Override
    public void excessByColumn(float[] rows, int own, int first, int second, float[] to, int width) {
        Arrays.fill(to, 0, 3 * width, 0);
        for (int row = 0; row < STEP * width; row += width) {
            for (int x = 0; x < width; x++) {
                float value = rows[own + row + x];
                float a = rows[first + row + x];
                float b = rows[second + row + x];
                float excess = value - Math.max(Math.min(a, b), Math.min(Math.max(a, b), value));
                to[x] += excess;
                to[width + x] += Math.abs(excess);
                to[2 * width + x] = Math.max(to[2 * width + x], Math.abs(excess));
            }
        }
    }

    @Override
    public void sort(float[] rows, int low, int high, int count) {
        for (int i = 0; i < count; i++) {
            float a = rows[low + i];
            float b = rows[high + i];
            rows[low + i] = b < a ? b : a;
            rows[high + i] = b < a ? a : b;
        }
    }

    @Override
    public void minmod(float[] rows, int low, int high, float[] to, int at, int count) {
        for (int i = 0; i < count; i++) {
            to[at + i] = rows[low + i] > 0 ? rows[low + i] : rows[high + i] < 0 ? rows[high + i] : 0;
        }
    }

    @Override
    public void ridge(FloatRows from, int step, FloatRows to, int width, int height) {
        for (int y = 0; y < height; y++) {
            ridgeRow(from.values(), from.rowStart(y), step, to.values(), to.rowStart(y), width);
        }
    }

    private static void ridgeRow(float[] from, int start, int step, float[] to, int at, int count) {
        for (int i = 0; i < count; i++) {
            int centre = start + i;
            float a = from[centre - 2 * step];
            float b = from[centre - step];
            float c = from[centre + step];
            float d = from[centre + 2 * step];
            float one = Math.max(Math.min(a, b), Math.min(c, d));
            float other = Math.min(Math.max(a, b), Math.max(c, d));
            float median = Math.max(Math.min(one, other), Math.min(Math.max(one, other), from[centre]));
            to[at + i] = from[centre] - median;
        }
    }

    @Override
    public void multiply(float[] from, int[] positions, int count, int[] taps, float[] weights, float[] to, int at) {
        int outputs = weights.length / taps.length;
        float[] inputs = new float[taps.length];
        for (int position = 0; position < count; position++) {
            for (int tap = 0; tap < taps.length; tap++) {
                inputs[tap] = from[positions[position] + taps[tap]];
            }
            addProducts(inputs, 0, 0, taps.length, weights, outputs, to, at + position * outputs);
        }
    }

    @Override
    public void multiplyRuns(InputRuns from, float[] weights, int outputs, float[] to, int at) {
        for (int position = 0; position < from.count(); position++) {
            int start = from.positions()[position] + from.shift();
            addProducts(
                    from.values(), start, from.first(), from.length(), weights, outputs, to, at + position * outputs);
        }
    }

    private static void addProducts(
            float[] from, int start, int first, int length, float[] weights, int outputs, float[] to, int at) {
        for (int output = 0; output < outputs; output += 4) {
            float a = to[at + output];
            float b = to[at + output + 1];
            float c = to[at + output + 2];
            float d = to[at + output + 3];
            int group = output / OUTPUT_GROUP * OUTPUT_GROUP;
            int weight = group * (weights.length / outputs) + first * OUTPUT_GROUP + output - group;
            for (int i = 0; i < length; i++, weight += OUTPUT_GROUP) {
                float input = from[start + i];
                a = Math.fma(weights[weight], input, a);
                b = Math.fma(weights[weight + 1], input, b);
                c = Math.fma(weights[weight + 2], input, c);
                d = Math.fma(weights[weight + 3], input, d);
            }
            to[at + output] = a;
            to[at + output + 1] = b;
            to[at + output + 2] = c;
            to[at + output + 3] = d;
        }
    }

    @Override
    public void rectify(float[] values, int start, int count) {
        for (int i = start; i < start + count; i++) {
            values[i] = Float.intBitsToFloat(Math.max(0, Float.floatToRawIntBits(values[i])));
        }
    }
}
