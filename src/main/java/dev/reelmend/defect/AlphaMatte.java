package dev.reelmend.defect;

import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import java.util.Arrays;

/**
 * The opacity of a layer at each pixel, stored as one run per row in a single array. Rows must be written from the top
 * down. Negative values represent a scratch's side lobes.
 */
public final class AlphaMatte {
    /** Opacity is quantised to this many steps, so that a defect list can store it exactly. */
    public static final float STEPS = 512;

    /** An opacity for each pixel. */
    @FunctionalInterface
    public interface Values {
        float at(int x, int y);
    }

    private final int top;
    private final int[] lefts;
    private final int[] lengths;
    private final int[] starts;
    private float[] values;
    private int size;

    public AlphaMatte(int top, int bottom) {
        this.top = top;
        lefts = new int[bottom - top];
        lengths = new int[lefts.length];
        starts = new int[lefts.length];
        values = new float[8 * lefts.length];
    }

    public static AlphaMatte over(Box box, Values values) {
        Mask whole = new Mask(box);
        whole.add(box);
        return within(whole, values);
    }

    /** Creates a matte that is transparent outside a shape. */
    static AlphaMatte within(Mask shape, Values values) {
        AlphaMatte opacity = new AlphaMatte(shape.box().y(), shape.box().bottom());
        shape.forEachRun((x, y, length) -> {
            int first = opacity.extend(y, x, x + length);
            for (int i = 0; i < length; i++) {
                opacity.values[first + i] = rounded(values.at(x + i, y));
            }
        });
        return opacity;
    }

    private static float rounded(float value) {
        return (float) Math.rint(value * STEPS) / STEPS;
    }

    /** Begins a row or lengthens the last, and returns where the pixel at {@code left} is stored. */
    private int extend(int y, int left, int right) {
        int row = y - top;
        if (lengths[row] == 0) {
            lefts[row] = left;
            starts[row] = size;
        }
        lengths[row] = right - lefts[row];
        size = starts[row] + lengths[row];
        if (size > values.length) {
            values = Arrays.copyOf(values, 2 * size);
        }
        return starts[row] + left - lefts[row];
    }

    /** Sets the next row from {@code left} to just before {@code right}. */
    public void setRow(int y, int left, int right, Values row) {
        if (left < right) {
            for (int x = left, at = extend(y, left, right); x < right; x++) {
                values[at++] = rounded(row.at(x, y));
            }
        }
    }

    public int top() {
        return top;
    }

    public int bottom() {
        return top + lefts.length;
    }

    int left(int y) {
        return lefts[y - top];
    }

    int right(int y) {
        return lefts[y - top] + lengths[y - top];
    }

    /** Where a row's run begins in {@link #values}. */
    int start(int y) {
        return starts[y - top];
    }

    float[] values() {
        return values;
    }

    float at(int x, int y) {
        return y < top || y >= bottom() || x < left(y) || x >= right(y) ? 0 : values[start(y) + x - left(y)];
    }

    /** The pixels whose opacity is not zero. */
    Mask shape() {
        return outsideRange(0, 0);
    }

    Mask above(float level) {
        for (int i = 0; i < size; i++) {
            if (values[i] > level) {
                return outsideRange(Float.NEGATIVE_INFINITY, level);
            }
        }
        return Mask.NONE;
    }

    private Mask outsideRange(float min, float max) {
        Mask mask = new Mask(boxOfRows(top, bottom()));
        for (int y = top; y < bottom(); y++) {
            int first = start(y) - left(y);
            int right = right(y);
            for (int x = left(y), from = x; x <= right; x++) {
                if (x == right || (values[first + x] >= min && values[first + x] <= max)) {
                    mask.addRun(from, x, y);
                    from = x + 1;
                }
            }
        }
        return mask;
    }

    /** The mean opacity of each sample of a subsampled plane. */
    AlphaMatte subsampled(int shiftX, int shiftY) {
        if (shiftX == 0 && shiftY == 0) {
            return this;
        }
        AlphaMatte result = new AlphaMatte(top >> shiftY, -(-bottom() >> shiftY));
        float weight = 1f / (1 << (shiftX + shiftY));
        for (int row = result.top; row < result.bottom(); row++) {
            Box source = boxOfRows(Math.max(top, row << shiftY), Math.min(bottom(), (row + 1) << shiftY));
            Box target = source.subsampled(shiftX, shiftY);
            int first = result.extend(row, target.x(), target.right()) - target.x();
            for (int y = source.y(); y < source.bottom(); y++) {
                for (int x = left(y), right = right(y), at = start(y); x < right; x++) {
                    result.values[first + (x >> shiftX)] += values[at++] * weight;
                }
            }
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
