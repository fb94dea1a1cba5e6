package dev.reelmend.analysis;

import static dev.reelmend.picture.Kernels.BLOCK;

import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Kernels;
import dev.reelmend.picture.Plane;

/**
 * Refines the whole-pixel vectors of block matching. A quadratic surface through the matching errors of nine shifts
 * gives the fraction of a pixel. Then each quarter of a block takes the best of the vectors around it, which follows
 * the edges of moving things more closely; this is the block erosion of de Haan and Biezen's 3-D recursive search.
 */
public final class FlowEstimator {
    /**
     * The motion from one frame to an adjacent one.
     *
     * @param fine follows small things, and may follow damage too
     * @param smooth follows only what is several blocks wide
     */
    public record Flows(Flow fine, Flow smooth) {}

    /** The motion between two consecutive frames, both ways. */
    public record Pair(Flows forward, Flows backward) {}

    private static final int QUARTER = BLOCK / 2;

    /** Added to the surface's curvature as a fraction of its height, so that grain moves flat blocks little. Chosen. */
    private static final float DAMPING = 0.06f;

    /** Another vector must bring a quarter's error down to this fraction. Chosen, to be more than grain gains. */
    private static final float BETTER = 0.8f;

    private final Plane here;
    private final Plane there;
    private final MotionField field;
    private final int[] sads = new int[9];
    private final float[] errors = new float[9];

    private FlowEstimator(Plane here, Plane there, MotionField field) {
        this.here = here;
        this.there = there;
        this.field = field;
    }

    /** Takes the reduced lumas of two consecutive frames. */
    static Pair of(Plane earlier, Plane later, FramePairAnalysis pair) {
        return new Pair(
                new FlowEstimator(earlier, later, pair.forward()).flows(),
                new FlowEstimator(later, earlier, pair.backward()).flows());
    }

    private Flows flows() {
        Flow blocks = new Flow(BLOCK, field.columns, field.rows);
        for (int block = 0; block < field.blocks(); block++) {
            refine(block, blocks);
        }
        Flow smooth = blocks.smoothed();
        Flow fine = new Flow(QUARTER, 2 * field.columns, 2 * field.rows);
        for (int row = 0; row < field.rows; row++) {
            for (int column = 0; column < field.columns; column++) {
                erode(column, row, blocks, smooth, fine);
            }
        }
        return new Flows(fine, smooth);
    }

    private void refine(int block, Flow blocks) {
        int x = block % field.columns * BLOCK;
        int y = block / field.columns * BLOCK;
        if (x == 0) {
            here.preload(y, y + BLOCK);
            there.preload(y, y + BLOCK);
        }
        int left = inMargin(x + field.dx[block], there.width());
        int top = inMargin(y + field.dy[block], there.height());
        int match = there.index(left, top);
        int offset = Math.round(field.brightness[block]
                - Kernels.BEST.blockSum(there.samples(), match, there.stride()) / (float) (BLOCK * BLOCK));
        for (int row = 0; row < 3; row++) {
            Kernels.BEST.blockSadsAcross(
                    here.samples(),
                    here.index(x, y),
                    there.samples(),
                    match + (row - 1) * there.stride(),
                    here.stride(),
                    offset,
                    sads,
                    3 * row);
        }
        for (int i = 0; i < errors.length; i++) {
            errors[i] = (float) sads[i] * sads[i];
        }
        float damping = DAMPING * errors[4] + 1;
        float xx = Math.max(0, errors[3] + errors[5] - 2 * errors[4]) + damping;
        float yy = Math.max(0, errors[1] + errors[7] - 2 * errors[4]) + damping;
        float limit = 0.9f * (float) Math.sqrt((double) xx * yy);
        float xy = Math.max(-limit, Math.min(limit, (errors[0] + errors[8] - errors[2] - errors[6]) / 4));
        float slopeX = (errors[5] - errors[3]) / 2;
        float slopeY = (errors[7] - errors[1]) / 2;
        float determinant = xx * yy - xy * xy;
        blocks.dx[block] = left - x + Math.max(-1, Math.min(1, (xy * slopeY - yy * slopeX) / determinant));
        blocks.dy[block] = top - y + Math.max(-1, Math.min(1, (xy * slopeX - xx * slopeY) / determinant));
    }

    /** Keeps a block and the pixel around it within the luma's margin. */
    private static int inMargin(int start, int size) {
        return Math.max(1 - AnalysisLuma.MARGIN, Math.min(size + AnalysisLuma.MARGIN - BLOCK - 1, start));
    }

    /** Each quarter tries the smooth vector first, then those of its own block and of the three blocks that touch it. */
    private void erode(int column, int row, Flow blocks, Flow smooth, Flow fine) {
        int own = row * field.columns + column;
        Flow first = isNear(blocks.dx[own] - smooth.dx[own], blocks.dy[own] - smooth.dy[own]) ? blocks : smooth;
        for (int quarter = 0; quarter < 4; quarter++) {
            int x = 2 * column + (quarter & 1);
            int y = 2 * row + (quarter >> 1);
            int across = Math.max(0, Math.min(field.columns - 1, column + 2 * (quarter & 1) - 1)) - column;
            int down = (Math.max(0, Math.min(field.rows - 1, row + (quarter & 2) - 1)) - row) * field.columns;
            float dx = first.dx[own];
            float dy = first.dy[own];
            float bar = -1;
            for (int i = 0; i < 4; i++) {
                int other = own + (i & 1) * across + (i >> 1) * down;
                if (!isNear(blocks.dx[other] - dx, blocks.dy[other] - dy)) {
                    bar = bar < 0 ? BETTER * error(x * QUARTER, y * QUARTER, dx, dy, own) : bar;
                    int error = error(x * QUARTER, y * QUARTER, blocks.dx[other], blocks.dy[other], own);
                    if (error < bar) {
                        bar = error;
                        dx = blocks.dx[other];
                        dy = blocks.dy[other];
                    }
                }
            }
            fine.dx[2 * y * field.columns + x] = dx;
            fine.dy[2 * y * field.columns + x] = dy;
        }
    }

    private static boolean isNear(float dx, float dy) {
        return Math.abs(dx) < 1 && Math.abs(dy) < 1;
    }

    /** The sum of absolute differences over a quarter, on every other pixel. */
    private int error(int x, int y, float dx, float dy, int block) {
        int offset = Math.round(FlickerEstimator.change(field, block, field.brightness[block]));
        int start = here.index(x, y);
        int match =
                there.index(inMargin(x + Math.round(dx), there.width()), inMargin(y + Math.round(dy), there.height()));
        short[] a = here.samples();
        short[] b = there.samples();
        int sum = 0;
        for (int row = 0; row < QUARTER; row++) {
            int i = row * here.stride() + row % 2;
            sum += Math.abs(a[start + i] - b[match + i] - offset)
                    + Math.abs(a[start + i + 2] - b[match + i + 2] - offset)
                    + Math.abs(a[start + i + 4] - b[match + i + 4] - offset)
                    + Math.abs(a[start + i + 6] - b[match + i + 6] - offset);
        }
        return sum;
    }
}
