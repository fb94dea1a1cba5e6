package dev.reelmend.picture;

/**
 * Where a rectangle of floats lies in an array.
 *
 * @param start the index of its first value
 * @param stride the distance from one row to the next
 */
public record FloatRows(float[] values, int start, int stride) {
    /** The same rows from so many values further on. */
    public FloatRows moved(int distance) {
        return new FloatRows(values, start + distance, stride);
    }

    public int rowStart(int y) {
        return start + y * stride;
    }
}
