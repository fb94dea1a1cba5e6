package dev.reelmend.picture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** A set of pixels within a box, in frame coordinates. Like a plane, it is read-only once handed on. */
public final class Mask {
    /** Receives pixel positions. */
    @FunctionalInterface
    public interface Visitor {
        void at(int x, int y);
    }

    /** Receives runs of pixels along a row. */
    @FunctionalInterface
    public interface RunVisitor {
        void at(int x, int y, int length);
    }

    /** Selects pixel positions. */
    @FunctionalInterface
    public interface Test {
        boolean at(int x, int y);
    }

    /** Empty, and stays so. */
    public static final Mask NONE = new Mask(new Box(0, 0, 0, 0));

    private final Box box;
    private final BitSet bits;

    /** An empty mask that can take pixels within the box. */
    public Mask(Box box) {
        this.box = box;
        this.bits = new BitSet(box.area());
    }

    /** The pixels of the box that pass the test. */
    public static Mask where(Box box, Test test) {
        Mask mask = new Mask(box);
        for (int y = box.y(); y < box.bottom(); y++) {
            for (int x = box.x(); x < box.right(); x++) {
                if (test.at(x, y)) {
                    mask.add(x, y);
                }
            }
        }
        return mask;
    }

    public Box box() {
        return box;
    }

    public boolean has(int x, int y) {
        return box.contains(x, y) && bits.get(box.index(x, y));
    }

    /** Adds a pixel; one outside the box is ignored. */
    public void add(int x, int y) {
        if (box.contains(x, y)) {
            bits.set(box.index(x, y));
        }
    }

    public void add(Mask other) {
        other.forEachRun((x, y, length) -> addRun(x, x + length, y));
    }

    public int area() {
        return bits.cardinality();
    }

    public boolean isEmpty() {
        return bits.isEmpty();
    }

    /** Visits the pixels row by row. */
    public void forEach(Visitor visitor) {
        int y = box.y();
        int rowStart = 0;
        for (int i = bits.nextSetBit(0); i >= 0; i = bits.nextSetBit(i + 1)) {
            for (; i >= rowStart + box.width(); y++) {
                rowStart += box.width();
            }
            visitor.at(box.x() + i - rowStart, y);
        }
    }

    /** Visits the pixels within a window, row by row. */
    public void forEachWithin(Box window, Visitor visitor) {
        Box common = window.clippedTo(box);
        for (int y = common.y(), i = 0; y < common.bottom() && i >= 0; y++) {
            int first = box.index(common.x(), y);
            for (i = i > first ? i : bits.nextSetBit(first);
                    i >= 0 && i < first + common.width();
                    i = bits.nextSetBit(i + 1)) {
                visitor.at(common.x() + i - first, y);
            }
        }
    }

    /** Visits the longest runs that the pixels form along rows. */
    public void forEachRun(RunVisitor visitor) {
        for (int start = bits.nextSetBit(0), end; start >= 0; start = bits.nextSetBit(end)) {
            int row = start / box.width();
            end = Math.min(bits.nextClearBit(start), (row + 1) * box.width());
            visitor.at(box.x() + start % box.width(), box.y() + row, end - start);
        }
    }

    private void addRun(int left, int right, int y) {
        int from = Math.max(box.x(), left);
        int to = Math.min(box.right(), right);
        if (from < to && box.contains(from, y)) {
            bits.set(box.index(from, y), box.index(to, y));
        }
    }

    /** Which pixels of a window are set, row by row. */
    public boolean[] window(Box window) {
        boolean[] flags = new boolean[window.area()];
        Box common = window.clippedTo(box);
        for (int y = common.y(); y < common.bottom(); y++) {
            int from = box.index(common.x(), y);
            int to = window.index(common.x(), y);
            for (int x = 0; x < common.width(); x++) {
                flags[to + x] = bits.get(from + x);
            }
        }
        return flags;
    }

    /** How many of the pixels pass the test. */
    public int count(Test test) {
        int[] count = {0};
        forEach((x, y) -> count[0] += test.at(x, y) ? 1 : 0);
        return count[0];
    }

