package dev.reelmend.picture;

/**
 * The loops of the damage network and of its inputs, on floats. Like {@link Kernels}, they exist plain and on vectors,
 * with identical results: every lane does the same operations in the same order.
 *
 * <p>Counts and widths are multiples of {@value #STEP}.
 */
public interface FloatKernels {
    int STEP = 8;

    /** {@link #multiply} takes outputs in groups of this many. */
    int OUTPUT_GROUP = 16;

    /** {@link #multiply} takes positions in groups of this many. */
    int POSITION_GROUP = 4;

    /** Below about this magnitude {@link #compress} is linear, and above it a square root. */
    float KNEE = 8;

    FloatKernels BEST = Kernels.BEST.floats();

    /**
     * Inputs of a network's layer that lie one after another, as a row of its window does.
     *
     * @param positions where in {@code values} each position's run begins, before the shift is added
     * @param count how many positions there are, which is a multiple of {@link #POSITION_GROUP}
     * @param first the number of the run's first input among the layer's
     */
    record InputRuns(float[] values, int[] positions, int count, int shift, int first, int length) {}

    /** Writes {@code p × a + q × b + offset}. */
    default void combine(
            FloatRows a, float p, FloatRows b, float q, float offset, FloatRows to, int width, int height) {
        for (int y = 0; y < height; y++) {
            combine(
                    a.values(),
                    a.rowStart(y),
                    p,
                    b.values(),
                    b.rowStart(y),
                    q,
                    offset,
                    to.values(),
                    to.rowStart(y),
                    width);
        }
    }

    /** The same for one row. */
    void combine(
            float[] a,
            int aStart,
            float p,
            float[] b,
            int bStart,
            float q,
            float offset,
            float[] to,
            int at,
            int count);

    /** Copies a rectangle of unsigned samples, as {@code value × factor + offset}. */
    void convert(short[] from, int start, int stride, float factor, float offset, FloatRows to, int width, int height);

    /**
     * Filters a rectangle of unsigned samples with four taps across and then four down, and adds an offset. The source begins one
     * sample earlier each way, and is three larger. The width may be any: what spills past the end of a row must be the next row's to overwrite.
     *
     * @param taps four across, four down, and the offset
     */
    void resample(
            short[] from, int start, int stride, float[] taps, float[] to, int at, int toStride, int width, int height);

    /** Writes {@code x / sqrt(|x| + KNEE)} of each value. */
    void compress(float[] from, int start, float[] to, int at, int count);

    /** Writes the mean of each value and of so many above and below it. */
    void meanDown(FloatRows from, int radius, FloatRows to, int width, int height);

    /**
     * Sums up, column by column over {@value #STEP} rows, how far a frame lies outside the range of two references.
     * Writes three rows of {@code width} values: the sum of that excess, the sum of its magnitude, and the largest
     * magnitude.
     *
     * @param rows rows of {@code width} samples; those of the frame and of the two references begin at the three indices
     */
    void excessByColumn(float[] rows, int own, int first, int second, float[] to, int width);

    /** Swaps values of two rows so that the first row has the smaller of each pair. */
    void sort(float[] rows, int low, int high, int count);

    /** Of a low and a high row, writes the value nearer to zero where their signs agree, and zero elsewhere. */
    void minmod(float[] rows, int low, int high, float[] to, int at, int count);

    /** Writes each value less the median of five: itself and the two on each side, {@code step} apart. */
    void ridge(FloatRows from, int step, FloatRows to, int width, int height);

    /**
     * One layer of a network at some positions. Each position's outputs lie together, and hold its biases on entry.
     * Each gains the products of the position's inputs with the weights.
     *
     * @param positions where in {@code from} each position is; the count is a multiple of {@link #POSITION_GROUP}
     * @param taps where each input lies, relative to its position
     * @param weights for each group of outputs and each input in turn, the group's weights
     */
    void multiply(float[] from, int[] positions, int count, int[] taps, float[] weights, float[] to, int at);

    /** As {@link #multiply}, for some of the inputs. It is nearly twice as fast, since their bounds are checked only once. */
    void multiplyRuns(InputRuns from, float[] weights, int outputs, float[] to, int at);

    /** Sets the negative values to zero. */
    void rectify(float[] values, int start, int count);

    /** The inverse of {@link #compress}. */
    static float expand(float value) {
        float square = value * value;
        return Math.copySign(square + (float) Math.sqrt(square * (square + 4 * KNEE)), value) / 2;
    }
}
