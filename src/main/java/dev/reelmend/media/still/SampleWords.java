package dev.reelmend.media.still;

import dev.reelmend.picture.Plane;
import java.nio.ByteBuffer;

/**
 * Rows of samples that lie as many to a 32-bit word as fit, the first at the high end, as in Cineon and DPX files.
 *
 * @param start where the first row begins, in bytes
 * @param padding the bytes after each row's last word
 * @param leftJustified whether the unused bits of a word are at its low end
 */
record SampleWords(ByteBuffer file, long start, int bits, int samplesInRow, long padding, boolean leftJustified) {
    int sample(int index, int y) {
        int inWord = Integer.SIZE / bits;
        long rowBytes = 4L * ((samplesInRow + inWord - 1) / inWord) + padding;
        int word = file.getInt((int) Math.min(Integer.MAX_VALUE, start + y * rowBytes + 4L * (index / inWord)));
        return (word >> ((leftJustified ? Integer.SIZE % bits : 0) + bits * (inWord - 1 - index % inWord)))
                & ((1 << bits) - 1);
    }

    /** Fills a plane from every so many samples of each row, beginning with the first given. */
    void copyTo(Plane plane, int first, int step) {
        for (int y = 0; y < plane.height(); y++) {
            for (int x = 0; x < plane.width(); x++) {
                plane.set(x, y, sample(first + x * step, y));
            }
        }
    }
}
