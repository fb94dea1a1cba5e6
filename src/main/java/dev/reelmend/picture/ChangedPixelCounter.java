package dev.reelmend.picture;

/**
 * Counts the pixels in which two pictures differ.
 *
 * <p>Along a scratch, every row is a cache miss. Pixels are therefore listed first and compared in branch-free loops,
 * which lets the misses overlap. Colour is compared only where the first plane is equal.
 */
final class ChangedPixelCounter {
    private final Picture before;
    private final Picture after;
    private final int[] indices = new int[2048];
    private int listed;
    private long count;

    private ChangedPixelCounter(Picture before, Picture after) {
        this.before = before;
        this.after = after;
    }

    static long count(Picture before, Picture after, Mask where) {
        ChangedPixelCounter counter = new ChangedPixelCounter(before, after);
        int width = before.width();
        where.forEachRun((x, y, length) -> counter.list(y * width + x, length));
        counter.compare();
        return counter.count;
    }

    private void list(int first, int length) {
        for (int index = first; index < first + length; index++) {
            indices[listed++] = index;
            if (listed == indices.length) {
                compare();
            }
        }
    }

    private void compare() {
        int same = keepSame(0, listed);
        PixelLayout layout = before.layout();
        if (layout.colourPlanes() > 1) {
            int width = before.width();
            Plane colour = before.plane(1);
            for (int i = 0; i < same; i++) {
                indices[i] = colour.index(
                        (indices[i] % width) >> layout.chromaShiftX(), (indices[i] / width) >> layout.chromaShiftY());
            }
            same = keepSame(2, keepSame(1, same));
        }
        count += listed - same;
        listed = 0;
    }

    /**
     * Keeps those of the first {@code total} indices at which a plane is equal in both pictures, and returns their
     * number.
     */
    private int keepSame(int plane, int total) {
        short[] a = before.plane(plane).samples();
        short[] b = after.plane(plane).samples();
        int kept = 0;
        for (int i = 0; i < total; i++) {
            int index = indices[i];
            indices[kept] = index;
            kept += (((a[index] ^ b[index]) & 0xFFFF) - 1) >>> 31;
        }
        return kept;
    }
}
