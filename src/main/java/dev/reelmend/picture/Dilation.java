package dev.reelmend.picture;

/** Dilates a {@link Mask} by a disc, sixty-four pixels at a time. */
final class Dilation {
    final Mask result;

    /** The disc's half-width at each distance from its middle row. */
    private final int[] halves;

    Dilation(double radius, Mask result) {
        this.result = result;
        halves = new int[(int) radius + 1];
        for (int dy = 0; dy < halves.length; dy++) {
            halves[dy] = (int) Math.sqrt(radius * radius - dy * dy);
        }
    }

    /** Adds the discs around the pixels of one word, of which there must be some. */
    void add(long bits, int word, int y) {
        int start = word * Long.SIZE;
        int left = start + Long.numberOfTrailingZeros(bits);
        int right = start + Long.SIZE - Long.numberOfLeadingZeros(bits);
        long wide = bits;
        for (int dy = halves.length - 1, half = 0; dy >= 0; dy--) {
            for (; half < halves[dy]; half++) {
                wide |= (wide << 1) | (wide >>> 1);
            }
            for (int row = y - dy; row <= y + dy; row += Math.max(1, 2 * dy)) {
                result.addWord(wide, word, row);
                if (left - half < start || right + half > start + Long.SIZE) {
                    result.addRun(left - half, start, row);
                    result.addRun(start + Long.SIZE, right + half, row);
                }
            }
        }
    }
}
