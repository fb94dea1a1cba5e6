package dev.reelmend.picture;

import java.util.Arrays;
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
    private final FixedBitSet bits;

    /** An empty mask that can take pixels within the box. */
    public Mask(Box box) {
        this.box = box;
        this.bits = new FixedBitSet(box.area());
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

    /** The first {@code count} positions, in the smallest box that holds them. */
    public static Mask of(int[] xs, int[] ys, int count) {
        Mask mask = new Mask(Box.holding(xs, ys, count));
        for (int i = 0; i < count; i++) {
            mask.bits.set(mask.box.index(xs[i], ys[i]));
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

    public void add(Box whole) {
        for (int y = whole.y(); y < whole.bottom(); y++) {
            addRun(whole.x(), whole.right(), y);
        }
    }

    /** The union of both masks. If one is empty, the other is returned without copying. */
    public Mask with(Mask other) {
        if (isEmpty() || other.isEmpty()) {
            return other.isEmpty() ? this : other;
        }
        Mask both = new Mask(box.around(other.box));
        both.add(this);
        both.add(other);
        return both;
    }

    /**
     * The pixels that are not in another mask. If their boxes do not overlap, this mask is returned without copying.
     */
    public Mask without(Mask other) {
        if (box.clippedTo(other.box).area() == 0) {
            return this;
        }
        Mask rest = new Mask(box);
        rest.bits.copyFrom(bits);
        other.forEachRunWithin(box, (x, y, length) -> {
            rest.bits.set(box.index(x, y), box.index(x + length, y), false);
        });
        return rest;
    }

    /** This mask, extended to every pixel that shares a chroma sample with one of its own. */
    public Mask inWholeSamples(PixelLayout layout) {
        int across = layout.chromaShiftX();
        int down = layout.chromaShiftY();
        Mask whole = new Mask(isEmpty() ? NONE.box : box.grown(1 << Math.max(across, down)));
        subsampled(across, down)
                .forEachRun((x, y, length) -> whole.add(new Box(x << across, y << down, length << across, 1 << down)));
        return whole;
    }

    /**
     * A key that sorts masks by their first pixel in raster order, whatever their boxes. It is -1 for an empty mask.
     */
    public long start() {
        int first = bits.next(true, 0, box.area());
        return first == box.area()
                ? -1
                : ((long) (box.y() + first / box.width()) << Integer.SIZE) + box.x() + first % box.width();
    }

    public int area() {
        return bits.count();
    }

    public boolean isEmpty() {
        return bits.next(true, 0, box.area()) == box.area();
    }

    /** Visits the pixels row by row. */
    public void forEach(Visitor visitor) {
        forEachRun((x, y, length) -> {
            for (int i = 0; i < length; i++) {
                visitor.at(x + i, y);
            }
        });
    }

    /** Visits the pixels within a window, row by row. */
    public void forEachWithin(Box window, Visitor visitor) {
        forEachRunWithin(window, (x, y, length) -> {
            for (int i = 0; i < length; i++) {
                visitor.at(x + i, y);
            }
        });
    }

    /** Visits the horizontal runs within a window, clipped to it. */
    public void forEachRunWithin(Box window, RunVisitor visitor) {
        Box common = window.clippedTo(box);
        for (int y = common.y(); y < common.bottom(); y++) {
            int first = box.index(common.x(), y);
            int end = first + common.width();
            for (int start = bits.next(true, first, end), stop; start < end; start = bits.next(true, stop, end)) {
                stop = bits.next(false, start, end);
                visitor.at(common.x() + start - first, y, stop - start);
            }
        }
    }

    /** Visits the longest runs that the pixels form along rows. */
    public void forEachRun(RunVisitor visitor) {
        forEachRunWithin(box, visitor);
    }

    /** Adds the pixels of a row from {@code left} to just before {@code right}. */
    public void addRun(int left, int right, int y) {
        int from = Math.max(box.x(), left);
        int to = Math.min(box.right(), right);
        if (from < to && box.contains(from, y)) {
            bits.set(box.index(from, y), box.index(to, y), true);
        }
    }

    /** Which pixels of a window are set, row by row. */
    public boolean[] window(Box window) {
        boolean[] flags = new boolean[window.area()];
        forEachRunWithin(
                window, (x, y, length) -> Arrays.fill(flags, window.index(x, y), window.index(x, y) + length, true));
        return flags;
    }

    /** How many of the pixels pass the test. */
    public int count(Test test) {
        int[] count = {0};
        forEach((x, y) -> count[0] += test.at(x, y) ? 1 : 0);
        return count[0];
    }

    /** The pixels within a window, in the smallest box that holds them. */
    public Mask within(Box window) {
        int[] edges = {Integer.MAX_VALUE, Integer.MAX_VALUE, Integer.MIN_VALUE, 0};
        forEachRunWithin(window, (x, y, length) -> {
            edges[0] = Math.min(edges[0], x);
            edges[1] = Math.min(edges[1], y);
            edges[2] = Math.max(edges[2], x + length);
            edges[3] = y + 1;
        });
        if (edges[0] > edges[2]) {
            return NONE;
        }
        Mask kept = new Mask(Box.between(edges[0], edges[1], edges[2], edges[3]));
        forEachRunWithin(kept.box, (x, y, length) -> kept.addRun(x, x + length, y));
        return kept;
    }

    /** The same pixels in the smallest box that holds them. */
    public Mask trimmed() {
        return within(box);
    }

    /** The pixels that pass the test, in the smallest box that holds them. */
    public Mask filtered(Test test) {
        Mask kept = new Mask(box);
        forEachRun((left, y, length) -> {
            for (int x = left, bit = box.index(left, y); x < left + length; x++, bit++) {
                if (test.at(x, y)) {
                    kept.bits.set(bit);
                }
            }
        });
        return kept.trimmed();
    }

    /** This mask dilated by a disc, and clipped to the limit. A radius of 1 adds the four direct neighbours. */
    public Mask grown(double radius, Box limit) {
        int wholeRadius = (int) radius;
        Mask result = new Mask(box.grown(wholeRadius).clippedTo(limit));
        int[] halves = new int[wholeRadius + 1];
        Arrays.setAll(halves, dy -> (int) Math.sqrt(radius * radius - dy * dy));
        forEachRun((x, y, length) -> {
            for (int dy = -wholeRadius; dy <= wholeRadius; dy++) {
                int across = halves[Math.abs(dy)];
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
        if (shift == 0) {
            return this;
        }
        Mask result = new Mask(larger.clippedTo(limit));
        forEachRun((x, y, length) -> {
            for (int row = y << shift; row < (y + 1) << shift; row++) {
                result.addRun(x << shift, (x + length) << shift, row);
            }
        });
        return result;
    }

    /** The 8-connected parts, each in its smallest box, in the order of their first pixels. */
    public List<Mask> parts() {
        return ConnectedComponents.parts(this);
    }

    /** The pixels in groups. They are laid on cells of {@code 1 << shift} pixels, and belong together if those touch once they have grown by a radius. */
    public List<Mask> groups(int shift, double radius) {
        Mask cells = subsampled(shift, shift);
        return cells.grown(radius, cells.box()).parts().stream()
                .map(part -> filtered((x, y) -> part.has(x >> shift, y >> shift)))
                .toList();
    }
}
