package dev.reelmend.detect.scratch;

import dev.reelmend.picture.Plane;
import dev.reelmend.picture.PlaneAllocator;
import dev.reelmend.picture.Quantiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Finds the fine, smooth curves that run from a frame's top to its bottom, as a wavy scratch does and little in a scene.
 *
 * <p>{@link RidgePaths} proposes rough paths. Each is smoothed and drawn onto the ridge's crest, and is then scored
 * again. That rejects a path which only hopped from one piece of texture to the next.
 */
final class CurveFinder {
    /** The steepest that a curve may lean, in columns for each row. This and the following are chosen. */
    private static final float STEEPEST = 0.25f;

    /** The mean score of a rough path, and the fraction of the bins in which the smooth curve must show. */
    private static final float LEAST_MEAN_SCORE = 0.9f * RidgeScores.UNIT;

    private static final float LEAST_COVERAGE = 0.88f;

    /** A curve that strays less from a straight line, in pixels at standard definition, is fitted as one. */
    private static final float LEAST_BEND = 1.5f;

    /** A curve is smoothed over this fraction of the frame's height each way. */
    private static final float SMOOTHING = 0.09f;

    /** A curve needs this many times the evidence of a straight line that it follows in part. */
    private static final float LEAST_ADVANTAGE = 1.35f;

    /** A curve's ends may lie further apart than a straight line's, by this factor. */
    private static final float SLANT_FACTOR = 1.5f;

    private static final int MOST_PATHS = 16;
    private static final int ROUNDS = 3;

    private final RowBinnedLuma binned;
    private final RidgeScores scores;
    private final ScratchDetector.Tuning tuning;
    private final int pooling;
    private final int smoothing;

    private CurveFinder(RowBinnedLuma binned, RidgeScores scores, ScratchDetector.Tuning tuning) {
        this.binned = binned;
        this.scores = scores;
        this.tuning = tuning;
        pooling = Math.max(1, Math.round(STEEPEST * binned.rowsPerBin()));
        smoothing = Math.max(4, Math.round(SMOOTHING * binned.count()));
    }

    static List<LineCandidate> find(
            RowBinnedLuma binned, RidgeScores scores, ScratchDetector.Tuning tuning, PlaneAllocator owner) {
        CurveFinder finder = new CurveFinder(binned, scores, tuning);
        List<LineCandidate> curves = new ArrayList<>();
        for (int sign = -1;
                sign <= 1 && binned.count() > 2 * finder.smoothing && binned.width() >= finder.pooling;
                sign += 2) {
            RidgePaths paths = new RidgePaths(scores, sign, binned, finder.pooling, owner);
            for (float[] path : paths.find(LEAST_MEAN_SCORE / (float) tuning.sensitivity(), MOST_PATHS)) {
                finder.curveAlong(path, sign).ifPresent(curves::add);
            }
        }
        return curves;
    }

    /**
     * Lists the curves that explain the picture clearly better than any straight line that they touch, and then the
     * straight lines. The other curves have only hopped from one straight line to the next.
     */
    static List<LineCandidate> merged(List<LineCandidate> curves, List<LineCandidate> straight) {
        List<LineCandidate> kept = new ArrayList<>();
        for (LineCandidate curve : curves) {
            if (straight.stream()
                            .noneMatch(line -> LEAST_ADVANTAGE * line.evidence() > curve.evidence()
                                    && 5 * curve.binsOn(line) > curve.length())
                    && kept.stream().noneMatch(other -> 2 * curve.binsOn(other) > curve.length())) {
                kept.add(curve);
            }
        }
        kept.addAll(straight);
        return kept;
    }

    private Optional<LineCandidate> curveAlong(float[] path, int sign) {
        if (isStraight(path, Math.max(0.75f * pooling, LEAST_BEND * binned.scale()))) {
            return Optional.empty();
        }
        float[] weights = new float[path.length];
        Arrays.fill(weights, 1);
        float[] centres = LocalRegression.smoothed(path, weights, smoothing);
        if (!followsRidge(centres, sign)) {
            return Optional.empty();
        }
        int radius = radiusAlong(path, sign);
        for (int round = 0; round < ROUNDS; round++) {
            centres = onCrest(centres, sign, radius, round == 0 ? pooling + 1 : 1);
        }
        return isStraight(centres, LEAST_BEND * binned.scale())
                ? Optional.empty()
                : candidate(centres, sign, radiusAlong(centres, sign));
    }

