package dev.reelmend.inpaint.spatial;

import java.util.BitSet;
import java.util.function.Consumer;

/** Solves thick holes on an image pyramid, coarsest level first, so that each level only has to refine detail. */
final class CoarseToFine {
    /** The margin, in pixels, that leaves a few known pixels around a hole at the coarsest level. */
    static final int MARGIN = 24;

    private static final int MAX_HALVINGS = 4;

    private CoarseToFine() {}

    /**
     * Fills the crop's holes.
     *
     * @param depth the largest distance from a known pixel that is solved without halving the crop
     * @param start gives the holes their initial values at the coarsest level
     * @param improve runs at every level, coarsest first, on holes that already have values
     */
    static void solve(WorkingCrop crop, float depth, Consumer<WorkingCrop> start, Consumer<WorkingCrop> improve) {
        int halvings = 0;
        for (float deepest = deepest(crop); deepest > depth && halvings < MAX_HALVINGS; deepest /= 2) {
            halvings++;
        }
        solveHalved(crop, halvings, start, improve);
    }

    /** Returns the largest distance from any unknown pixel to the nearest known one. */
    static float deepest(WorkingCrop crop) {
        FastMarching front = new FastMarching(crop);
        float deepest = 0;
        for (int pixel : front.inwards()) {
            deepest = Math.max(deepest, front.distance()[pixel]);
        }
        return deepest;
    }

    /** The same with a given number of halvings. */
    static void solveHalved(
            WorkingCrop crop, int halvings, Consumer<WorkingCrop> start, Consumer<WorkingCrop> improve) {
        WorkingCrop half = halvings == 0 ? null : halved(crop);
        if (half == null || half.holes().length == 0) {
            start.accept(crop);
        } else {
            solveHalved(half, halvings - 1, start, improve);
            upsample(half, crop);
        }
        improve.accept(crop);
    }

    /** Halves a crop. A coarse pixel is the mean of the known pixels under it, and is unknown if there are none. */
    private static WorkingCrop halved(WorkingCrop crop) {
        int width = (crop.width() + 1) / 2;
        int height = (crop.height() + 1) / 2;
        float[][] planes = new float[crop.planes().length][width * height];
        boolean[] present = new boolean[width * height];
        boolean[] unknown = new boolean[width * height];
        byte[] known = new byte[width * height];
        BitSet barriers = new BitSet();
        for (int y = 0; y < crop.height(); y++) {
            countRow(crop, y, y / 2 * width, present, known);
            for (int p = 0; p < planes.length; p++) {
                addKnownInRow(crop, crop.planes()[p], y, planes[p], y / 2 * width);
            }
        }
        for (int small = 0; small < known.length; small++) {
            unknown[small] = present[small] && known[small] == 0;
        }
        for (float[] plane : planes) {
            for (int small = 0; small < known.length; small++) {
                plane[small] /= Math.max(1, known[small]);
            }
        }
        crop.barriers().stream()
                .forEach(pixel -> barriers.set(pixel / crop.width() / 2 * width + pixel % crop.width() / 2));
        return new WorkingCrop(
                width, height, planes, crop.rgb(), unknown, WorkingCrop.indices(unknown), present, barriers);
    }

    private static void countRow(WorkingCrop crop, int y, int at, boolean[] present, byte[] known) {
        for (int x = 0, start = y * crop.width(); x < crop.width(); x++) {
            if (crop.present()[start + x]) {
                present[at + (x >> 1)] = true;
                known[at + (x >> 1)] += (byte) (crop.unknown()[start + x] ? 0 : 1);
            }
        }
    }

    private static void addKnownInRow(WorkingCrop crop, float[] values, int y, float[] sums, int at) {
        for (int x = 0, start = y * crop.width(); x < crop.width(); x++) {
            if (crop.present()[start + x] && !crop.unknown()[start + x]) {
                sums[at + (x >> 1)] += values[start + x];
            }
        }
    }

    private static void upsample(WorkingCrop half, WorkingCrop crop) {
        int y = 0;
        for (int pixel : crop.holes()) {
            while (pixel >= (y + 1) * crop.width()) {
                y++;
            }
            int x = pixel - y * crop.width();
            int own = y / 2 * half.width() + x / 2;
            int across = Math.max(0, Math.min(half.width() - 1, x / 2 + x % 2 * 2 - 1)) - x / 2;
            int down = (Math.max(0, Math.min(half.height() - 1, y / 2 + y % 2 * 2 - 1)) - y / 2) * half.width();
            int beside = half.present()[own + across] ? own + across : own;
            int below = half.present()[own + down] ? own + down : own;
            for (int p = 0; p < half.planes().length; p++) {
                float[] small = half.planes()[p];
                crop.planes()[p][pixel] = small[own] / 2 + (small[beside] + small[below]) / 4;
            }
        }
    }
}
