package dev.reelmend.detect.scratch;

import static dev.reelmend.detect.PortableMath.square;

import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Plane;

/**
 * Least-squares estimates of a scratch's amplitude and offset in each row separately, for a given centre line and
 * profile.
 *
 * <p>The background is interpolated linearly between the two sides. That is wrong in texture, but differently in each
 * row, so each row is weighted by how well it fits.
 */
final class ScratchRowEstimates {
    /** Errors in adjacent rows are correlated, so this many rows count as one independent sample. */
    private static final float ROWS_PER_SAMPLE = 4;

    private static final float MIN_VARIANCE = 0.5f * AnalysisLuma.LEVEL * AnalysisLuma.LEVEL;

    /** The estimated luma behind the centre. */
    final float[] background;

    /** How much brighter the right side is than the left. */
    final float[] step;

    /** The coefficient of the profile in each row. */
    final float[] amplitude;

    /** The coefficient of the profile's derivative, which shows that the true centre lies to one side. */
    final float[] slopeAmplitude;

    /** The inverse of the amplitude's variance. */
    final float[] weight;

    private final Plane luma;
    private final int rowsPerBin;
    private final float scale;
    private final float[] centre;

    /** The caller may move the centre between readings. */
    ScratchRowEstimates(RowBinnedLuma fine, float[] centre) {
        luma = fine.means();
        rowsPerBin = fine.rowsPerBin();
        scale = fine.scale();
        this.centre = centre;
        background = new float[centre.length];
        step = new float[centre.length];
        amplitude = new float[centre.length];
        slopeAmplitude = new float[centre.length];
        weight = new float[centre.length];
    }

    void read(ScratchProfile profile, int from, int to) {
        Row row = new Row(profile);
        float[] residual = new float[centre.length];
        for (int y = from; y < to; y++) {
            row.read(y);
            float dot = 0;
            float norm = 1e-3f;
            float slopeDot = 0;
            float slopeNorm = 1e-3f;
            float squares = 0;
            float crossTerm = 0;
            for (int i = 0; i < row.count; i++) {
                float value = profile.at(row.left + i - centre[y]);
                float slope = profile.slopeAt(row.left + i - centre[y]);
                dot += row.detrended[i] * value;
                norm += value * value;
                slopeDot += row.detrended[i] * slope;
                crossTerm += value * slope;
                slopeNorm += slope * slope;
                squares += row.detrended[i] * row.detrended[i];
            }
            background[y] = row.backgroundAtCentre;
            step[y] = row.difference;
            amplitude[y] = dot / norm;
            slopeAmplitude[y] = (slopeDot - amplitude[y] * crossTerm) / slopeNorm;
            float unexplained = squares - amplitude[y] * dot - slopeAmplitude[y] * slopeAmplitude[y] * slopeNorm;
            residual[y] = row.roughness + Math.max(0, unexplained) / row.count;
        }
        float[] smoothed = TriangleFilter.along(residual, from, to, 2);
        for (int y = from; y < to; y++) {
            boolean inPicture = centre[y] >= 0 && centre[y] <= luma.width() - 1;
            weight[y] = inPicture ? rowsPerBin / (ROWS_PER_SAMPLE * scale * (smoothed[y] + MIN_VARIANCE)) : 0;
        }
    }

    /** One row's samples across the scratch, minus the interpolated background. */
    final class Row {
        private final ScratchProfile profile;
        final float[] detrended;
        int left;
        int count;
        private float backgroundAtCentre;
        private float roughness;
        private float difference;

        Row(ScratchProfile profile) {
            this.profile = profile;
            detrended = new float[2 * (int) profile.radius() + 3];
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
                detrended[i] = luma.nearest(left + i, y) - from - rise * (i + 1.25f);
            }
            backgroundAtCentre = (from + to) / 2;
            difference = to - from;
            roughness = (square(to - from) / 4 + square(from - outerBefore) + square(to - outerAfter)) / 3;
        }
    }
}
