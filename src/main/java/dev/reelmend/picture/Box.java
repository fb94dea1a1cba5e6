package dev.reelmend.picture;

import java.util.List;

/** A rectangle of pixels. {@link #right} and {@link #bottom} lie just outside it. */
public record Box(int x, int y, int width, int height) {
    /** The box between these edges; empty if they cross. */
    public static Box between(int left, int top, int right, int bottom) {
        return new Box(left, top, Math.max(0, right - left), Math.max(0, bottom - top));
    }

    /** The smallest box that holds the first {@code count} positions. */
    public static Box holding(int[] xs, int[] ys, int count) {
        if (count == 0) {
            return new Box(0, 0, 0, 0);
        }
        int left = xs[0];
        int top = ys[0];
        int right = left;
        int bottom = top;
        for (int i = 1; i < count; i++) {
            left = Math.min(left, xs[i]);
            top = Math.min(top, ys[i]);
            right = Math.max(right, xs[i]);
            bottom = Math.max(bottom, ys[i]);
        }
        return between(left, top, right + 1, bottom + 1);
    }

    public int right() {
        return x + width;
    }

    public int bottom() {
        return y + height;
    }

    public int area() {
        return width * height;
    }

    public boolean contains(int px, int py) {
        return px >= x && py >= y && px < x + width && py < y + height;
    }

    /** Where a pixel lies in an array that holds this box row by row. */
    public int index(int px, int py) {
        return (py - y) * width + px - x;
    }

    public Box grown(int by) {
        return between(x - by, y - by, right() + by, bottom() + by);
    }

    /** The smallest box that holds both. */
    public Box around(Box other) {
        return between(
                Math.min(x, other.x),
                Math.min(y, other.y),
                Math.max(right(), other.right()),
                Math.max(bottom(), other.bottom()));
    }

    public Box clippedTo(Box other) {
        return between(
                Math.max(x, other.x),
                Math.max(y, other.y),
                Math.min(right(), other.right()),
                Math.min(bottom(), other.bottom()));
    }

    /** The samples of a subsampled plane that this box touches. */
    public Box subsampled(int shiftX, int shiftY) {
        return between(x >> shiftX, y >> shiftY, -(-right() >> shiftX), -(-bottom() >> shiftY));
    }

    /** Its left, top, width and height, as files hold them. */
    public List<Integer> numbers() {
        return List.of(x, y, width, height);
    }

    /** The same as they are typed on the command line. */
    public String text() {
        return x + "," + y + "," + width + "," + height;
    }
}
