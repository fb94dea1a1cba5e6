package dev.reelmend.picture;

import java.util.Optional;

/**
 * The inner loops that touch every pixel. The plain (scalar) and vector implementations give identical results.
 *
 * <p>In the methods after {@link #rescale}, short samples are 12-bit {@link AnalysisLuma}, and a block is
 * {@value #BLOCK} samples square.
 */
public interface Kernels {
    int BLOCK = 16;

    /** The side of a spectrum, and how many of its rows determine the rest. */
    int SPECTRUM = 32;

    int SPECTRUM_ROWS = SPECTRUM / 2 + 1;

    /** The vector kernels where the JVM has the module and {@code -Dreelmend.vector} is not false, else the plain. */
    Kernels BEST = Boolean.parseBoolean(System.getProperty("reelmend.vector", "true"))
            ? vector().orElseGet(Kernels::plain)
            : plain();

    static Kernels plain() {
        return new PlainKernels();
    }

    static Optional<Kernels> vector() {
        return VectorModule.kernels();
    }

    /** "plain" or "vector". */
    String name();

    /** The detection kernels of the same implementation, plain or vector. */
    DetectionKernels detectionKernels();

    /** The float kernels of the same sort. */
    FloatKernels floats();

    /** Copies unsigned bytes to samples. */
    void widen(byte[] from, int start, short[] to, int at, int count);

    /** Copies samples to bytes, dropping their upper half. */
    void narrow(short[] from, int start, byte[] to, int at, int count);

    /** Copies unsigned samples to floats. */
    void toFloats(short[] from, int start, float[] to, int at, int count);

    /** Copies unsigned samples, shifted left by {@code bits} (right if negative) and cut to 12 bits. */
    void rescale(short[] from, int start, short[] to, int at, int count, int bits);

    /** Writes the rounded means of {@code count} squares of 2×2. */
    void halve(short[] from, int start, int stride, short[] to, int at, int count);

    int blockSum(short[] samples, int start, int stride);

    /** The sum of absolute differences (SAD) {@code |a - b - offset|} over a block, each term capped at 4095. */
    int blockSad(short[] a, int aStart, short[] b, int bStart, int stride, int offset);

    /** Writes the SADs with b a sample to the left, where it is, and a sample to the right. */
    void blockSadsAcross(short[] a, int aStart, short[] b, int bStart, int stride, int offset, int[] sums, int at);

    /**
     * Copies a block to the packed array {@code to}, as {@code v + v * gain / 256 + offset}.
     *
     * @param gain from -127 to 127
     */
    void applyGainOffset(short[] from, int start, int stride, int gain, int offset, short[] to);

    /**
     * Finds how far each sample of a block lies above (positive) or below both of the packed blocks a and b.
     *
     * @return the largest magnitude written to the packed array {@code to}
     */
    int excess(short[] samples, int start, int stride, short[] a, short[] b, short[] to);

    /**
     * Writes the means of {@code count} columns, to 10 bits' precision.
     *
     * @param rowsLog base-2 logarithm of the number of rows, up to 5
     */
    void columnMeans(short[] from, int start, int stride, int rowsLog, short[] to, int at, int count);

    /** Writes how far each sample lies above (positive) or below both samples at {@code distance} beside it. */
    void ridge(short[] from, int start, int distance, short[] to, int count);

    /** {@code to += factor × from}. */
    void addScaled(float[] from, int start, float factor, float[] to, int at, int count);

    /** Wherever a value is not NaN, adds {@code weight × (value + offset)} to a sum, and the weight to its weight. */
    void addKnown(float[] values, float offset, float weight, float[] sums, float[] weights, int count);

    /** The FFT butterfly: turns rows a and b into {@code a + t·b} and {@code a - t·b}, with t = cosine + i·sine. */
    void butterfly(float[] real, float[] imaginary, int a, int b, float cosine, float sine);

    /**
     * Subtracts a Fourier basis function (a wave) and its conjugate from a weighted residual's spectrum, and finds the
     * strongest one left.
     *
     * @param residual {@link #SPECTRUM_ROWS} rows of real parts, then as many of imaginary ones
     * @param window the whole spectrum of the weights in the same order, each row stored twice over
     * @param wave an index into the residual, whose amplitude is a + i·b
     * @param energy receives each wave's squared magnitude times its prior
     * @return the first index of the largest energy
     */
    int removeWave(float[] residual, float[] window, int wave, float a, float b, float[] prior, float[] energy);
}
