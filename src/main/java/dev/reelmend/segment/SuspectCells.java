package dev.reelmend.segment;

/**
 * Chooses the cells whose pixels are worth decoding, from their log-odds at screening. The thresholds are chosen, as a
 * trade of time against faint damage.
 */
final class SuspectCells {
    /** A group of suspect cells needs one above the first threshold, and takes in those above the second. */
    static final float LIKELY = -0.3f;

    private static final float POSSIBLE = -1.7f;

    /** A cell above this threshold is taken too, if suspect cells lie within so many cells on three of its sides. */
    private static final float ENCLOSED = -4;

    private static final int ENCLOSING_REACH = 4;

    private SuspectCells() {}

    static boolean[] of(float[] screening, int columns) {
        boolean[] connected = connected(screening, columns);
        boolean[] suspect = connected.clone();
        for (int cell = 0; cell < suspect.length; cell++) {
            if (!connected[cell] && screening[cell] > ENCLOSED) {
                int column = cell % columns;
                int row = cell / columns;
                int sides = reaches(connected, cell, -1, column)
                        + reaches(connected, cell, 1, columns - 1 - column)
                        + reaches(connected, cell, -columns, row)
                        + reaches(connected, cell, columns, suspect.length / columns - 1 - row);
                suspect[cell] = sides >= 3;
            }
        }
        return suspect;
    }

    /** 1 if a marked cell lies close by in one direction, in which there is room for so many steps; else 0. */
    private static int reaches(boolean[] marked, int cell, int step, int room) {
        for (int k = 1; k <= Math.min(ENCLOSING_REACH, room); k++) {
            if (marked[cell + k * step]) {
                return 1;
            }
        }
        return 0;
    }

    private static boolean[] connected(float[] screening, int columns) {
        boolean[] marked = new boolean[screening.length];
        int[] pending = new int[screening.length];
        int count = 0;
        for (int cell = 0; cell < screening.length; cell++) {
            if (screening[cell] > LIKELY) {
                marked[cell] = true;
                pending[count++] = cell;
            }
        }
        while (count > 0) {
            int cell = pending[--count];
            for (int i = 0; i < 9; i++) {
                int column = cell % columns + i % 3 - 1;
                int other = cell + (i / 3 - 1) * columns + i % 3 - 1;
                boolean inside = column >= 0 && column < columns && other >= 0 && other < marked.length;
                if (inside && !marked[other] && screening[other] > POSSIBLE) {
                    marked[other] = true;
                    pending[count++] = other;
                }
            }
        }
        return marked;
    }
}
