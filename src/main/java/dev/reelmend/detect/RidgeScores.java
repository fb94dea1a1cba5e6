package dev.reelmend.detect;

import dev.reelmend.picture.Kernels;
import dev.reelmend.picture.Luma;
import dev.reelmend.picture.Plane;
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
    private static final float FAINTEST = 0.12f * Luma.LEVEL;

    private final int width;
    private final int margin;
    private final short[] bright;
    private final short[] dark;

    /** Scores ridges up to the given reach. Lines may run {@code margin} columns off either side. */
    RidgeScores(Bands bands, int largestReach, int margin) {
        this.margin = margin;
        width = bands.width();
        bright = new short[bands.count() * (width + 2 * margin)];
        Arrays.fill(bright, NOTHING);
        dark = bright.clone();
        int reach = Math.min(Luma.MARGIN, largestReach);
        do {
            score(bands, reach);
            reach /= 2;
        } while (reach >= Math.max(2, bands.scale()));
    }

    private void score(Bands bands, int reach) {
        Plane means = bands.means();
        int cell = Math.round(12 * bands.scale());
        int cells = (width + cell - 1) / cell;
        short[] ridge = new short[width];
        int[] sums = new int[cells];
        for (int band = 0; band < bands.count(); band++) {
            Kernels.BEST.ridge(means.samples(), means.index(0, band), reach, ridge, width);
            for (int i = 0; i < cells; i++) {
                int sum = 0;
                for (int x = i * cell; x < Math.min(width, (i + 1) * cell); x++) {
                    sum += Math.abs(ridge[x]);
                }
                sums[i] = sum;
            }
            for (int i = 0; i < cells; i++) {
                int around = sums[Math.max(0, i - 1)] + sums[i] + sums[Math.min(cells - 1, i + 1)];
                int factor = (int) (256 * UNIT / (around / (3f * cell) + FAINTEST));
                keepBest(ridge, i * cell, Math.min(width, (i + 1) * cell), factor, index(0, band));
            }
        }
    }

    private void keepBest(short[] ridge, int from, int to, int factor, int row) {
        for (int x = from; x < to; x++) {
            int contrast = (ridge[x] * factor) >> 8;
            int up = Math.min(CAP, contrast) + NOTHING;
            int down = Math.min(CAP, -contrast) + NOTHING;
            bright[row + x] = (short) Math.max(bright[row + x], up);
            dark[row + x] = (short) Math.max(dark[row + x], down);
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
