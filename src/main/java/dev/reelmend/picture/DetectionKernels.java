package dev.reelmend.picture;

/** The loops that look for damage in {@link AnalysisLuma} samples. Like {@link Kernels}, they exist plain and on vectors. */
public interface DetectionKernels {
    /** Arrays that these write, and rows that they read, need this many elements to spare at the end. */
    int SLACK = 2 * Kernels.BLOCK;

    /** No term of a {@link #leastError} counts for more, so that sixteen fit a short. */
    int LARGEST_TERM = 2047;

    DetectionKernels BEST = Kernels.BEST.searches();

    /** Writes for each column of a packed block a bit a row, set where the value is of more than this magnitude. */
    void markBeyond(short[] block, int threshold, short[] columns);

    /** Writes the sum of magnitudes in each of so many cells of a row. A cell has at most 400 samples. */
    void cellSums(short[] row, int cell, int[] sums, int cells);

    /** Writes {@code value × factor / 256} with each cell's factor, which is 1 to 4096, up to a cap of 64 either way. */
    void scaleCells(short[] row, int cell, int[] factors, int cap, short[] to, int cells);

    /** Raises {@code bright} to each value plus the base, and {@code dark} to its negative plus the base. */
    void raiseBoth(short[] values, int base, short[] bright, short[] dark, int start, int count);

    /**
     * For each of {@code count} columns, finds the highest sum of a run of scores along any path, which takes one score
     * from each of its starts. Writes that sum and the number of the first path that has it, if it beats {@code sums}.
     * The caller keeps sums within 15 bits.
     */
    void bestRuns(short[] scores, int[][] paths, short[] sums, short[] labels, int count);

    /**
     * The value that so many others lie below, of values from 0 to a largest. They are followed by {@link #SLACK} of
     * {@link Short#MAX_VALUE}.
     */
    int ranked(short[] values, int count, int rank, int largest);

    /** A spot to be looked for.
     *
     * @param points 32 places in a plane's array, of its core and its rim by turns
     * @param values what the other plane should have at each
     * @param gain of the other plane, as {@link Kernels#relight} takes it
     * @param least how far the other plane must lie beyond this one, in the direction of the sign, to be worth a look
     */
    record SearchTemplate(int[] points, short[] values, int sign, int gain, int least) {}

    /**
     * Tries {@code count} shifts along a row, and returns the least sum of differences over core or rim, whichever is
     * worse; {@link Short#MAX_VALUE} if no shift is worth a look.
     *
     * @param scene what is added to a shift in {@code there}
     */
    int leastError(SearchTemplate template, short[] here, short[] there, int shift, int scene, int count);

    /**
     * Filters a rectangle of unsigned samples of any depth with four taps across and then four down. The source is three
     * samples larger each way.
     */
    void interpolate(
            short[] from, int start, int stride, float[] across, float[] down, float[] to, int width, int height);
}
