package dev.reelmend.picture;

/**
 * The kernels as scalar loops. They define the results that the vector kernels must equal, and also process the ends of
 * rows for them.
 */
class PlainKernels implements Kernels {
    /** Where the imaginary parts start in the arrays of {@link #removeWave}. */
    static final int RESIDUAL_HALF = SPECTRUM_ROWS * SPECTRUM;

    static final int WINDOW_HALF = 2 * SPECTRUM * SPECTRUM;

    @Override
    public String name() {
        return "plain";
    }

    @Override
    public void widen(byte[] from, int start, short[] to, int at, int count) {
        for (int i = 0; i < count; i++) {
            to[at + i] = (short) (from[start + i] & 0xFF);
        }
    }

    @Override
    public void narrow(short[] from, int start, byte[] to, int at, int count) {
        for (int i = 0; i < count; i++) {
            to[at + i] = (byte) from[start + i];
        }
    }

    @Override
    public void toFloats(short[] from, int start, float[] to, int at, int count) {
        for (int i = 0; i < count; i++) {
            to[at + i] = from[start + i] & 0xFFFF;
        }
    }

    @Override
    public void rescale(short[] from, int start, short[] to, int at, int count, int bits) {
        int left = Math.max(0, bits);
        int right = Math.max(0, -bits);
        for (int i = 0; i < count; i++) {
            to[at + i] = (short) ((((from[start + i] & 0xFFFF) << left) >> right) & AnalysisLuma.MAX);
        }
    }

    @Override
    public void halve(short[] from, int start, int stride, short[] to, int at, int count) {
        for (int i = 0, s = start; i < count; i++, s += 2) {
            to[at + i] = (short) ((from[s] + from[s + 1] + from[s + stride] + from[s + stride + 1] + 2) >> 2);
        }
    }

    @Override
    public int blockSum(short[] samples, int start, int stride) {
        int sum = 0;
        for (int y = 0; y < BLOCK; y++) {
            for (int x = 0; x < BLOCK; x++) {
                sum += samples[start + y * stride + x];
            }
        }
        return sum;
    }

    @Override
    public int blockSad(short[] a, int aStart, short[] b, int bStart, int stride, int offset) {
        int sum = 0;
        for (int row = 0; row < BLOCK * stride; row += stride) {
            for (int x = 0; x < BLOCK; x++) {
                sum += Math.min(AnalysisLuma.MAX, Math.abs(a[aStart + row + x] - b[bStart + row + x] - offset));
            }
        }
        return sum;
    }

    @Override
    public void blockSadsAcross(
            short[] a, int aStart, short[] b, int bStart, int stride, int offset, int[] sums, int at) {
        for (int k = 0; k < 3; k++) {
            sums[at + k] = blockSad(a, aStart, b, bStart + k - 1, stride, offset);
        }
    }

    @Override
    public void applyGainOffset(short[] from, int start, int stride, int gain, int offset, short[] to) {
        for (int y = 0; y < BLOCK; y++) {
            for (int x = 0; x < BLOCK; x++) {
                int value = from[start + y * stride + x];
                to[y * BLOCK + x] = (short) (value + (((value >> 4) * gain) >> 4) + offset);
            }
        }
    }

    @Override
    public int excess(short[] samples, int start, int stride, short[] a, short[] b, short[] to) {
        int largest = 0;
        for (int y = 0, i = 0; y < BLOCK; y++) {
            for (int x = 0; x < BLOCK; x++, i++) {
                to[i] = beyond(samples[start + y * stride + x], a[i], b[i]);
                largest = Math.max(largest, Math.abs(to[i]));
            }
        }
        return largest;
    }

    @Override
    public void columnMeans(short[] from, int start, int stride, int rowsLog, short[] to, int at, int count) {
        for (int i = 0; i < count; i++) {
            int sum = 0;
            for (int y = 0; y < 1 << rowsLog; y++) {
                sum += from[start + y * stride + i] >> 2;
            }
            to[at + i] = (short) (rowsLog < 2 ? sum << (2 - rowsLog) : sum >> (rowsLog - 2));
        }
    }

    @Override
    public void ridge(short[] from, int start, int distance, short[] to, int count) {
        ridgeFrom(0, from, start, distance, to, count);
    }

    final void ridgeFrom(int first, short[] from, int start, int distance, short[] to, int count) {
        for (int i = first; i < count; i++) {
            to[i] = beyond(from[start + i], from[start + i - distance], from[start + i + distance]);
        }
    }

    @Override
    public DetectionKernels detectionKernels() {
        return new PlainDetectionKernels();
    }

    @Override
    public FloatKernels floats() {
        return new PlainFloatKernels();
    }

    private static short beyond(int value, int a, int b) {
        return (short) (value - Math.max(Math.min(a, b), Math.min(Math.max(a, b), value)));
    }

    @Override
    public void addScaled(float[] from, int start, float factor, float[] to, int at, int count) {
        for (int i = 0; i < count; i++) {
            to[at + i] += factor * from[start + i];
        }
    }

    @Override
    public void addKnown(float[] values, float offset, float weight, float[] sums, float[] weights, int count) {
        addKnownFrom(0, values, offset, weight, sums, weights, count);
    }

    static void addKnownFrom(
            int first, float[] values, float offset, float weight, float[] sums, float[] weights, int count) {
        for (int i = first; i < count; i++) {
            if (!Float.isNaN(values[i])) {
                sums[i] += weight * (values[i] + offset);
                weights[i] += weight;
            }
        }
    }

    @Override
    public void butterfly(float[] real, float[] imaginary, int a, int b, float cosine, float sine) {
        for (int i = 0; i < SPECTRUM; i++) {
            float turnedReal = real[b + i] * cosine - imaginary[b + i] * sine;
            float turnedImaginary = real[b + i] * sine + imaginary[b + i] * cosine;
            real[b + i] = real[a + i] - turnedReal;
            imaginary[b + i] = imaginary[a + i] - turnedImaginary;
            real[a + i] += turnedReal;
            imaginary[a + i] += turnedImaginary;
        }
    }

    @Override
    public int removeWave(float[] residual, float[] window, int wave, float a, float b, float[] prior, float[] energy) {
        int strongest = 0;
        for (int row = 0, i = 0; row < SPECTRUM_ROWS; row++) {
            int minus = shifted(row, wave, -1);
            int plus = shifted(row, wave, 1);
            for (int x = 0; x < SPECTRUM; x++, i++, minus++, plus++) {
                float real = residual[i]
                        - (window[minus] + window[plus]) * a
                        + (window[WINDOW_HALF + minus] - window[WINDOW_HALF + plus]) * b;
                float imaginary = residual[RESIDUAL_HALF + i]
                        - (window[WINDOW_HALF + minus] + window[WINDOW_HALF + plus]) * a
                        - (window[minus] - window[plus]) * b;
                residual[i] = real;
                residual[RESIDUAL_HALF + i] = imaginary;
                energy[i] = (real * real + imaginary * imaginary) * prior[i];
                strongest = energy[i] > energy[strongest] ? i : strongest;
            }
        }
        return strongest;
    }

    /** Where the window holds the start of a row, moved by plus or minus a wave's frequency. */
    static int shifted(int row, int wave, int sign) {
        return ((row + sign * (wave / SPECTRUM)) & (SPECTRUM - 1)) * 2 * SPECTRUM + ((sign * wave) & (SPECTRUM - 1));
    }
}
