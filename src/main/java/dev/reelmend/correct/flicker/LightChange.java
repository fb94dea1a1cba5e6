package dev.reelmend.correct.flicker;

/**
 * A smooth change of one plane's levels, in 8-bit levels. With {@code l} the brightness above black as a fraction of mid-grey and {@code c} the
 * chroma, it is {@code offset + gain × l + curve × l² + saturation × c}. A grid of nodes adds an offset and a gain that vary across the picture.
 *
 * @param terms those four, and then the offset and the gain of each node, row by row
 */
record LightChange(double[] terms) {
    static final int COLUMNS = 7;
    static final int ROWS = 5;
    static final int NODES = COLUMNS * ROWS;

    static final int OFFSET = 0;
    static final int GAIN = 1;
    static final int CURVE = 2;
    static final int SATURATION = 3;
    static final int GLOBAL = 4;
    static final int TERMS = GLOBAL + 2 * NODES;

    /** The levels that count as 1, in brightness and in chroma. */
    static final float MID_GREY = 110;

    static final float VIVID = 32;

    /** Where a node's offset lies. Its gain follows. */
    static int term(int node) {
        return GLOBAL + 2 * node;
    }

    /** The change where each term has a given factor. */
    double at(double[] factors, int from, int to) {
        double sum = 0;
        for (int term = from; term < to; term++) {
            sum += terms[term] * factors[term];
        }
        return sum;
    }
}
