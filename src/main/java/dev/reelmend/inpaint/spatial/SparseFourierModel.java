package dev.reelmend.inpaint.spatial;

import dev.reelmend.picture.Kernels;
import java.util.Arrays;

/**
 * Fits a sparse sum of Fourier basis functions (waves) to the weighted samples of a square window, by matching pursuit.
 * It works in the frequency domain, where removing a wave from the residual subtracts a shifted copy of the weights'
 * spectrum. It is not thread-safe.
 */
final class SparseFourierModel {
    private static final int SIZE = Kernels.SPECTRUM;
    private static final int AREA = SIZE * SIZE;
    /** The spectrum of real samples is symmetric, so only its first rows are kept. */
    private static final int HALF = Kernels.SPECTRUM_ROWS * SIZE;

    /**
     * Waves are not orthogonal over a window with holes, so each step takes only this fraction of a coefficient, and a
     * wave may be picked again.
     */
    private static final float STEP_FRACTION = 0.5f;

    /** A wave whose amplitude is below this fraction of full scale is not added. */
    private static final float MIN_AMPLITUDE = 0.3f / 255;

    private static final float[] COSINE = new float[SIZE];
    private static final float[] SINE = new float[SIZE];

    static {
        for (int i = 0; i < SIZE; i++) {
            COSINE[i] = (float) StrictMath.cos(2 * Math.PI * i / SIZE);
            SINE[i] = (float) StrictMath.sin(2 * Math.PI * i / SIZE);
        }
    }

    private final int iterations;
    /** Natural pictures hold more of the low frequencies, so those are preferred. */
    private final float[] prior = new float[HALF];

    private final float[] input = new float[AREA];
    private final float[] inputImaginary = new float[AREA];
    private final float[] real = new float[AREA];
    private final float[] imaginary = new float[AREA];
    /** The real parts, then the imaginary parts. Each row is stored twice, so that any cyclic shift is contiguous. */
    private final float[] weightSpectrum = new float[4 * AREA];

    private final float[] residual = new float[2 * HALF];
    private final float[] energy = new float[HALF];
    private final float[] amplitudes = new float[2 * HALF];
    private final int[] chosen = new int[HALF];
    private float[] weights = new float[AREA];
    private float total;

    SparseFourierModel(int iterations, int smoothness) {
        this.iterations = iterations;
        for (int i = 0; i < HALF; i++) {
            int across = Math.min(i % SIZE, SIZE - i % SIZE);
            int down = i / SIZE;
            double lowness = 1 - Math.sqrt(across * across + down * down) / (SIZE / Math.sqrt(2));
            double power = 1;
            for (int k = 0; k < smoothness; k++) {
                power *= lowness;
            }
            prior[i] = (float) power;
        }
    }

    /** Sets the weights for the predictions that follow. */
    void weigh(float[] newWeights) {
        weights = newWeights;
        for (int row = 0; row < SIZE; row++) {
            System.arraycopy(weights, row * SIZE, input, bitReversedRow(row), SIZE);
        }
        transform();
        total = real[0];
        for (int copy = 0; copy < 2 * SIZE; copy++) {
            System.arraycopy(real, copy / 2 * SIZE, weightSpectrum, copy * SIZE, SIZE);
            System.arraycopy(imaginary, copy / 2 * SIZE, weightSpectrum, 2 * AREA + copy * SIZE, SIZE);
        }
    }

    /** Fits the samples, and writes the model's value at each of the targets. */
    void predict(float[] samples, int[] targets, int count, float[] values) {
        for (int row = 0; row < SIZE; row++) {
            for (int x = 0, from = row * SIZE, to = bitReversedRow(row); x < SIZE; x++) {
                input[to + x] = weights[from + x] * samples[from + x];
            }
        }
        transform();
        System.arraycopy(real, 0, residual, 0, HALF);
        System.arraycopy(imaginary, 0, residual, HALF, HALF);
        float mean = residual[0] / total;
        int waves = pursue(mean);
        Arrays.fill(values, 0, count, mean);
        for (int w = 0; w < waves; w++) {
            int wave = chosen[w];
            float a = 2 * amplitudes[wave];
            float b = 2 * amplitudes[HALF + wave];
            for (int t = 0; t < count; t++) {
                // The spectra are transposed, so a wave's row is its horizontal frequency.
                int phase = (wave / SIZE * targets[t] + wave * (targets[t] / SIZE)) & (SIZE - 1);
                values[t] += a * COSINE[phase] - b * SINE[phase];
            }
            amplitudes[wave] = 0;
            amplitudes[HALF + wave] = 0;
        }
    }

    /** Removes the mean from the residual, then one wave at a time. Returns how many different waves it chose. */
    private int pursue(float mean) {
        int waves = 0;
        int wave = Kernels.BEST.removeWave(residual, weightSpectrum, 0, mean / 2, 0, prior, energy);
        float minEnergy = MIN_AMPLITUDE * MIN_AMPLITUDE * total * total;
        for (int i = 0; i < iterations && energy[wave] > minEnergy; i++) {
            // Each wave is added together with its complex conjugate, unless it is its own conjugate.
            float scale = STEP_FRACTION / total / (wave % (SIZE / 2) == 0 && wave / SIZE % (SIZE / 2) == 0 ? 2 : 1);
            float a = scale * residual[wave];
            float b = scale * residual[HALF + wave];
            if (amplitudes[wave] == 0 && amplitudes[HALF + wave] == 0 && waves < HALF) {
                chosen[waves++] = wave;
            }
            amplitudes[wave] += a;
            amplitudes[HALF + wave] += b;
            wave = Kernels.BEST.removeWave(residual, weightSpectrum, wave, a, b, prior, energy);
        }
        return waves;
    }

    /** Returns the start of a row in bit-reversed order, which is how the FFT takes its input. */
    private static int bitReversedRow(int row) {
        return (Integer.reverse(row) >>> Integer.numberOfLeadingZeros(SIZE - 1)) * SIZE;
    }

    /** Computes the transposed 2-D Fourier transform of {@link #input}, whose rows are in bit-reversed order. */
    private void transform() {
        Arrays.fill(inputImaginary, 0);
        transformColumns(input, inputImaginary);
        for (int x = 0; x < SIZE; x++) {
            for (int y = 0, to = bitReversedRow(x); y < SIZE; y++) {
                real[to + y] = input[y * SIZE + x];
                imaginary[to + y] = inputImaginary[y * SIZE + x];
            }
        }
        transformColumns(real, imaginary);
    }

    /** Runs a radix-2 FFT on all columns at once, a row at a time. */
    private static void transformColumns(float[] real, float[] imaginary) {
        for (int span = 1; span < SIZE; span *= 2) {
            for (int row = 0; row < SIZE; row++) {
                if ((row & span) == 0) {
                    int twiddle = (row & (span - 1)) * (SIZE / 2 / span);
                    Kernels.BEST.butterfly(
                            real, imaginary, row * SIZE, (row + span) * SIZE, COSINE[twiddle], -SINE[twiddle]);
                }
            }
        }
    }
}
