package dev.reelmend.correct.grain;

import dev.reelmend.correct.RowKernels;
import dev.reelmend.correct.Samples;
import dev.reelmend.picture.Kernels;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.picture.Plane;
import java.util.Arrays;
import java.util.Collections;

/**
 * Reduces the grain that averaging has left, in overlapping blocks. Each cosine coefficient shrinks as far as the grain at its frequency
 * could account for it, so edges and texture that stand above the grain are kept. What averaging took away is treated
 * likewise and added back, which restores detail that was blurred at frequencies where there is little grain.
 *
 * <p>Yu and Sapiro, "DCT image denoising" (2011). Unlike there, the threshold follows the grain's spectrum and each place's variance, and
 * it is smooth.
 */
final class SpectralShrinkage {
    private static final int SIDE = BlockDct.SIDE;
    private static final int STEP = SIDE / 2;

    /** A coefficient of the mean, and one of what averaging took, is halved where its square is this multiple of the grain's variance. Both are chosen. */
    private static final float THRESHOLD = 3.5f;

    private static final float RESTORING_THRESHOLD = 12;

    /** A coefficient is judged together with those of the blocks on each side, which have this weight. That tells detail from grain more surely. */
    private static final float BESIDE = 0.2f;

    /** The weight of each place in a block. Those of two overlapping blocks add up to 1. */
    private static final float[] WINDOW = {0.2f, 0.4f, 0.6f, 0.8f, 0.8f, 0.6f, 0.4f, 0.2f};

    private final Plane plane;
    private final TemporalMean mean;
    private final float[] shape;

    /** How many blocks a band has. The first begins two steps before the picture. */
    private final int blocks;

    /** Rows are held in four parts, each with every fourth sample. So a block's samples are at one index, or the next. This gives each one's column. */
    private final int[] columns;

    private final Band kept;
    private final Band taken;
    private final BlockDct down;
    private final BlockDct across;
    private final float[] spare;

    /** Eight rows, their transform down the columns, and the transform of one of those rows across. */
    private final class Band {
        final float[][] rows = new float[SIDE][columns.length];
        final float[][] transformed = new float[SIDE][columns.length];
        final float[][] coefficients = new float[SIDE][blocks];
        final float[] thresholds = new float[blocks];

        void transformAcross(int v) {
            for (int k = 0; k < SIDE; k++) {
                System.arraycopy(transformed[v], k % STEP * (blocks + 1) + k / STEP, coefficients[k], 0, blocks);
            }
            across.forward(coefficients, coefficients);
        }
    }

    SpectralShrinkage(Plane plane, TemporalMean mean, GrainSpectrum grain) {
        this.plane = plane;
        this.mean = mean;
        shape = grain.shape();
        blocks = (plane.width() - 1) / STEP + 4;
        columns = new int[STEP * (blocks + 1)];
        Arrays.setAll(columns, i -> mirrored((i % (blocks + 1) - 2) * STEP + i / (blocks + 1), plane.width()));
        kept = new Band();
        taken = new Band();
        down = new BlockDct(columns.length);
        across = new BlockDct(blocks);
        spare = new float[blocks];
    }

    /** {@code strength} is the fraction of the change that is made. */
    void write(float strength, PixelLayout layout, Plane result) {
        float[][] carried = new float[STEP][columns.length];
        float[] line = new float[plane.width()];
        load(-2 * STEP);
        for (int top = -STEP; top < plane.height(); top += STEP) {
            load(top);
            shrinkBand(top);
            for (int k = 0; k < STEP; k++) {
                if (top + k >= 0 && top + k < plane.height()) {
                    Kernels.BEST.addScaled(kept.transformed[k], 0, strength * WINDOW[k], carried[k], 0, columns.length);
                    Kernels.BEST.addScaled(kept.rows[k], 0, 1 - strength, carried[k], 0, columns.length);
                    Kernels.BEST.addScaled(taken.rows[k], 0, 1 - strength, carried[k], 0, columns.length);
                    interleave(carried[k], line);
                    Samples.store(line, line.length, layout, result, 0, top + k);
                }
                Arrays.fill(carried[k], 0);
                Kernels.BEST.addScaled(
                        kept.transformed[k + STEP], 0, strength * WINDOW[k + STEP], carried[k], 0, columns.length);
            }
        }
    }

    private void interleave(float[] parts, float[] line) {
        for (int k = 0; k < STEP; k++) {
            for (int x = k, i = k * (blocks + 1) + 2; x < line.length; x += STEP, i++) {
                line[x] = parts[i];
            }
        }
    }

    /** Moves the band down to a row, from one step above. */
    private void load(int top) {
        Collections.rotate(Arrays.asList(kept.rows), STEP);
        Collections.rotate(Arrays.asList(taken.rows), STEP);
        for (int k = STEP; k < SIDE; k++) {
            int y = mirrored(top + k, plane.height());
            gather(mean.samples(), y * plane.width(), plane.samples(), plane.index(0, y), kept.rows[k], taken.rows[k]);
        }
    }

    private void gather(float[] means, int start, short[] samples, int at, float[] keptRow, float[] takenRow) {
        for (int i = 0; i < columns.length; i++) {
            keptRow[i] = means[start + columns[i]];
            takenRow[i] = (samples[at + columns[i]] & 0xFFFF) - keptRow[i];
        }
    }

    private void shrinkBand(int top) {
        int above = mean.tileAt(0, mirrored(top + STEP - 1, plane.height()));
        int below = mean.tileAt(0, mirrored(top + STEP, plane.height()));
        for (int i = 0; i < blocks; i++) {
            int one = above + mean.tileAt(columns[(STEP - 1) * (blocks + 1) + i], 0);
            int other = below + mean.tileAt(columns[i + 1], 0);
            float variance = (mean.variances()[one] + mean.variances()[other]) / 2;
            kept.thresholds[i] = THRESHOLD * variance * (mean.kept()[one] + mean.kept()[other]) / 2;
            taken.thresholds[i] = RESTORING_THRESHOLD * variance;
        }
        down.forward(kept.rows, kept.transformed);
        down.forward(taken.rows, taken.transformed);
        for (int v = 0; v < SIDE; v++) {
            kept.transformAcross(v);
            taken.transformAcross(v);
            for (int u = v == 0 ? 1 : 0; u < SIDE; u++) {
                float factor = shape[v * SIDE + u] + 1e-4f;
                RowKernels.BEST.shrink(taken.coefficients[u], BESIDE, taken.thresholds, factor, spare, 1, blocks - 1);
                Kernels.BEST.addScaled(kept.coefficients[u], 1, 1, spare, 1, blocks - 2);
                RowKernels.BEST.shrink(spare, BESIDE, kept.thresholds, factor, kept.coefficients[u], 1, blocks - 1);
            }
            across.inverse(kept.coefficients);
            Arrays.fill(kept.transformed[v], 0);
            for (int k = 0; k < SIDE; k++) {
                Kernels.BEST.addScaled(
                        kept.coefficients[k],
                        0,
                        WINDOW[k],
                        kept.transformed[v],
                        k % STEP * (blocks + 1) + k / STEP,
                        blocks);
            }
        }
        down.inverse(kept.transformed);
    }

    private static int mirrored(int place, int size) {
        return Math.max(0, Math.min(size - 1, place < 0 ? -place - 1 : place < size ? place : 2 * size - 1 - place));
    }
}
