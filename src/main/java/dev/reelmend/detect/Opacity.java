package dev.reelmend.detect;

import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import java.util.Arrays;

/** How much of each pixel a veil covers, stored as one short run a row. Negative values are side lobes. */
final class Opacity {
    private static final float[] NO_RUN = {};

    private final int top;
    private final int[] lefts;
    private final float[][] runs;

    Opacity(int top, int bottom) {
        this.top = top;
        lefts = new int[bottom - top];
        runs = new float[bottom - top][];
        Arrays.fill(runs, NO_RUN);
    }

    void setRow(int y, int left, float[] run) {
        lefts[y - top] = left;
        runs[y - top] = run;
    }

    int top() {
        return top;
    }

    int bottom() {
        return top + runs.length;
    }

    int left(int y) {
        return lefts[y - top];
    }

    int right(int y) {
        return lefts[y - top] + runs[y - top].length;
    }

    float at(int x, int y) {
        return y < top || y >= bottom() || x < left(y) || x >= right(y) ? 0 : runs[y - top][x - left(y)];
    }

    /** The pixels that it touches. */
    Mask shape() {
        Mask shape = new Mask(boxOfRows(top, bottom()));
        for (int y = top; y < bottom(); y++) {
            for (int x = left(y); x < right(y); x++) {
                shape.add(x, y);
            }
        }
        return shape;
    }

    /** The mean opacity of each sample of a subsampled plane. */
    Opacity subsampled(int shiftX, int shiftY) {
        if (shiftX == 0 && shiftY == 0) {
            return this;
        }
        Opacity result = new Opacity(top >> shiftY, -(-bottom() >> shiftY));
        for (int row = result.top; row < result.bottom(); row++) {
            Box source = boxOfRows(Math.max(top, row << shiftY), Math.min(bottom(), (row + 1) << shiftY));
            Box target = source.subsampled(shiftX, shiftY);
            float[] run = new float[target.width()];
            for (int y = source.y(); y < source.bottom(); y++) {
                for (int x = source.x(); x < source.right(); x++) {
                    run[(x >> shiftX) - target.x()] += at(x, y) / (1 << (shiftX + shiftY));
                }
            }
            result.setRow(row, target.x(), run);
        }
        return result;
    }

    private Box boxOfRows(int from, int to) {
        int left = Integer.MAX_VALUE;
        int right = 0;
        for (int y = from; y < to; y++) {
            if (right(y) > left(y)) {
                left = Math.min(left, left(y));
                right = Math.max(right, right(y));
            }
        }
        return Box.between(Math.min(left, right), from, right, to);
    }
}
