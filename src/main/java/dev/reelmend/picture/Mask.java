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
    /** Rows are whole words, in which column {@code x} is bit {@code x % 64} whatever the box. So two masks combine word by word. */
    private final long[] words;

    private final int firstWord;
    private final int wordsInRow;

    /** An empty mask that can take pixels within the box. */
    public Mask(Box box) {
        this.box = box;
        firstWord = box.x() >> 6;
        wordsInRow = box.width() == 0 ? 0 : ((box.right() - 1) >> 6) - firstWord + 1;
        words = new long[wordsInRow * box.height()];
    }

    /** All the pixels of a box. */
    public static Mask of(Box box) {
        Mask mask = new Mask(box);
        mask.add(box);
        return mask;
    }

    /** The pixels of the box that pass the test. */
    public static Mask where(Box box, Test test) {
        Mask mask = of(box);
        mask.retain(test);
        return mask;
    }

    /** The first {@code count} positions, in the smallest box that holds them. */
    public static Mask of(int[] xs, int[] ys, int count) {
        Mask mask = new Mask(Box.holding(xs, ys, count));
        for (int i = 0; i < count; i++) {
            mask.add(xs[i], ys[i]);
        }
        return mask;
    }

    public Box box() {
        return box;
    }

    /** Adding a column's word, {@code x >> 6}, to this gives its index. */
    private int row(int y) {
        return (y - box.y()) * wordsInRow - firstWord;
    }

    /** The bits of a word whose columns lie from {@code left} to just before {@code right}. Some must. */
    private static long bitsBetween(int word, int left, int right) {
        return (-1L << Math.max(0, left - (word << 6))) & (-1L >>> Math.max(0, (word << 6) + Long.SIZE - right));
    }

    public boolean has(int x, int y) {
        return box.contains(x, y) && (words[row(y) + (x >> 6)] & (1L << x)) != 0;
    }

    /** Adds a pixel; one outside the box is ignored. */
    public void add(int x, int y) {
        if (box.contains(x, y)) {
            words[row(y) + (x >> 6)] |= 1L << x;
        }
    }

    public void add(Mask other) {
        Box common = box.clippedTo(other.box);
        for (int word = common.x() >> 6; common.width() > 0 && word << 6 < common.right(); word++) {
            long inside = bitsBetween(word, common.x(), common.right());
            for (int y = common.y(); y < common.bottom(); y++) {
                words[row(y) + word] |= other.words[other.row(y) + word] & inside;
            }
        }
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
        Box common = box.clippedTo(other.box);
        if (common.area() == 0) {
            return this;
        }
        Mask rest = new Mask(box);
        System.arraycopy(words, 0, rest.words, 0, words.length);
        for (int y = common.y(); y < common.bottom(); y++) {
            for (int word = common.x() >> 6; word << 6 < common.right(); word++) {
                rest.words[row(y) + word] &= ~other.words[other.row(y) + word];
            }
        }
        return rest;
    }

    /** How many pixels both masks have. */
    public int overlap(Mask other) {
        return box.clippedTo(other.box).area() == 0
                ? 0
                : area() - without(other).area();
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
        int first = firstFilledWord();
        return first == words.length
                ? -1
                : ((long) (box.y() + first / wordsInRow) << Integer.SIZE)
                        + ((firstWord + first % wordsInRow) << 6)
                        + Long.numberOfTrailingZeros(words[first]);
    }

    private int firstFilledWord() {
        int first = 0;
        while (first < words.length && words[first] == 0) {
            first++;
        }
        return first;
    }

    public int area() {
        int area = 0;
        for (long word : words) {
            area += Long.bitCount(word);
        }
        return area;
    }

    public boolean isEmpty() {
        return firstFilledWord() == words.length;
    }

    /** Visits the pixels row by row. */
    public void forEach(Visitor visitor) {
        forEachWithin(box, visitor);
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
        for (int y = common.y(); y < common.bottom() && common.width() > 0; y++) {
            int row = row(y);
            for (int x = next(row, 0, common.x(), common.right()); x < common.right(); ) {
                int end = next(row, -1L, x, common.right());
                visitor.at(x, y, end - x);
                x = end == common.right() ? end : next(row, 0, end, common.right());
            }
        }
    }

    /** The first column from {@code x} on whose bit differs from those of {@code skipped}, or {@code right} if there is none before that. */
    private int next(int row, long skipped, int x, int right) {
        int word = x >> 6;
        long found = (words[row + word] ^ skipped) & (-1L << x);
        for (int last = (right - 1) >> 6; found == 0 && word < last; ) {
            found = words[row + ++word] ^ skipped;
        }
        return Math.min(right, (word << 6) + Long.numberOfTrailingZeros(found));
    }

    /** Visits the longest runs that the pixels form along rows. */
    public void forEachRun(RunVisitor visitor) {
        forEachRunWithin(box, visitor);
    }

    /** Adds the pixels of a row from {@code left} to just before {@code right}. */
    public void addRun(int left, int right, int y) {
        int from = Math.max(box.x(), left);
        int to = Math.min(box.right(), right);
        if (from < to && y >= box.y() && y < box.bottom()) {
            for (int word = from >> 6; word << 6 < to; word++) {
                words[row(y) + word] |= bitsBetween(word, from, to);
            }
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
        Box common = window.clippedTo(box);
        int left = common.right();
        int right = common.x();
        int top = common.bottom();
        int bottom = common.y();
        for (int word = common.x() >> 6; common.width() > 0 && word << 6 < common.right(); word++) {
            long inside = bitsBetween(word, common.x(), common.right());
            long any = 0;
            for (int y = common.y(); y < common.bottom(); y++) {
                long bits = words[row(y) + word] & inside;
                if (bits != 0) {
                    any |= bits;
                    top = Math.min(top, y);
                    bottom = Math.max(bottom, y + 1);
                }
            }
            if (any != 0) {
                left = Math.min(left, (word << 6) + Long.numberOfTrailingZeros(any));
                right = (word << 6) + Long.SIZE - Long.numberOfLeadingZeros(any);
            }
        }
        if (left >= right) {
            return NONE;
        }
        Mask kept = new Mask(Box.between(left, top, right, bottom));
        kept.add(this);
        return kept;
    }

    /** The same pixels in the smallest box that holds them. */
    public Mask trimmed() {
        return within(box);
    }

    /** The pixels that pass the test, in the smallest box that holds them. They are tested once each, row by row. */
    public Mask filtered(Test test) {
        Mask kept = new Mask(box);
        System.arraycopy(words, 0, kept.words, 0, words.length);
        kept.retain(test);
        return kept.trimmed();
    }

    private void retain(Test test) {
        for (int y = box.y(), i = 0; y < box.bottom(); y++) {
            for (int word = firstWord; word < firstWord + wordsInRow; word++, i++) {
                long kept = 0;
                for (long rest = words[i]; rest != 0; rest &= rest - 1) {
                    kept |= test.at((word << 6) + Long.numberOfTrailingZeros(rest), y) ? rest & -rest : 0;
                }
                words[i] = kept;
            }
        }
    }

    /** This mask dilated by a disc, and clipped to the limit. A radius of 1 adds the four direct neighbours. */
    public Mask grown(double radius, Box limit) {
        Dilation dilation =
                new Dilation(radius, new Mask(box.grown((int) radius).clippedTo(limit)));
        for (int i = 0; i < words.length; i++) {
            if (words[i] != 0) {
                dilation.add(words[i], firstWord + i % wordsInRow, box.y() + i / wordsInRow);
            }
        }
        return dilation.result;
    }

    /** Adds the pixels that some bits of one word stand for. Those outside the box are ignored. */
    void addWord(long bits, int word, int y) {
        if (word >= firstWord && word < firstWord + wordsInRow && y >= box.y() && y < box.bottom()) {
            words[row(y) + word] |= bits & bitsBetween(word, box.x(), box.right());
        }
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
