package dev.reelmend.detect.dust;

import java.util.Arrays;

/** Which pixels of a frame the {@link BlobSegmenter} under way has listed, and which earlier ones of each sign have taken. */
final class VisitedMap {
    private static final int LISTED = 1;
    private static final int BRIGHT = 2;
    private static final int DARK = 4;

    /** The ways to a pixel's neighbours, the four direct ones first. */
    private static final int[] DX = {-1, 1, 0, 0, -1, 1, -1, 1};

    private static final int[] DY = {0, 0, -1, 1, -1, -1, 1, 1};

    private final int stride;

    /** Inside a border that counts as listed. */
    private final byte[] marks;

    VisitedMap(int width, int height) {
        stride = width + 1;
        marks = new byte[stride * (height + 2) + 1];
        Arrays.fill(marks, 0, stride, (byte) LISTED);
        Arrays.fill(marks, stride * (height + 1), marks.length, (byte) LISTED);
        for (int y = 0; y < height; y++) {
            list(-1, y);
        }
    }

    static int dx(int way) {
        return DX[way];
    }

    static int dy(int way) {
        return DY[way];
    }

    boolean isFree(int x, int y, int sign) {
        return (marks[index(x, y)] & (LISTED | taken(sign))) == 0;
    }

    /** A bit for each way that leads to a free pixel. */
    int freeAround(int x, int y, int sign, boolean diagonally) {
        int at = index(x, y);
        int barred = LISTED | taken(sign);
        int free = 0;
        for (int way = 0; way < DX.length; way++) {
            free |= ((marks[at + DY[way] * stride + DX[way]] & barred) - 1) >>> 31 << way;
        }
        return diagonally ? free : free & 0b1111;
    }

    void list(int x, int y) {
        marks[index(x, y)] |= LISTED;
    }

    /** Leaves the pixel taken by outlines of a sign, unless that is 0. */
    void unlist(int x, int y, int sign) {
        marks[index(x, y)] = (byte) ((marks[index(x, y)] & ~LISTED) | taken(sign));
    }

    private static int taken(int sign) {
        return sign > 0 ? BRIGHT : sign < 0 ? DARK : 0;
    }

    private int index(int x, int y) {
        return (y + 1) * stride + x + 1;
    }
}
