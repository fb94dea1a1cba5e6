package dev.reelmend.correct.grain;

import static dev.reelmend.correct.GrainKernels.PITCH;

import dev.reelmend.correct.GrainKernels;
import dev.reelmend.correct.GrainKernels.Shrinking;
import dev.reelmend.correct.RowKernels;
import dev.reelmend.correct.Samples;
import dev.reelmend.picture.FloatKernels;
import dev.reelmend.picture.Kernels;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.picture.Plane;
import java.util.ArrayList;
import java.util.List;

/**
 * Reduces the grain that averaging has left, in overlapping blocks. Each cosine coefficient shrinks as far as the grain at its frequency
 * could account for it, so edges and texture that stand above the grain are kept. What averaging took away can be treated
 * likewise and added back, which restores detail that was blurred at frequencies where there is little grain.
 *
 * <p>Yu and Sapiro, "DCT image denoising" (2011). Unlike there, the threshold follows the grain's spectrum and each place's variance, and
 * it is smooth.
 */
final class SpectralShrinkage {
    static final int SIDE = 8;
    private static final int STEP = SIDE / 2;

    /** A coefficient of the mean, and one of what averaging took, is halved where its square is this multiple of the grain's variance. Both are chosen. */
    private static final float THRESHOLD = 3.5f;

    private static final float RESTORING_THRESHOLD = 12;

    /** A coefficient is judged together with those of the blocks on each side, which have this weight. That tells detail from grain more surely. */
    private static final float BESIDE = 0.2f;

    /** The weight of each place in a block. Those of two overlapping blocks add up to 1. */
    private static final float[] WINDOW = {0.2f, 0.4f, 0.6f, 0.8f, 0.8f, 0.6f, 0.4f, 0.2f};

    /** A strip has at most so many blocks across. Those at its ends only serve their neighbours. */
    private static final int MOST_BLOCKS = PITCH - RowKernels.PARTS;

    private static final int LEADING_BLOCKS = 3;
    private static final int LEADING = LEADING_BLOCKS * STEP;
    private static final int SPARE_BLOCKS = LEADING_BLOCKS + 3;

    /** The size of eight rows for the transform. */
    private static final int ROWS = SIDE * PITCH;

    private static final GrainKernels KERNELS = GrainKernels.BEST;

    private final Plane plane;
    private final TemporalMean mean;

    private final boolean restores;
    private final List<Strip> strips = new ArrayList<>();

    /** A band of blocks after the transform down, of the mean and of what it took. Each frequency has its four phases together. */
    private final float[] keptDown = new float[STEP * ROWS + PITCH];

    private final float[] takenDown = new float[keptDown.length];

    /** Eight rows of coefficients or samples, with room before and after. */
    private final float[] one = new float[ROWS + 2];

    private final float[] other = new float[one.length];
    private final float[] third = new float[one.length];
    private final float[] keptThresholds = new float[PITCH];
    private final float[] takenThresholds = new float[PITCH];
    private final Shrinking[] keptShrinking = new Shrinking[SIDE * SIDE];
    private final Shrinking[] takenShrinking = new Shrinking[SIDE * SIDE];

    /** A row on its way to the strips, mirrored beyond its ends. */
    private final float[] line;

    /** The rows that the last band has finished. */
    private final float[][] finished;

    SpectralShrinkage(Plane plane, TemporalMean mean, GrainSpectrum grain, boolean restores) {
        this.plane = plane;
        this.mean = mean;
        this.restores = restores;
        for (int k = 0; k < SIDE * SIDE; k++) {
            float gain = GrainKernels.gain(k % SIDE) * GrainKernels.gain(k / SIDE);
            float factor = gain * (grain.shape()[k] + 1e-4f) / (1 - 2 * BESIDE);
            keptShrinking[k] = new Shrinking(keptThresholds, factor, BESIDE / (1 - 2 * BESIDE), 1 / gain);
            takenShrinking[k] = new Shrinking(takenThresholds, factor, BESIDE / (1 - 2 * BESIDE), 1);
        }
        finished = new float[STEP][inWholeVectors(plane.width())];
        int steps = (plane.width() - 1) / STEP + 1;
        line = new float[STEP * (steps + SPARE_BLOCKS + RowKernels.PARTS)];
        for (int first = 0; first < steps; first += MOST_BLOCKS - SPARE_BLOCKS) {
            strips.add(new Strip(STEP * first, Math.min(steps - first, MOST_BLOCKS - SPARE_BLOCKS)));
        }
    }

