package dev.reelmend.picture;

/** A bit set of fixed size. Unlike in {@link java.util.BitSet}, a search stops at a given end. */
final class FixedBitSet {
    private final long[] words;

    FixedBitSet(int size) {
        words = new long[(size >> 6) + 1];
    }

    boolean get(int bit) {
        return (words[bit >> 6] & (1L << bit)) != 0;
    }

    void set(int bit) {
        words[bit >> 6] |= 1L << bit;
    }

    /** Sets or clears the bits from {@code from} to just before {@code to}. */
    void set(int from, int to, boolean value) {
        for (int word = from >> 6; word << 6 < to; word++) {
            long chosen = (word == from >> 6 ? -1L << from : -1L) & (word == to >> 6 ? ~(-1L << to) : -1L);
            words[word] = value ? words[word] | chosen : words[word] & ~chosen;
        }
    }

    /**
     * The index of the first bit of this value at or after {@code from}, or {@code end} if there is none before that.
     */
    int next(boolean value, int from, int end) {
        if (from >= end) {
            return end;
        }
        long flip = value ? 0 : -1L;
        int word = from >> 6;
        long found = (words[word] ^ flip) & (-1L << from);
        int last = end >> 6;
        // Most of a frame's mask is empty.
        while (value
                && word + 4 < last
                && (found | words[word + 1] | words[word + 2] | words[word + 3] | words[word + 4]) == 0) {
            word += 4;
        }
        while (found == 0 && word < last) {
            found = words[++word] ^ flip;
        }
        return Math.min(end, (word << 6) + Long.numberOfTrailingZeros(found));
    }

    int count() {
        int count = 0;
        for (long word : words) {
            count += Long.bitCount(word);
        }
        return count;
    }

    /** Takes the bits of another set of the same size. */
    void copyFrom(FixedBitSet other) {
        System.arraycopy(other.words, 0, words, 0, words.length);
    }
}
