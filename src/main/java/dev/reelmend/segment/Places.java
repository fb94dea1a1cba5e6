package dev.reelmend.segment;

import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import java.util.Arrays;

/** The places at which a layer is computed, on a grid with {@code 2^level} pixels between them. */
final class Places {
    private final int level;
    private final int width;
    private final int[][] rows;
    private final int count;

    /** Takes a mask in which each pixel stands for {@code 2^enlargement} places each way. */
    Places(int level, Mask chosen, int enlargement) {
        this.level = level;
        width = chosen.box().width() << enlargement;
        rows = new int[chosen.box().height() << enlargement][];
        count = chosen.area() << (2 * enlargement);
        int[] columns = new int[width];
        for (int y = 0; y < chosen.box().height(); y++) {
            Arrays.fill(rows, y << enlargement, (y + 1) << enlargement, columnsOf(chosen, y, enlargement, columns));
        }
    }

    private static int[] columnsOf(Mask chosen, int y, int enlargement, int[] room) {
        int[] found = {0};
        chosen.forEachRunWithin(new Box(0, y, chosen.box().width(), 1), (left, row, length) -> {
            for (int x = left << enlargement; x < (left + length) << enlargement; x++) {
                room[found[0]++] = x;
            }
        });
        return Arrays.copyOf(room, found[0]);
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

    int count() {
        return count;
    }

    /** From left to right. */
    int[] columns(int y) {
        return rows[y];
    }
}
