package dev.reelmend.detect.scratch;

import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.DetectionKernels;
import dev.reelmend.picture.Kernels;
import dev.reelmend.picture.Plane;
import dev.reelmend.picture.PlaneAllocator;
import java.util.Arrays;

/**
 * Scores each column of each row bin as evidence of a bright or a dark line through it.
 *
 * <p>A ridge's contrast is divided by the mean contrast of the ridges around it, so a line needs more contrast in
 * texture than in sky. Scores are capped and are negative on average, so only a long line can accumulate a high sum.
 */
final class RidgeScores {
    /** Score steps for each unit of contrast. */
    static final int UNIT = 8;

    private static final short BASE_SCORE = -12;
    private static final int CAP = 5 * UNIT;

    /** Contrast below this is invisible even on a clean, flat picture. */
    private static final float MIN_CONTRAST = 0.12f * AnalysisLuma.LEVEL;

    private final int width;
    private final int margin;
    private final int maxRadius;
    private final short[] bright;
    private final short[] dark;

    /** Scores ridges up to the widest, with room for the most slanted lines to run off either side. */
    RidgeScores(RowBinnedLuma binned, ScratchDetector.Tuning tuning, PlaneAllocator owner) {
        maxRadius = Math.max(2, Math.round((float) tuning.maxWidth() * binned.scale()));
        margin = (int) (tuning.largestSlope() * binned.rowsPerBin() * (binned.count() / 2 + 1)) + 2;
        width = binned.width();
        int rows = binned.count() + 1 + DetectionKernels.SLACK / (width + 2 * margin);
        bright = Plane.unfilled(width + 2 * margin, rows, 0, owner).samples();
        dark = Plane.unfilled(width + 2 * margin, rows, 0, owner).samples();
        Arrays.fill(bright, BASE_SCORE);
        Arrays.fill(dark, BASE_SCORE);
        int radius = Math.min(AnalysisLuma.MARGIN, maxRadius);
        do {
            score(binned, radius);
            radius /= 2;
        } while (radius >= Math.max(2, binned.scale()));
    }

    private void score(RowBinnedLuma binned, int radius) {
        Plane means = binned.means();
        int cell = Math.round(12 * binned.scale());
        int cells = (width + cell - 1) / cell;
        short[] ridge = new short[cells * cell + DetectionKernels.SLACK];
        short[] contrast = new short[ridge.length];
        int[] sums = new int[cells];
        int[] factors = new int[cells];
        for (int bin = 0; bin < binned.count(); bin++) {
            Kernels.BEST.ridge(means.samples(), means.index(0, bin), radius, ridge, width);
            DetectionKernels.BEST.cellSums(ridge, cell, sums, cells);
            for (int i = 0; i < cells; i++) {
                int around = sums[Math.max(0, i - 1)] + sums[i] + sums[Math.min(cells - 1, i + 1)];
                factors[i] = Math.max(1, (int) (256 * UNIT / (around / (3f * cell) + MIN_CONTRAST)));
            }
            DetectionKernels.BEST.scaleCells(ridge, cell, factors, CAP, contrast, cells);
            DetectionKernels.BEST.maxScores(contrast, BASE_SCORE, bright, dark, index(0, bin), width);
        }
    }

    short[] of(int sign) {
        return sign > 0 ? bright : dark;
    }

    int index(int x, int bin) {
        return bin * (width + 2 * margin) + margin + x;
    }

    int maxRadius() {
        return maxRadius;
    }

    /** The radius of a line of this width at half height. */
    int radiusOf(float width) {
        return Math.max(2, Math.min(maxRadius, Math.round(width)));
    }

    /** Resets the scores under a line, so that it is not found again. */
    void erase(LineCandidate line) {
        for (int bin = line.first(); bin < line.end(); bin++) {
            erase(Math.round(line.xAt(bin)), bin, line.radius());
        }
    }

    private void erase(int x, int bin, int radius) {
        int from = index(Math.max(0, x - radius), bin);
        int to = index(Math.min(width, x + radius + 1), bin);
        if (from < to) {
            Arrays.fill(bright, from, to, BASE_SCORE);
            Arrays.fill(dark, from, to, BASE_SCORE);
        }
    }
}