    private static int inWholeVectors(int count) {
        return (count + RowKernels.PARTS - 1) / RowKernels.PARTS * RowKernels.PARTS;
    }

    /** {@code strength} is the fraction of the change that is made. */
    void write(float strength, PixelLayout layout, Plane result) {
        float[] row = new float[finished[0].length];

        for (int top = -2 * STEP; top < plane.height(); top += STEP) {
            for (int k = 0; k < STEP; k++) {
                load(mirrored(top + STEP + k, plane.height()), k);
            }
            for (Strip strip : strips) {
                strip.upper = STEP * PITCH - strip.upper;
                if (top >= -STEP) {
                    strip.shrinkBand(top);
                }
            }
            for (int y = Math.max(0, top); y < Math.min(plane.height(), top + STEP); y++) {
                Samples.load(plane, plane.bounds(), 0, y, row);
                FloatKernels.BEST.combine(row, 0, 1 - strength, finished[y - top], 0, strength, 0, row, 0, row.length);
                Samples.store(row, plane.width(), layout, result, 0, y);
            }
        }
    }

    /** Gives the strips one new row of their band. */
    private void load(int y, int row) {
        int start = mean.rowStart(y);
        System.arraycopy(mean.samples(), start, line, LEADING, plane.width());
        mirrorEnds();
        strips.forEach(strip -> strip.gather(strip.kept, row));
        if (restores) {
            Kernels.BEST.toFloats(plane.samples(), plane.index(0, y), line, LEADING, plane.width());
            Kernels.BEST.addScaled(mean.samples(), start, -1, line, LEADING, plane.width());
            mirrorEnds();
            strips.forEach(strip -> strip.gather(strip.taken, row));
        }
    }

    private void mirrorEnds() {
        for (int i = 0; i < line.length; i = i + 1 == LEADING ? LEADING + plane.width() : i + 1) {
            line[i] = line[LEADING + mirrored(i - LEADING, plane.width())];
        }
    }

    private static int mirrored(int place, int size) {
        return Math.max(0, Math.min(size - 1, place < 0 ? -place - 1 : place < size ? place : 2 * size - 1 - place));
    }

    /** Some columns of a band of eight rows. A row is held in four phases, each with every fourth sample, so a block's samples are at one index or the next. */
    private final class Strip {
        private final int left;
        private final int steps;
        private final int blocks;

        /** For each block, the columns of tiles on both sides of its middle. */
        private final int[] tiles;

        /** For each phase eight rows, whose halves take turns at being the upper one. */
        private final float[] kept = new float[STEP * ROWS];

        private final float[] taken = new float[restores ? kept.length : 0];

        /** The lower four rows of the band above, each with its phases. */
        private final float[] carried = new float[STEP * STEP * PITCH];

        private int upper;

        Strip(int left, int steps) {
            this.left = left;
            this.steps = steps;
            blocks = inWholeVectors(steps + SPARE_BLOCKS);
            tiles = new int[2 * blocks];
            for (int i = 0; i < tiles.length; i++) {
                tiles[i] = mean.tileAt(mirrored(left - LEADING + i / 2 * STEP + STEP - 1 + i % 2, plane.width()), 0);
            }
        }

        /** Replaces one of the upper rows by a part of {@link #line}. */
        void gather(float[] rows, int row) {
            float[] from = line;
            for (int i = 0, at = upper + row * PITCH; i < blocks; i++) {
                rows[at + i] = from[left + STEP * i];
                rows[at + ROWS + i] = from[left + STEP * i + 1];
                rows[at + 2 * ROWS + i] = from[left + STEP * i + 2];
                rows[at + 3 * ROWS + i] = from[left + STEP * i + 3];
            }
        }

