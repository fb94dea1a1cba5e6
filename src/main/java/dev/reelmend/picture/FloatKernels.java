package dev.reelmend.picture;

/**
 * The loops of the damage network and of its inputs, on floats. Like {@link Kernels}, they exist plain and on vectors,
 * with identical results: every lane does the same operations in the same order.
 *
 * <p>Counts and widths are multiples of {@value #STEP}.
 */
public interface FloatKernels {
    int STEP = 8;

    /** {@link #multiply} takes outputs in groups of this many, and a last group may have half as many. */
    int OUTPUT_GROUP = 32;

    /** {@link #multiply} takes positions in groups of this many. */
    int POSITION_GROUP = 4;

    /** Below about this magnitude {@link #compress} is linear, and above it a square root. */
    float KNEE = 8;

    FloatKernels BEST = Kernels.BEST.floats();

    /**
     * The inputs of a network's layer at some positions, without the zeros. Each position reads a few spans of one list of
     * entries, as in the compressed sparse row format.
     *
     * @param indices for each entry, its input's number less its span's shift, modulo 65536
     * @param spans for each position and each of its spans in turn: the first entry, the entry after the last, and the shift
     */
    record SparseInputs(short[] indices, float[] values, int[] spans, int spansEach, int positions) {}

    /** Writes {@code p × a + q × b + offset}. */
    void combine(FloatRows a, float p, FloatRows b, float q, float offset, FloatRows to, int width, int height);

    /** Writes {@code x / sqrt(|x| + KNEE)} of each value. */
    void compress(FloatRows from, FloatRows to, int width, int height);

    /** Swaps values of two rows so that the first row has the smaller of each pair. */
    void sort(float[] rows, int low, int high, int count);

    /** Of a low and a high row, writes the value nearer to zero where their signs agree, and zero elsewhere. */
    void minmod(float[] rows, int low, int high, float[] to, int at, int count);

    /** Writes each value less the median of five: itself and the two on each side, {@code step} apart. */
    void ridge(FloatRows from, int step, FloatRows to, int width, int height);

    /** Writes the mean of each value and of so many on each side, {@code step} apart. */
    void mean(FloatRows from, int step, int radius, FloatRows to, int width, int height);

    /**
     * Filters a block with four taps across and then four down, and adds an offset. The source block begins one
     * sample earlier each way, and is three larger.
     *
     * @param taps four across, four down, and the offset
     */
    void resample(float[] from, int start, int stride, float[] taps, float[] to, int at, int toStride, int size);

    /**
     * Sums up, column by column over {@value #STEP} rows, how far a frame lies outside the range of two references.
     * Writes three rows of {@code width} values: the sum of that excess, the sum of its magnitude, and the largest
     * magnitude.
     *
     * @param references rows of {@code width} samples; those of the two begin at {@code first} and {@code second}
     */
    void excessByColumn(
            float[] from, int start, int stride, float[] references, int first, int second, float[] to, int width);

    /**
     * One layer of a network at some positions. Each position's outputs lie together, and hold its biases on entry.
     * Each gains the products of the position's inputs with the weights.
     *
     * @param positions where in {@code from} each position is; the count is a multiple of {@link #POSITION_GROUP}
     * @param taps where each input lies, relative to its position
     * @param weights for each group of outputs and each input in turn, the group's weights
     * @param floor the least result: zero for a rectified layer
     */
    void multiply(
            float[] from, int[] positions, int count, int[] taps, float[] weights, float floor, float[] to, int at);

    /** As {@link #multiply}, with the same result for a layer with no floor. Inputs that are zero cost nothing. */
    void multiplySparse(SparseInputs from, float[] weights, int outputs, float[] to);

    /** The inverse of {@link #compress}. */
    static float expand(float value) {
        float square = value * value;
        return Math.copySign(square + (float) Math.sqrt(square * (square + 4 * KNEE)), value) / 2;
    }
}
