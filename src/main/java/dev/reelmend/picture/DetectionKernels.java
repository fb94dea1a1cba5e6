package dev.reelmend.picture;

/**
 * The inner loops that look for damage in {@link AnalysisLuma} samples. Like {@link Kernels}, they have a scalar and a
 * vector implementation.
 */
public interface DetectionKernels {
    /** Arrays that these write, and rows that they read, need this many elements to spare at the end. */
    int SLACK = 2 * Kernels.BLOCK;

    /** The cap on each term of {@link #minSad}, so that a sum of sixteen fits in a short. */
    int MAX_TERM = 2047;

    DetectionKernels BEST = Kernels.BEST.detectionKernels();

    /** Splits a row into cells of {@code cell} samples, at most 400, and writes the sum of the magnitudes in each. */
    void cellSums(short[] row, int cell, int[] sums, int cells);

    /**
     * Writes {@code value × factor / 256}, clamped to ±{@code cap}. Each cell's factor is 1 to 4096, and the cap is at
     * most 64.
     */
    void scaleCells(short[] row, int cell, int[] factors, int cap, short[] to, int cells);

    /** Sets {@code bright = max(bright, base + value)} and {@code dark = max(dark, base - value)}. */
    void maxScores(short[] values, int base, short[] bright, short[] dark, int start, int count);

    /**
     * For each of {@code count} columns, finds the largest sum of consecutive scores along any path. A path lists the
     * index of its score in each row, for column 0. If that sum exceeds {@code sums}, it is written there, and the
     * number of the first path that has it goes to {@code labels}. The caller keeps sums within 15 bits.
     */
    void bestRuns(short[] scores, int[][] paths, short[] sums, short[] labels, int count);

    /**
     * Returns the value of the given rank, counted from 0, among values from 0 to {@code largest}. They must be
     * followed by {@link #SLACK} elements of {@link Short#MAX_VALUE}.
     */
    int ranked(short[] values, int count, int rank, int largest);

    /**
     * A blob to search for in another plane.
     *
     * @param points 32 indices into a plane's array, alternating between the blob's core and its rim
     * @param values the value expected in the other plane at each point
     * @param gain the other plane's gain, as {@link Kernels#applyGainOffset} takes it
     * @param minContrast how far the other plane must exceed this one, in the direction of the sign, for a shift to be
     * tested
     * @param room for the kernel's own use
     */
    record SearchTemplate(int[] points, short[] values, int sign, int gain, int minContrast, short[] room) {
        public SearchTemplate(int[] points, short[] values, int sign, int gain, int minContrast) {
            this(points, values, sign, gain, minContrast, new short[Kernels.BLOCK]);
        }
    }

    /**
     * Tries {@code count} shifts along a row, and returns the lowest sum of absolute differences (SAD). A shift's SAD
     * is that of the core or the rim, whichever is larger. Returns the limit, which is at most {@link Short#MAX_VALUE}, if no shift with the minimum
     * contrast has less.
     *
     * @param scene the scene's motion as an index offset, which is added to each shift in {@code there}
     */
    int minSad(SearchTemplate template, short[] here, short[] there, int shift, int scene, int count, int limit);

    /** Writes the largest of each of {@code count} groups of adjacent values. The size of a group is a power of two. */
    void largestOfGroups(short[] from, int start, int size, short[] to, int at, int count);

    /**
     * One step of the Viterbi algorithm. The sum at each place becomes its score plus the best of the three sums above it, of
     * which the outer two are lessened by the cost. Scores and sums have the same indices.
     */
    void extendPaths(short[] sums, int above, int cost, short[] scores, int at, int count);
}
