package dev.reelmend.segment;

import dev.reelmend.picture.Mask;
import java.util.Arrays;

/**
 * The places at which a layer is computed, on a grid with {@code 2^level} pixels between them, and where an {@link ActivationMap} stores them.
 *
 * <p>A row is stored as its runs of places, with two empty slots before, between and after them, or one where only one place is missing. So
 * any three neighbouring places lie in three neighbouring slots. The first three slots of the map are empty too, and stand for all others.
 */
final class Places {
    /** The slot that stands for a place with nothing in or beside it. */
    static final int EMPTY = 1;

    /**
     * One row.
     *
     * @param columns from left to right
     * @param slots for each column, its slot counted from the row's first, or 0 if there is nothing in or beside it
     */
    private record Row(int[] columns, int[] slots, int size) {}

    private final int level;
    private final int width;
    private final Row[] rows;

    /** Each row's first slot, and then the number of all slots. */
    private final int[] starts;

    /** Takes a mask in which each pixel stands for {@code 2^enlargement} places each way. */
    Places(int level, Mask chosen, int enlargement) {
        this.level = level;
        width = chosen.box().width() << enlargement;
        rows = new Row[chosen.box().height() << enlargement];
        for (int y = 0; y < chosen.box().height(); y++) {
            Arrays.fill(rows, y << enlargement, (y + 1) << enlargement, rowOf(chosen, y, enlargement));
        }
        starts = new int[rows.length + 1];
        starts[0] = EMPTY + 2;
        for (int y = 0; y < rows.length; y++) {
            starts[y + 1] = starts[y] + rows[y].size;
        }
    }

    private Row rowOf(Mask chosen, int y, int enlargement) {
        int[] columns = new int[width];
        int[] slots = new int[width];
        int count = 0;
        int slot = -1;
        int last = -3;
        for (int x = 0; x < width; x++) {
            if (chosen.has(x >> enlargement, y)) {
                slot += Math.min(3, x - last);
                for (int beside = Math.max(0, x - 1); beside <= Math.min(width - 1, x + 1); beside++) {
                    slots[beside] = slot + beside - x;
                }
                columns[count++] = x;
                last = x;
            }
        }
        return new Row(Arrays.copyOf(columns, count), slots, count == 0 ? 0 : slot + 3);
    }

    int level() {
        return level;
    }

    int width() {
        return width;
    }

    int height() {
        return rows.length;
    }

    /** From left to right. */
    int[] columns(int y) {
        return rows[y].columns;
    }

    /** A row's first slot. For the row after the last, it is the number of all slots. */
    int start(int y) {
        return starts[y];
    }

    /** Where a place is stored, between its neighbours in the row. The row may lie outside the grid. */
    int slot(int x, int y) {
        int inRow = y < 0 || y >= rows.length ? 0 : rows[y].slots[x];
        return inRow == 0 ? EMPTY : starts[y] + inRow;
    }
}
