package dev.reelmend.correct;

import dev.reelmend.picture.Box;
import dev.reelmend.picture.Kernels;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.picture.Plane;
import java.util.Arrays;

/** Moves rows of samples between planes and floats. */
public final class Samples {
    private Samples() {}

    /** Fills a line from a row, beginning at a column. The area's edge repeats beyond it. */
    public static void load(Plane plane, Box area, int x, int y, float[] line) {
        int first = Math.min(line.length, Math.max(0, area.x() - x));
        int end = Math.max(first, Math.min(line.length, area.right() - x));
        Arrays.fill(line, 0, first, plane.get(area.x(), y));
        if (end > first) {
            Kernels.BEST.toFloats(plane.samples(), plane.index(x + first, y), line, first, end - first);
        }
        Arrays.fill(line, end, line.length, plane.get(area.right() - 1, y));
    }

    /** Rounds values to legal samples. */
    public static void store(float[] line, int count, PixelLayout layout, Plane plane, int x, int y) {
        RowKernels.BEST.round(line, layout.maxSample(), plane.samples(), plane.index(x, y), 0, count);
    }
}
