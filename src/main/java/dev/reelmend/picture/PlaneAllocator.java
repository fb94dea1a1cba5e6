package dev.reelmend.picture;

/**
 * Where the samples of a new plane come from, and so who owns them. A plane from a {@link PlanePool.Lease} is reused
 * once that lease is released. A plane from {@link #HEAP} lives as long as it is referred to.
 */
@FunctionalInterface
public interface PlaneAllocator {
    PlaneAllocator HEAP = short[]::new;

    /** Returns an array of this length, with any content. */
    short[] take(int length);

    /** The same for floats. */
    default float[] takeFloats(int length) {
        return new float[length];
    }

    /** Returns at least so many floats, for a need that changes from frame to frame. */
    default float[] takeAtLeast(int length) {
        return takeFloats(length);
    }
}
