package dev.reelmend.correct.weave;

import dev.reelmend.correct.RowKernels;
import dev.reelmend.correct.Samples;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Kernels;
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
    private static final int TAPS = 8;
    private static final int BEFORE = TAPS / 2 - 1;
    private static final int PHASES = 64;
    private static final float[][] KERNELS = IntStream.range(0, PHASES)
            .mapToObj(phase -> kernel(phase / (double) PHASES))
            .toArray(float[][]::new);

    private final Plane from;
    private final Box area;
    private final IntToDoubleFunction shiftOfRow;

    /** Rows that have been shifted, each at its number modulo their count. */
    private final float[][] rows;

    private final int[] numbers;
    private final float[] line;

    private SincResampler(Plane from, Box area, IntToDoubleFunction shiftOfRow, int rowsNeeded) {
        this.from = from;
        this.area = area;
        this.shiftOfRow = shiftOfRow;
        rows = new float[rowsNeeded][area.width()];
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
        int[] whole = new int[width];
        float[][] taps = new float[TAPS][width];
        for (int x = 0; x < width; x++) {
            int steps = (int) Math.round(PHASES * shiftOfColumn.applyAsDouble(area.x() + x));
            whole[x] = Math.floorDiv(steps, PHASES);
            for (int k = 0; k < TAPS; k++) {
                taps[k][x] = KERNELS[Math.floorMod(steps, PHASES)][k];
            }
        }
        int[] starts = IntStream.rangeClosed(0, width)
                .filter(x -> x == 0 || x == width || whole[x] != whole[x - 1])
                .toArray();
        SincResampler resampler =
                new SincResampler(from, area, shiftOfRow, TAPS + Math.abs(whole[width - 1] - whole[0]));
        float[] sums = new float[width];
        for (int y = area.y(); y < area.bottom(); y++) {
            Arrays.fill(sums, 0);
            for (int run = 0; run + 1 < starts.length; run++) {
                for (int k = 0; k < TAPS; k++) {
                    RowKernels.BEST.addProducts(
                            taps[k],
                            resampler.row(y + whole[starts[run]] + k - BEFORE),
                            0,
                            sums,
                            0,
                            starts[run],
                            starts[run + 1]);
                }
            }
            Samples.store(sums, width, layout, to, area.x(), y);
        }
    }

    private float[] row(int number) {
        int y = Math.max(area.y(), Math.min(area.bottom() - 1, number));
        float[] row = rows[y % rows.length];
        if (numbers[y % rows.length] != y) {
            numbers[y % rows.length] = y;
            int steps = (int) Math.round(PHASES * shiftOfRow.applyAsDouble(y));
            Samples.load(from, area, area.x() + Math.floorDiv(steps, PHASES) - BEFORE, y, line);
            Arrays.fill(row, 0);
            for (int k = 0; k < TAPS; k++) {
                Kernels.BEST.addScaled(line, k, KERNELS[Math.floorMod(steps, PHASES)][k], row, 0, row.length);
            }
        }
        return row;
    }
}
