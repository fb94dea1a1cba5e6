package dev.reelmend.inpaint.spatial;

import java.util.BitSet;
import java.util.function.Consumer;

/** Solves thick holes at smaller sizes first, so that an iteration only has to mend detail at each. */
final class CoarseToFine {
    /** The margin that leaves a few known pixels around a hole at the smallest size. */
    static final int MARGIN = 24;

    private static final int MOST_HALVINGS = 4;

    private CoarseToFine() {}

    /**
     * Fills the canvas.
     *
     * @param depth how far from known picture a pixel may be before the canvas is halved
     * @param start gives the holes their first values at the smallest size
     * @param improve runs at every size, smallest first, on holes that already have values
     */
    static void solve(WorkingCrop canvas, float depth, Consumer<WorkingCrop> start, Consumer<WorkingCrop> improve) {
        int halvings = 0;
        for (float deepest = deepest(canvas); deepest > depth && halvings < MOST_HALVINGS; deepest /= 2) {
            halvings++;
        }
        solve(canvas, halvings, start, improve);
    }

    /** The distance from known picture of the pixel that is furthest from it. */
    static float deepest(WorkingCrop canvas) {
        FastMarching front = new FastMarching(canvas);
        float deepest = 0;
        for (int pixel : front.inwards()) {
            deepest = Math.max(deepest, front.distance()[pixel]);
        }
        return deepest;
    }

    private static void solve(
            WorkingCrop canvas, int halvings, Consumer<WorkingCrop> start, Consumer<WorkingCrop> improve) {
        WorkingCrop half = halvings == 0 ? null : halved(canvas);
        if (half == null || half.holes().length == 0) {
            start.accept(canvas);
        } else {
            solve(half, halvings - 1, start, improve);
            enlarge(half, canvas);
        }
        improve.accept(canvas);
    }

    /** A small pixel is the mean of the known ones under it, and unknown only if there are none. */
    private static WorkingCrop halved(WorkingCrop canvas) {
        int width = (canvas.width() + 1) / 2;
        int height = (canvas.height() + 1) / 2;
        float[][] planes = new float[canvas.planes().length][width * height];
        boolean[] present = new boolean[width * height];
        boolean[] unknown = new boolean[width * height];
        byte[] known = new byte[width * height];
        BitSet barriers = new BitSet();
        for (int y = 0, pixel = 0; y < canvas.height(); y++) {
            for (int x = 0; x < canvas.width(); x++, pixel++) {
                if (canvas.present()[pixel]) {
                    int small = y / 2 * width + x / 2;
                    present[small] = true;
                    if (!canvas.unknown()[pixel]) {
                        known[small]++;
                        for (int p = 0; p < planes.length; p++) {
                            planes[p][small] += (canvas.planes()[p][pixel] - planes[p][small]) / known[small];
                        }
                    }
                    unknown[small] = known[small] == 0;
                }
            }
        }
        canvas.barriers().stream()
                .forEach(pixel -> barriers.set(pixel / canvas.width() / 2 * width + pixel % canvas.width() / 2));
        return new WorkingCrop(
                width, height, planes, canvas.rgb(), unknown, WorkingCrop.indices(unknown), present, barriers);
    }

    private static void enlarge(WorkingCrop half, WorkingCrop canvas) {
        for (int pixel : canvas.holes()) {
            int x = pixel % canvas.width();
            int y = pixel / canvas.width();
            int own = y / 2 * half.width() + x / 2;
            int across = Math.max(0, Math.min(half.width() - 1, x / 2 + x % 2 * 2 - 1)) - x / 2;
            int down = (Math.max(0, Math.min(half.height() - 1, y / 2 + y % 2 * 2 - 1)) - y / 2) * half.width();
            int beside = half.present()[own + across] ? own + across : own;
            int below = half.present()[own + down] ? own + down : own;
            for (int p = 0; p < half.planes().length; p++) {
                float[] small = half.planes()[p];
                canvas.planes()[p][pixel] = small[own] / 2 + (small[beside] + small[below]) / 4;
            }
        }
    }
}
