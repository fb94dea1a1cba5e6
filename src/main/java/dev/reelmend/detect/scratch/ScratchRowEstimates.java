package dev.reelmend.detect.scratch;

import static dev.reelmend.detect.PortableMath.square;

import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Plane;

/**
 * What each row, taken alone, says of a scratch with a given centre and profile.
 *
 * <p>What lies behind a row is guessed as a straight line between its two sides. That is wrong in texture, but not
 * the same way in every row, so each is weighted by how well it fits.
 */
final class ScratchRowEstimates {
    /** Neighbouring rows err alike, so this many count as one. */
    private static final float ROWS_A_SAMPLE = 4;

    private static final float LEAST_VARIANCE = 0.5f * AnalysisLuma.LEVEL * AnalysisLuma.LEVEL;

    /** The luma behind the centre. */
    final float[] behind;

    /** How much brighter the right side is than the left. */
    final float[] step;

    /** How many times the profile fits into the row. */
    final float[] amplitude;

    /** The same for the profile's slope, which shows that the centre lies to one side. */
    final float[] lean;

    /** The inverse of the amplitude's variance. */
    final float[] weight;

    private final Plane luma;
    private final int rows;
    private final float scale;
    private final float[] centre;

    /** The caller may move the centre between readings. */
    ScratchRowEstimates(RowBinnedLuma fine, float[] centre) {
        luma = fine.means();
        rows = fine.rows();
        scale = fine.scale();
        this.centre = centre;
        behind = new float[centre.length];
        step = new float[centre.length];
        amplitude = new float[centre.length];
        lean = new float[centre.length];
        weight = new float[centre.length];
    }

    void read(ScratchProfile profile, int from, int to) {
        Row row = new Row(profile);
        float[] misfit = new float[centre.length];
        for (int y = from; y < to; y++) {
            row.read(y);
            float along = 0;
            float norm = 1e-3f;
            float across = 0;
            float acrossNorm = 1e-3f;
            float squares = 0;
            float skew = 0;
            for (int i = 0; i < row.count; i++) {
                float value = profile.at(row.left + i - centre[y]);
                float slope = profile.slopeAt(row.left + i - centre[y]);
                along += row.rest[i] * value;
                norm += value * value;
                across += row.rest[i] * slope;
                skew += value * slope;
                acrossNorm += slope * slope;
                squares += row.rest[i] * row.rest[i];
            }
            behind[y] = row.behindCentre;
            step[y] = row.difference;
            amplitude[y] = along / norm;
            lean[y] = (across - amplitude[y] * skew) / acrossNorm;
            float unexplained = squares - amplitude[y] * along - lean[y] * lean[y] * acrossNorm;
            misfit[y] = row.roughness + Math.max(0, unexplained) / row.count;
        }
        float[] usual = TriangleFilter.along(misfit, from, to, 2);
        for (int y = from; y < to; y++) {
            boolean inPicture = centre[y] >= 0 && centre[y] <= luma.width() - 1;
            weight[y] = inPicture ? rows / (ROWS_A_SAMPLE * scale * (usual[y] + LEAST_VARIANCE)) : 0;
        }
    }

    /** One row's samples across the scratch, less the straight line between its sides. */
    final class Row {
        private final ScratchProfile profile;
        final float[] rest;
        int left;
        int count;
        private float behindCentre;
        private float roughness;
        private float difference;

        Row(ScratchProfile profile) {
            this.profile = profile;
            rest = new float[2 * (int) profile.radius() + 3];
        }

        void read(int y) {
            left = (int) Math.ceil(centre[y] - profile.radius());
            count = (int) Math.floor(centre[y] + profile.radius()) - left + 1;
            int before = left > 0 ? left - 1 : left + count;
            int after = left + count < luma.width() ? left + count : left - 1;
            int outerBefore = luma.nearest(before + (before < left ? -1 : 1), y);
            int outerAfter = luma.nearest(after + (after < left ? -1 : 1), y);
            float from = (3 * luma.nearest(before, y) + outerBefore) / 4f;
            float to = (3 * luma.nearest(after, y) + outerAfter) / 4f;
            float rise = (to - from) / (count + 1.5f);
            for (int i = 0; i < count; i++) {
                rest[i] = luma.nearest(left + i, y) - from - rise * (i + 1.25f);
            }
            behindCentre = (from + to) / 2;
            difference = to - from;
            roughness = (square(to - from) / 4 + square(from - outerBefore) + square(to - outerAfter)) / 3;
        }
    }
}