    /** The pixels that pass the test, in the smallest box that holds them. */
    public Mask filtered(Test test) {
        Pixels kept = new Pixels();
        forEach((x, y) -> {
            if (test.at(x, y)) {
                kept.add(x, y);
            }
        });
        return kept.toMask();
    }

    /** This mask grown by a disc, without leaving the limit. A radius of 1 adds the four direct neighbours. */
    public Mask grown(double radius, Box limit) {
        int reach = (int) radius;
        Mask result = new Mask(box.grown(reach).clippedTo(limit));
        forEachRun((x, y, length) -> {
            for (int dy = -reach; dy <= reach; dy++) {
                int across = (int) Math.sqrt(radius * radius - dy * dy);
                result.addRun(x - across, x + length + across, y + dy);
            }
        });
        return result;
    }

    /** The samples of a subsampled plane that any of these pixels falls in. */
    public Mask subsampled(int shiftX, int shiftY) {
        if (shiftX == 0 && shiftY == 0) {
            return this;
        }
        Mask result = new Mask(box.subsampled(shiftX, shiftY));
        forEachRun((x, y, length) -> result.addRun(x >> shiftX, ((x + length - 1) >> shiftX) + 1, y >> shiftY));
        return result;
    }

    /** The pixels within the limit that fall in this mask when both their coordinates are shifted right. */
    public Mask enlarged(int shift, Box limit) {
        Box larger = new Box(box.x() << shift, box.y() << shift, box.width() << shift, box.height() << shift);
        return shift == 0 ? this : where(larger.clippedTo(limit), (x, y) -> has(x >> shift, y >> shift));
    }

    /** The 8-connected parts, each in its smallest box, in the order of their first pixels. */
    public List<Mask> parts() {
        List<Mask> parts = new ArrayList<>();
        Mask seen = new Mask(box);
        forEach((x, y) -> {
            if (!seen.has(x, y)) {
                Pixels part = new Pixels();
                seen.add(x, y);
                part.add(x, y);
                seen.flood(part, this::has);
                parts.add(part.toMask());
            }
        });
        return parts;
    }

    /** Those of these pixels that pass the test, and all within the limit that passing pixels connect to them. */
    public Mask flooded(Box limit, Test test) {
        Mask seen = new Mask(limit);
        Pixels reached = new Pixels();
        forEach((x, y) -> {
            if (limit.contains(x, y) && test.at(x, y)) {
                seen.add(x, y);
                reached.add(x, y);
            }
        });
        seen.flood(reached, test);
        return reached.toMask();
    }

    private void flood(Pixels queue, Test test) {
        for (int next = 0; next < queue.size; next += 2) {
            int cx = queue.xy[next];
            int cy = queue.xy[next + 1];
            for (int y = cy - 1; y <= cy + 1; y++) {
                for (int x = cx - 1; x <= cx + 1; x++) {
                    if (box.contains(x, y) && !has(x, y) && test.at(x, y)) {
                        add(x, y);
                        queue.add(x, y);
                    }
                }
            }
        }
    }

    /** A growing list of positions that tracks its bounds. */
    private static final class Pixels {
        private int[] xy = new int[32];
        private int size;
        private int left = Integer.MAX_VALUE;
        private int top = Integer.MAX_VALUE;
        private int right = Integer.MIN_VALUE;
        private int bottom = Integer.MIN_VALUE;

        void add(int x, int y) {
            if (size == xy.length) {
                xy = Arrays.copyOf(xy, 2 * size);
            }
            xy[size++] = x;
            xy[size++] = y;
            left = Math.min(left, x);
            top = Math.min(top, y);
            right = Math.max(right, x + 1);
            bottom = Math.max(bottom, y + 1);
        }

        Mask toMask() {
            Mask mask = new Mask(size == 0 ? new Box(0, 0, 0, 0) : Box.between(left, top, right, bottom));
            for (int i = 0; i < size; i += 2) {
                mask.add(xy[i], xy[i + 1]);
            }
            return mask;
        }
    }
}
