package dev.reelmend.detect.dust;

import java.util.Arrays;

/**
 * Tracks which pixels belong to the blob that {@link BlobSegmenter} is growing, and which were claimed by earlier
 * bright or dark blobs.
 */
final class VisitedMap {
    private static final int LISTED = 1;
    private static final int BRIGHT = 2;
    private static final int DARK = 4;

    /** The offsets of a pixel's eight neighbours, with the four direct ones first. */
    private static final int[] DX = {-1, 1, 0, 0, -1, 1, -1, 1};

    private static final int[] DY = {0, 0, -1, 1, -1, -1, 1, 1};

    private final int stride;

    /** One byte per pixel, inside a border that is flagged as listed so that growth stops there. */
    private final byte[] flags;

    VisitedMap(int width, int height) {
        stride = width + 1;
        flags = new byte[stride * (height + 2) + 1];
        Arrays.fill(flags, 0, stride, (byte) LISTED);
        Arrays.fill(flags, stride * (height + 1), flags.length, (byte) LISTED);
        for (int y = 0; y < height; y++) {
            list(-1, y);
        }
    }

    static int dx(int direction) {
        return DX[direction];
    }

    static int dy(int direction) {
        return DY[direction];
    }

    boolean isFree(int x, int y, int sign) {
        return (flags[index(x, y)] & (LISTED | claimedFlag(sign))) == 0;
    }

    /** Returns one bit for each direction in which the neighbour is free. */
    int freeAround(int x, int y, int sign, boolean diagonally) {
        int at = index(x, y);
        int blocked = LISTED | claimedFlag(sign);
        int free = 0;
        for (int direction = 0; direction < DX.length; direction++) {
            free |= ((flags[at + DY[direction] * stride + DX[direction]] & blocked) - 1) >>> 31 << direction;
        }
        return diagonally ? free : free & 0b1111;
    }

    /** Flags a pixel as part of the current blob. */
    void list(int x, int y) {
        flags[index(x, y)] |= LISTED;
    }

    /** Removes a pixel from the current blob, and claims it for blobs of the given sign unless that is 0. */
    void release(int x, int y, int sign) {
        flags[index(x, y)] = (byte) ((flags[index(x, y)] & ~LISTED) | claimedFlag(sign));
    }

    private static int claimedFlag(int sign) {
        return sign > 0 ? BRIGHT : sign < 0 ? DARK : 0;
    }

    private int index(int x, int y) {
        return (y + 1) * stride + x + 1;
    }
}
