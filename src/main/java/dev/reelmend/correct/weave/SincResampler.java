package dev.reelmend.correct.weave;

import dev.reelmend.correct.RowKernels;
import dev.reelmend.correct.Samples;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.picture.Plane;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Moves and turns one plane with a windowed sinc, which keeps fine detail and grain. A small turn is two shears: each row is shifted along
 * itself, and then each column. So the picture is filtered once in each direction.
 */
final class SincResampler {
    private static final int TAPS = RowKernels.TAPS;
    private static final int BEFORE = TAPS / 2 - 1;
    private static final int PHASES = 64;
    private static final float[][] KERNELS = IntStream.range(0, PHASES)
            .mapToObj(phase -> kernel(phase / (double) PHASES))
            .toArray(float[][]::new);

    private static final int[] CONSECUTIVE = IntStream.range(0, TAPS).toArray();

    private final Plane from;
    private final Box area;
    private final IntToDoubleFunction shiftOfRow;

    /** Rows that have been shifted, each at its number modulo their count. */
    private final float[] rows;

    private final int[] numbers;
    private final float[] line;

    private SincResampler(Plane from, Box area, IntToDoubleFunction shiftOfRow, int rowsNeeded) {
        this.from = from;
        this.area = area;
        this.shiftOfRow = shiftOfRow;
        rows = new float[rowsNeeded * area.width() + RowKernels.PARTS];
        numbers = new int[rowsNeeded];
        Arrays.fill(numbers, -1);
        line = new float[area.width() + TAPS];
    }

    /** The window is Welch's, which keeps more of the highest frequencies than Lanczos's. */
    private static float[] kernel(double fraction) {
        double[] taps = IntStream.range(0, TAPS)
                .mapToDouble(k -> k - BEFORE - fraction)
                .map(t -> t == 0 ? 1 : StrictMath.sin(Math.PI * t) / (Math.PI * t) * (1 - 4 * t * t / (TAPS * TAPS)))
                .toArray();
        double sum = Arrays.stream(taps).sum();
        float[] kernel = new float[TAPS];
        for (int k = 0; k < TAPS; k++) {
            kernel[k] = (float) (taps[k] / sum);
        }
        return kernel;
    }

    /** Writes an area. Each sample is read from its place plus the shifts of its row and its column. The area's edge repeats beyond it. */
    static void resample(
            Plane from,
            Box area,
            IntToDoubleFunction shiftOfRow,
            IntToDoubleFunction shiftOfColumn,
            PixelLayout layout,
            Plane to) {
        int width = area.width();
        int[] steps = new int[width];
        Arrays.setAll(steps, x -> (int) Math.round(PHASES * shiftOfColumn.applyAsDouble(area.x() + x)));
        // A run of columns has one shift, and is filtered together.
        int[] runs = IntStream.rangeClosed(0, width)
                .filter(x -> x == 0 || x == width || steps[x] != steps[x - 1])
                .toArray();
        SincResampler resampler =
                new SincResampler(from, area, shiftOfRow, TAPS + 1 + Math.abs(steps[width - 1] - steps[0]) / PHASES);
        float[] sums = new float[width + RowKernels.PARTS];
        int[] starts = new int[TAPS];
        for (int y = area.y(); y < area.bottom(); y++) {
            for (int run = 0, last = Integer.MIN_VALUE; run + 1 < runs.length; run++) {
                int shift = steps[runs[run]];
                int whole = Math.floorDiv(shift, PHASES);
                for (int k = 0; k < TAPS && whole != last; k++) {
                    starts[k] = resampler.rowStart(y + whole + k - BEFORE);
                }
                last = whole;
                // What spills past the end of a run is overwritten by the next.
                int end = runs[run + 1] + RowKernels.PARTS - 1;
                RowKernels.BEST.filter(
                        resampler.rows,
                        starts,
                        KERNELS[Math.floorMod(shift, PHASES)],
                        sums,
                        0,
                        runs[run],
                        end - (end - runs[run]) % RowKernels.PARTS);
            }
            Samples.store(sums, width, layout, to, area.x(), y);
        }
    }

    private int rowStart(int number) {
        int y = Math.max(area.y(), Math.min(area.bottom() - 1, number));
        int slot = y % numbers.length;
        if (numbers[slot] != y) {
            numbers[slot] = y;
            int steps = (int) Math.round(PHASES * shiftOfRow.applyAsDouble(y));
            Samples.load(from, area, area.x() + Math.floorDiv(steps, PHASES) - BEFORE, y, line);
            RowKernels.BEST.filter(
                    line,
                    CONSECUTIVE,
                    KERNELS[Math.floorMod(steps, PHASES)],
                    rows,
                    slot * area.width(),
                    0,
                    area.width());
        }
        return slot * area.width();
    }
}