        void shrinkBand(int top) {
            setThresholds(top);
            transformDown(kept, keptDown);
            if (restores) {
                transformDown(taken, takenDown);
            }
            for (int v = 0; v < SIDE; v++) {
                shrinkAcross(v);
            }
            for (int phase = 0; phase < STEP; phase++) {
                copy(keptDown, phase * PITCH, STEP * PITCH, one, 0, PITCH);
                KERNELS.inverse(one, 0, other, 0, blocks);
                blendWithBandAbove(phase);
            }
            for (int k = 0; k < STEP; k++) {
                scatter(k * STEP * PITCH + LEADING_BLOCKS, finished[k]);
            }
        }

        private void setThresholds(int top) {
            int above = mean.tileAt(0, mirrored(top + STEP - 1, plane.height()));
            int below = mean.tileAt(0, mirrored(top + STEP, plane.height()));
            for (int i = 0; i < blocks; i++) {
                int first = above + tiles[2 * i];
                int second = below + tiles[2 * i + 1];
                float variance = (mean.variance(first) + mean.variance(second)) / 2;
                keptThresholds[i] = THRESHOLD * variance * (mean.kept(first) + mean.kept(second)) / 2;
                takenThresholds[i] = RESTORING_THRESHOLD * variance;
            }
        }

        private void transformDown(float[] rows, float[] to) {
            for (int phase = 0; phase < STEP; phase++) {
                KERNELS.forward(rows, phase * ROWS + upper, STEP * PITCH - 2 * upper, one, 0, blocks);
                copy(one, 0, PITCH, to, phase * PITCH, STEP * PITCH);
            }
        }

        private void copy(float[] from, int start, int fromStep, float[] to, int at, int toStep) {
            for (int k = 0; k < SIDE; k++) {
                System.arraycopy(from, start + k * fromStep, to, at + k * toStep, blocks);
            }
        }

        /** Shrinks the coefficients that have one frequency down, and puts the blocks together again across. */
        private void shrinkAcross(int v) {
            int phases = v * STEP * PITCH;
            KERNELS.forward(keptDown, phases, 1, one, 1, blocks);
            if (restores) {
                KERNELS.forward(takenDown, phases, 1, other, 1, blocks);
            }
            for (int u = 0; u < SIDE; u++) {
                int row = 1 + u * PITCH;
                if (u + v == 0) {
                    sum(one, row, keptShrinking[0].scale(), one, row, 0, third, row);
                    continue;
                }
                if (restores) {
                    KERNELS.shrink(other, row, takenShrinking[v * SIDE + u], third, row, blocks);
                    sum(one, row, 1, third, row, 1, one, row);
                }
                KERNELS.shrink(one, row, keptShrinking[v * SIDE + u], third, row, blocks);
            }
            KERNELS.inverse(third, 1, one, 1, blocks);
            for (int k = 0; k < STEP; k++) {
                sum(
                        one,
                        1 + k * PITCH,
                        WINDOW[k],
                        one,
                        (k + STEP) * PITCH,
                        WINDOW[k + STEP],
                        keptDown,
                        phases + k * PITCH);
            }
        }

        private void sum(float[] a, int aStart, float p, float[] b, int bStart, float q, float[] to, int at) {
            FloatKernels.BEST.combine(a, aStart, p, b, bStart, q, 0, to, at, blocks);
        }

        /** Blends one phase of the upper rows, into the place of the mean's transform, and keeps the lower ones for the band below. */
        private void blendWithBandAbove(int phase) {
            for (int k = 0; k < STEP; k++) {
                int at = (k * STEP + phase) * PITCH;
                sum(other, k * PITCH, WINDOW[k], carried, at, WINDOW[k + STEP], keptDown, at);
                System.arraycopy(other, (k + STEP) * PITCH, carried, at, blocks);
            }
        }

        private void scatter(int start, float[] row) {
            float[] from = keptDown;
            for (int i = 0; i < steps; i++) {
                row[left + STEP * i] = from[start + i];
                row[left + STEP * i + 1] = from[start + PITCH + i];
                row[left + STEP * i + 2] = from[start + 2 * PITCH + i];
                row[left + STEP * i + 3] = from[start + 3 * PITCH + i];
            }
        }
    }
}
