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
        solve(crop, halvings, start, improve);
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

    private static void solve(
            WorkingCrop crop, int halvings, Consumer<WorkingCrop> start, Consumer<WorkingCrop> improve) {
        WorkingCrop half = halvings == 0 ? null : halved(crop);
        if (half == null || half.holes().length == 0) {
            start.accept(crop);
        } else {
            solve(half, halvings - 1, start, improve);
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
        for (int y = 0, pixel = 0; y < crop.height(); y++) {
            for (int x = 0; x < crop.width(); x++, pixel++) {
                if (crop.present()[pixel]) {
                    int small = y / 2 * width + x / 2;
                    present[small] = true;
                    if (!crop.unknown()[pixel]) {
                        known[small]++;
                        for (int p = 0; p < planes.length; p++) {
                            planes[p][small] += (crop.planes()[p][pixel] - planes[p][small]) / known[small];
                        }
                    }
                    unknown[small] = known[small] == 0;
                }
            }
        }
        crop.barriers().stream()
                .forEach(pixel -> barriers.set(pixel / crop.width() / 2 * width + pixel % crop.width() / 2));
        return new WorkingCrop(
                width, height, planes, crop.rgb(), unknown, WorkingCrop.indices(unknown), present, barriers);
    }

    private static void upsample(WorkingCrop half, WorkingCrop crop) {
        for (int pixel : crop.holes()) {
            int x = pixel % crop.width();
            int y = pixel / crop.width();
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
