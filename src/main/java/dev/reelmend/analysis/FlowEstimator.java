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
        for (int y = 0; y < field.rows * BLOCK; y += QUARTER) {
            for (int x = 0; x < field.columns * BLOCK; x += QUARTER) {
                erode(x, y, blocks, smooth, fine);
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
        for (int i = 0; i < errors.length; i++) {
            int shifted = match + (i / 3 - 1) * there.stride() + i % 3 - 1;
            float error = Kernels.BEST.blockSad(
                    here.samples(), here.index(x, y), there.samples(), shifted, here.stride(), offset);
            errors[i] = error * error;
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

    /** Tries the smooth vector first, then those of the quarter's own block and of the three blocks that touch it. */
    private void erode(int x, int y, Flow blocks, Flow smooth, Flow fine) {
        int own = blocks.cellAt(x, y);
        int across = x % BLOCK == 0 ? -QUARTER : QUARTER;
        int down = y % BLOCK == 0 ? -QUARTER : QUARTER;
        boolean agrees = isNear(blocks.dx[own] - smooth.dx[own], blocks.dy[own] - smooth.dy[own]);
        float dx = agrees ? blocks.dx[own] : smooth.dx[own];
        float dy = agrees ? blocks.dy[own] : smooth.dy[own];
        float bar = -1;
        for (int i = 0; i < 4; i++) {
            int other = blocks.cellAt(x + i % 2 * across, y + i / 2 * down);
            if (!isNear(blocks.dx[other] - dx, blocks.dy[other] - dy)) {
                bar = bar < 0 ? BETTER * error(x, y, dx, dy, own) : bar;
                int error = error(x, y, blocks.dx[other], blocks.dy[other], own);
                if (error < bar) {
                    bar = error;
                    dx = blocks.dx[other];
                    dy = blocks.dy[other];
                }
            }
        }
        fine.dx[fine.cellAt(x, y)] = dx;
        fine.dy[fine.cellAt(x, y)] = dy;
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
