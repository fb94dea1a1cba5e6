package dev.reelmend.detect;

import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import java.util.Arrays;
import java.util.function.DoublePredicate;

/** How much of each pixel a veil covers, stored as one short run a row. Negative values are side lobes. */
final class Opacity {
    /** Opacity comes in so many steps, which lets a defect list hold it exactly. */
    static final float STEPS = 512;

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

    /** An opacity for each pixel. */
    @FunctionalInterface
    interface Values {
        float at(int x, int y);
    }

    static Opacity over(Box box, Values values) {
        Opacity opacity = new Opacity(box.y(), box.bottom());
        for (int y = box.y(); y < box.bottom(); y++) {
            float[] run = new float[box.width()];
            for (int i = 0; i < run.length; i++) {
                run[i] = values.at(box.x() + i, y);
            }
            opacity.setRow(y, box.x(), run);
        }
        return opacity;
    }

    /** Clear outside a shape. */
    static Opacity within(Mask shape, Values values) {
        Opacity opacity = new Opacity(shape.box().y(), shape.box().bottom());
        shape.forEachRun((x, y, length) -> {
            float[] before = opacity.runs[y - opacity.top];
            int left = before.length == 0 ? x : opacity.left(y);
            float[] run = Arrays.copyOf(before, x + length - left);
            for (int i = x; i < x + length; i++) {
                run[i - left] = values.at(i, y);
            }
            opacity.setRow(y, left, run);
        });
        return opacity;
    }

    /** Rounds to whole steps, in place. */
    Opacity rounded() {
        for (float[] run : runs) {
            for (int i = 0; i < run.length; i++) {
                run[i] = Math.round(run[i] * STEPS) / STEPS;
            }
        }
        return this;
    }

    private void setRow(int y, int left, float[] run) {
        lefts[y - top] = left;
        runs[y - top] = run;
    }

    /** Lays a profile across a row of some width, leaving out its ends where they are under an opacity. */
    void setRow(int y, ScratchProfile profile, float centre, float strength, float faintest, int width) {
        int left = Math.max(0, (int) Math.ceil(centre - profile.radius()));
        int right = Math.min(width - 1, (int) Math.floor(centre + profile.radius()));
        while (left <= right && strength * Math.abs(profile.at(left - centre)) < faintest) {
            left++;
        }
        while (left <= right && strength * Math.abs(profile.at(right - centre)) < faintest) {
            right--;
        }
        if (left <= right) {
            float[] run = new float[right - left + 1];
            for (int i = 0; i < run.length; i++) {
                run[i] = Math.min(1, strength * profile.at(left + i - centre));
            }
            setRow(y, left, run);
        }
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

    Mask where(DoublePredicate test) {
        Mask mask = new Mask(boxOfRows(top, bottom()));
        for (int y = top; y < bottom(); y++) {
            float[] run = runs[y - top];
            for (int i = 0; i < run.length; i++) {
                if (test.test(run[i])) {
                    mask.add(left(y) + i, y);
                }
            }
        }
        return mask;
    }

    /** The pixels that it touches. */
    Mask shape() {
        return where(opacity -> opacity != 0);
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
                float[] values = runs[y - top];
                for (int i = 0, x = left(y); i < values.length; i++, x++) {
                    run[(x >> shiftX) - target.x()] += values[i] / (1 << (shiftX + shiftY));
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
