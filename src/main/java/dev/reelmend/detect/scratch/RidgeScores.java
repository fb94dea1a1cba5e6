package dev.reelmend.detect.scratch;

import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.DetectionKernels;
import dev.reelmend.picture.Kernels;
import dev.reelmend.picture.Plane;
import dev.reelmend.picture.PlaneAllocator;
import java.util.Arrays;

/**
 * For each column of each band, how much it speaks for a bright or a dark line through it.
 *
 * <p>A ridge counts in units of the ridges around it, so texture needs more contrast than sky. Scores are capped and
 * average below zero, so that only a long line can gather a high sum.
 */
final class RidgeScores {
    /** Score steps for each unit of contrast. */
    static final int UNIT = 8;

    private static final short NOTHING = -12;
    private static final int CAP = 5 * UNIT;

    /** Contrast below this is invisible even on a clean, flat picture. */
    private static final float FAINTEST = 0.12f * AnalysisLuma.LEVEL;

    private final int width;
    private final int margin;
    private final short[] bright;
    private final short[] dark;

    /** Scores ridges up to the given reach. Lines may run {@code margin} columns off either side. */
    RidgeScores(RowBinnedLuma bands, int largestReach, int margin, PlaneAllocator owner) {
        this.margin = margin;
        width = bands.width();
        int rows = bands.count() + 1 + DetectionKernels.SLACK / (width + 2 * margin);
        bright = Plane.unfilled(width + 2 * margin, rows, 0, owner).samples();
        dark = Plane.unfilled(width + 2 * margin, rows, 0, owner).samples();
        Arrays.fill(bright, NOTHING);
        Arrays.fill(dark, NOTHING);
        int reach = Math.min(AnalysisLuma.MARGIN, largestReach);
        do {
            score(bands, reach);
            reach /= 2;
        } while (reach >= Math.max(2, bands.scale()));
    }

    private void score(RowBinnedLuma bands, int reach) {
        Plane means = bands.means();
        int cell = Math.round(12 * bands.scale());
        int cells = (width + cell - 1) / cell;
        short[] ridge = new short[cells * cell + DetectionKernels.SLACK];
        short[] contrast = new short[ridge.length];
        int[] sums = new int[cells];
        int[] factors = new int[cells];
        for (int band = 0; band < bands.count(); band++) {
            Kernels.BEST.ridge(means.samples(), means.index(0, band), reach, ridge, width);
            DetectionKernels.BEST.cellSums(ridge, cell, sums, cells);
            for (int i = 0; i < cells; i++) {
                int around = sums[Math.max(0, i - 1)] + sums[i] + sums[Math.min(cells - 1, i + 1)];
                factors[i] = Math.max(1, (int) (256 * UNIT / (around / (3f * cell) + FAINTEST)));
            }
            DetectionKernels.BEST.scaleCells(ridge, cell, factors, CAP, contrast, cells);
            DetectionKernels.BEST.raiseBoth(contrast, NOTHING, bright, dark, index(0, band), width);
        }
    }

    short[] of(int sign) {
        return sign > 0 ? bright : dark;
    }

    int index(int x, int band) {
        return band * (width + 2 * margin) + margin + x;
    }

    /** Withdraws the scores around a column, once a line has claimed them. */
    void erase(int x, int band, int reach) {
        int from = index(Math.max(0, x - reach), band);
        int to = index(Math.min(width, x + reach + 1), band);
        if (from < to) {
            Arrays.fill(bright, from, to, NOTHING);
            Arrays.fill(dark, from, to, NOTHING);
        }
    }
}