    /** A quick test, before the curve is drawn onto the crest. */
    private boolean followsRidge(float[] centres, int sign) {
        int visible = 0;
        for (int bin = 0; bin < centres.length; bin++) {
            int best = Math.max(scoreAt(centres[bin] - 1, bin, sign), scoreAt(centres[bin] + 1, bin, sign));
            visible += Math.max(best, scoreAt(centres[bin], bin, sign)) > 0 ? 1 : 0;
        }
        return visible >= LEAST_COVERAGE * centres.length;
    }

    private int radiusAlong(float[] centres, int sign) {
        return scores.radiusOf(CrossSection.of(
                        binned.means(), bin -> Math.round(centres[bin]), 0, centres.length, sign, scores.maxRadius())
                .width());
    }

    /** Whether nine tenths of a path lie this close to a line, which is fitted through the medians of its outer thirds. */
    private static boolean isStraight(float[] path, float tolerance) {
        int third = path.length / 3;
        float top = Quantiles.median(Arrays.copyOf(path, third), third);
        float bottom = Quantiles.median(Arrays.copyOfRange(path, path.length - third, path.length), third);
        float slope = (bottom - top) / (path.length - third);
        float[] residuals = new float[path.length];
        for (int bin = 0; bin < path.length; bin++) {
            residuals[bin] = path[bin] - slope * bin;
        }
        return Quantiles.of(residuals, path.length, 0.95) - Quantiles.of(residuals, path.length, 0.05) <= 2 * tolerance;
    }

    /** Moves each centre to the crest within so many columns, and smooths them. A faint crest counts for little. */
    private float[] onCrest(float[] centres, int sign, int radius, int reach) {
        float[] crests = new float[centres.length];
        float[] weights = new float[centres.length];
        float[] heights = new float[2 * reach + 3];
        for (int bin = 0; bin < centres.length; bin++) {
            int left = Math.round(centres[bin]) - reach - 1;
            int peak = reach + 1;
            for (int k = 0; k < heights.length; k++) {
                heights[k] = sign
                        * (2 * level(left + k, bin) - level(left + k - radius, bin) - level(left + k + radius, bin));
            }
            for (int k = 1; k < heights.length - 1; k++) {
                peak = heights[k] > heights[peak] ? k : peak;
            }
            float curvature = Math.max(1, 2 * heights[peak] - heights[peak - 1] - heights[peak + 1]);
            float fraction = (heights[peak + 1] - heights[peak - 1]) / (2 * curvature);
            crests[bin] = left + peak + Math.max(-0.5f, Math.min(0.5f, fraction));
            float stray = (crests[bin] - centres[bin]) / reach;
            weights[bin] = (1 + Math.max(0, scoreAt(crests[bin], bin, sign))) / (1 + 4 * stray * stray);
        }
        return LocalRegression.smoothed(crests, weights, smoothing);
    }

    private int level(int x, int bin) {
        Plane means = binned.means();
        return means.nearest(x - 1, bin) + 2 * means.nearest(x, bin) + means.nearest(x + 1, bin);
    }

    private int scoreAt(float x, int bin, int sign) {
        return scores.of(sign)[scores.index(Math.max(0, Math.min(binned.width() - 1, Math.round(x))), bin)];
    }

    private Optional<LineCandidate> candidate(float[] centres, int sign, int radius) {
        int bins = centres.length;
        float slope = (centres[bins - 1] - centres[0]) / (bins - 1);
        float[] bend = new float[bins];
        int sum = 0;
        int[] visible = new int[3];
        for (int bin = 0; bin < bins; bin++) {
            int score = scoreAt(centres[bin], bin, sign);
            bend[bin] = centres[bin] - centres[0] - slope * bin;
            sum += score;
            visible[3 * bin / bins] += score > 0 ? 1 : 0;
        }
        float coverage = (visible[0] + visible[1] + visible[2]) / (float) bins;
        boolean spans =
                coverage >= LEAST_COVERAGE && 3f * Math.min(visible[0], visible[2]) / bins >= LEAST_COVERAGE / 2;
        float evidence = sum / LineFinder.threshold(tuning);
        return spans && evidence >= 1 && Math.abs(slope) <= SLANT_FACTOR * tuning.largestSlope() * binned.rowsPerBin()
                ? Optional.of(new LineCandidate(centres[0], slope, 0, bins, sign, radius, evidence, coverage, bend))
                : Optional.empty();
    }
}
