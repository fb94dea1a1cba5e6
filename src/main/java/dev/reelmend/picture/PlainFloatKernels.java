package dev.reelmend.picture;

import java.util.Arrays;

/** The float kernels as plain loops. */
final class PlainFloatKernels implements FloatKernels {
    @Override
    public void combine(FloatRows a, float p, FloatRows b, float q, float offset, FloatRows to, int width, int height) {
        for (int y = 0; y < height; y++) {
            int aAt = a.rowStart(y);
            int bAt = b.rowStart(y);
            int at = to.rowStart(y);
            for (int i = 0; i < width; i++) {
                to.values()[at + i] = a.values()[aAt + i] * p + b.values()[bAt + i] * q + offset;
            }
        }
    }

    @Override
    public void compress(FloatRows from, FloatRows to, int width, int height) {
        for (int y = 0; y < height; y++) {
            int start = from.rowStart(y);
            int at = to.rowStart(y);
            for (int i = 0; i < width; i++) {
                float value = from.values()[start + i];
                to.values()[at + i] = value / (float) Math.sqrt(Math.abs(value) + KNEE);
            }
        }
    }

    @Override
    public void mean(FloatRows from, int step, int radius, FloatRows to, int width, int height) {
        float weight = 1f / (2 * radius + 1);
        for (int y = 0; y < height; y++) {
            int start = from.rowStart(y);
            int at = to.rowStart(y);
            for (int i = 0; i < width; i++) {
                float sum = 0;
                for (int k = -radius; k <= radius; k++) {
                    sum += from.values()[start + i + k * step];
                }
                to.values()[at + i] = sum * weight;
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
    public void resample(
            float[] from, int start, int stride, float[] taps, float[] to, int at, int toStride, int size) {
        for (int x = 0; x < size; x++) {
            float first = 0;
            float second = 0;
            float third = 0;
            for (int y = -3; y < size; y++) {
                int i = start + (y + 3) * stride + x;
                float row = Math.fma(from[i + 1], taps[1], from[i] * taps[0]);
                row = Math.fma(from[i + 3], taps[3], Math.fma(from[i + 2], taps[2], row));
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
    public void excessByColumn(
            float[] from, int start, int stride, float[] references, int first, int second, float[] to, int width) {
        Arrays.fill(to, 0, 3 * width, 0);
        for (int y = 0; y < STEP; y++) {
            for (int x = 0; x < width; x++) {
                float own = from[start + y * stride + x];
                float a = references[first + y * width + x];
                float b = references[second + y * width + x];
                float excess = own - Math.max(Math.min(a, b), Math.min(Math.max(a, b), own));
                to[x] += excess;
                to[width + x] += Math.abs(excess);
                to[2 * width + x] = Math.max(to[2 * width + x], Math.abs(excess));
            }
        }
    }

    @Override
    public void multiply(
            float[] from, int[] positions, int count, int[] taps, float[] weights, float floor, float[] to, int at) {
        int outputs = weights.length / taps.length;
        for (int position = 0; position < count; position++) {
            int start = positions[position];
            for (int output = 0; output < outputs; output += 4) {
                int i = at + position * outputs + output;
                float a = to[i];
                float b = to[i + 1];
                float c = to[i + 2];
                float d = to[i + 3];
                int first = output / OUTPUT_GROUP * OUTPUT_GROUP;
                int group = Math.min(OUTPUT_GROUP, outputs - first);
                for (int tap = 0, weight = first * taps.length + output - first;
                        tap < taps.length;
                        tap++, weight += group) {
                    float input = from[start + taps[tap]];
                    a = Math.fma(weights[weight], input, a);
                    b = Math.fma(weights[weight + 1], input, b);
                    c = Math.fma(weights[weight + 2], input, c);
                    d = Math.fma(weights[weight + 3], input, d);
                }
                to[i] = a < floor ? floor : a;
                to[i + 1] = b < floor ? floor : b;
                to[i + 2] = c < floor ? floor : c;
                to[i + 3] = d < floor ? floor : d;
            }
        }
    }

    @Override
    public void multiplySparse(SparseInputs from, float[] weights, int outputs, float[] to) {
        int[] spans = from.spans();
        for (int first = 0; first < outputs; first += OUTPUT_GROUP) {
            int group = Math.min(OUTPUT_GROUP, outputs - first);
            int start = first * (weights.length / outputs);
            for (int span = 0; span < from.positions() * from.spansEach(); span++) {
                int at = span / from.spansEach() * outputs + first;
                for (int entry = spans[3 * span]; entry < spans[3 * span + 1]; entry++) {
                    int weight = start + group * (char) (from.indices()[entry] + spans[3 * span + 2]);
                    for (int k = 0; k < group; k++) {
                        to[at + k] = Math.fma(weights[weight + k], from.values()[entry], to[at + k]);
                    }
                }
            }
        }
    }
}
