package dev.reelmend.picture;

/**
 * Counts the pixels in which two pictures differ.
 *
 * <p>Along a scratch, every row is a wait for memory. So pixels are listed first and compared in loops without a branch,
 * which lets those waits overlap. Colour is looked at only where the first plane is the same.
 */
final class ChangedPixelCounter {
    private final Picture before;
    private final Picture after;
    private final int[] places = new int[2048];
    private int listed;
    private long count;

    private ChangedPixelCounter(Picture before, Picture after) {
        this.before = before;
        this.after = after;
    }

    static long count(Picture before, Picture after, Mask where) {
        ChangedPixelCounter changes = new ChangedPixelCounter(before, after);
        int width = before.width();
        where.forEachRun((x, y, length) -> changes.list(y * width + x, length));
        changes.compare();
        return changes.count;
    }

    private void list(int first, int length) {
        for (int place = first; place < first + length; place++) {
            places[listed++] = place;
            if (listed == places.length) {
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
                places[i] = colour.index(
                        (places[i] % width) >> layout.chromaShiftX(), (places[i] / width) >> layout.chromaShiftY());
            }
            same = keepSame(2, keepSame(1, same));
        }
        count += listed - same;
        listed = 0;
    }

    /** Keeps those of the first places where a plane is the same in both, and returns their number. */
    private int keepSame(int plane, int total) {
        short[] a = before.plane(plane).samples();
        short[] b = after.plane(plane).samples();
        int kept = 0;
        for (int i = 0; i < total; i++) {
            int place = places[i];
            places[kept] = place;
            kept += (((a[place] ^ b[place]) & 0xFFFF) - 1) >>> 31;
        }
        return kept;
    }
}
