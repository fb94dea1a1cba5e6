package dev.reelmend.detect.scratch;

import static dev.reelmend.detect.PortableMath.square;

import dev.reelmend.defect.AlphaMatte;
import dev.reelmend.defect.TranslucentLayer;
import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.Quantiles;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Fits a scratch as a {@link TranslucentLayer} of one colour, with
 * {@code opacity = strength(y) × profile(x - centre(y))}.
 *
 * <p>The {@link ScratchRowEstimates} are too noisy to use singly, so they are pooled over as many rows as their errors
 * require. Centre, strength, colour and profile are refined in turn.
 */
final class ScratchFit {
    private static final int ROUNDS = 4;
    private static final int STRENGTH_STEPS = 500;

    /**
     * The colours tried for a bright scratch, as fractions of full scale. Clear base is white, so that comes first, and
     * the others lie in even steps to each side. A colour past white is a scratch that scatters light. A dark scratch
     * uses their complements.
     */
    private static final float[] COLOURS = {1, 0.875f, 1.125f, 0.75f, 1.5f};

    /** How much better each later colour must fit. */
    private static final float COLOUR_PENALTY = 0.03f;

    /** How much strength may vary over a few rows, as a fraction of its mean. */
    private static final float STRENGTH_VARIATION = 0.2f;

    /** A further allowance, as an absolute opacity. A faint scratch varies far more relative to its strength. */
    private static final float MIN_STRENGTH_VARIATION = 0.018f;

    /**
     * Local strength may be up to this many times the median. It is first reduced by {@link #ERROR_MARGIN} times the
     * row's standard error.
     */
    private static final float MAX_STRENGTH_RATIO = 3;

    private static final float ERROR_MARGIN = 0.25f;

    /** A fitted width is uncertain by this factor. */
    private static final float WIDTH_TOLERANCE = 1.3f;

    private final int width;
    private final LineCandidate line;
    private final int height;
    private final float scale;

    /** How many rows of the picture make one row of the fit. */
    private final int rowsPerBin;

    private final ScratchRowEstimates estimates;
    private final float[] centre;
    private final float[] strength;
    private ScratchProfile profile;
    private float colour;
    private int top;
    private int bottom;

    private ScratchFit(LineCandidate line, int coarseRowsPerBin, RowBinnedLuma fine) {
        width = fine.means().width();
        rowsPerBin = fine.rowsPerBin();
        this.line = line;
        height = fine.means().height();
        scale = fine.scale();
        centre = new float[height];
        strength = new float[height];
        estimates = new ScratchRowEstimates(fine, centre);
        for (int y = 0; y < height; y++) {
            centre[y] = line.xAt((y + 0.5f) * rowsPerBin / coarseRowsPerBin - 0.5f);
        }
        top = line.first() * coarseRowsPerBin / rowsPerBin;
        bottom = Math.min(height, line.end() * coarseRowsPerBin / rowsPerBin);
        profile = ScratchProfile.gaussian(line.radius());
        colour = colour(0);
    }

    /** Fits a line that was found in the coarse bins. */
    static ScratchFit of(LineCandidate line, int coarseRowsPerBin, RowBinnedLuma fine) {
        ScratchFit fit = new ScratchFit(line, coarseRowsPerBin, fine);
        fit.solve();
        return fit;
    }

    /** Why the fitted line is no straight scratch after all, if it is not. */
    Optional<LineFinding> objection(double maxWidth, float maxAsymmetry) {
        if (profile.width() > WIDTH_TOLERANCE * maxWidth * scale) {
            return Optional.of(LineFinding.TOO_WIDE);
        }
        if (GapTest.isBroken(
                estimates, colour, top, bottom, scale / rowsPerBin, radius -> pooledStrength(radius, null, 0))) {
            return Optional.of(LineFinding.BROKEN);
        }

        return asymmetry() > maxAsymmetry ? Optional.of(LineFinding.EDGE) : Optional.empty();
    }

    TranslucentLayer layer(Picture picture) {
        return TranslucentLayer.tinted(opacity(picture.height()), colour, picture);
    }

    /** The median luma step from one side to the other, relative to the median amplitude. A scratch has none. */
    private float asymmetry() {
        float[] steps = Arrays.copyOfRange(estimates.step, top, bottom);
        float[] heights = Arrays.copyOfRange(estimates.amplitude, top, bottom);
        return Math.abs(Quantiles.median(steps, steps.length))
                / Math.max(1, line.sign() * Quantiles.median(heights, heights.length));
    }

    private void solve() {
        for (int round = 0; round < ROUNDS; round++) {
            // The rows beyond the ends are needed only in the rounds that may move the ends.
            readRows(round == 1 || round == 2);
            if (round == ROUNDS - 1) {
                chooseColour();
            }
            if (round == 1 || round == 2) {
                extend();
            }
            fitStrength();
            if (round < ROUNDS - 1) {
                moveCentre();
            }
            profile = round == ROUNDS - 1 ? samples(1).measured() : samples(3).bestGaussian(2.5f * line.radius());
        }
        readRows(false);
        fitStrength();
    }

    private void readRows(boolean wholeHeight) {
        estimates.read(profile, wholeHeight ? 0 : top, wholeHeight ? height : bottom);
    }

    private float colour(int choice) {
        return AnalysisLuma.MAX * (line.sign() > 0 ? COLOURS[choice] : 1 - COLOURS[choice]);
    }

    private void chooseColour() {
        float least = Float.MAX_VALUE;
        float chosen = 0;
        for (int i = 0; i < COLOURS.length; i++) {
            colour = colour(i);
            float[] pooled = pooledStrength(height / 12, null, 0);
            float residual = 0;
            for (int y = top; y < bottom; y++) {
                float error = estimates.amplitude[y]
                        - Math.max(0, Math.min(1, pooled[y])) * (colour - estimates.background[y]);
                residual += (float) Math.sqrt(estimates.weight[y]) * Math.abs(error);
            }
            if (residual * (1 + COLOUR_PENALTY * i) < least) {
                least = residual * (1 + COLOUR_PENALTY * i);
                chosen = colour;
            }
        }
        colour = chosen;
    }

    /** Extends each end for as long as the rows fit a scratch of the median strength better than no scratch. */
    private void extend() {
        float typical = medianStrength();
        top = furthest(top - 1, -1, typical) + 1;
        bottom = furthest(bottom, 1, typical);
    }

    private int furthest(int from, int direction, float typical) {
        int end = from;
        float sum = 0;
        float best = 0;
        for (int y = from; y >= 0 && y < height; y += direction) {
            float expected = typical * (colour - estimates.background[y]);
            sum += Math.max(-1, Math.min(1, estimates.weight[y] * expected * (estimates.amplitude[y] - expected / 2)));
            if (sum > best) {
                best = sum;
                end = y + direction;
            }
        }
        // Strength is fitted row by row, so a little too far does no harm, and a fading end is covered.
        return Math.max(-1, Math.min(height, end + direction * Math.round(4 * scale / rowsPerBin)));
    }

    /**
     * Estimates strength from coarse to fine: over the whole scratch, a long window and a short one. Each estimate is
     * the prior of the next.
     */
    private void fitStrength() {
        float typical = medianStrength();
        float[] uniform = new float[height];
        Arrays.fill(uniform, typical);
        float priorWeight = 1 / square(STRENGTH_VARIATION * typical + MIN_STRENGTH_VARIATION);
        float[] wide = pooledStrength(height / 16, uniform, priorWeight);
        float[] close = pooledStrength(Math.round(4 * scale / rowsPerBin), wide, priorWeight);
        for (int y = 0; y < height; y++) {
            // Along an edge in the scene all rows have the same bias, so only a smooth row can support more strength.
            float error =
                    (float) Math.sqrt(1 / (estimates.weight[y] * square(colour - estimates.background[y]) + 1e-6f));
            float supported = Math.min(MAX_STRENGTH_RATIO * typical, close[y] - ERROR_MARGIN * error);
            float limit = Math.min(
                    1.1f,
                    Math.max(
                            supported,
                            typical * (1 + STRENGTH_VARIATION / (STRENGTH_VARIATION + error / (typical + 1e-3f)))));
            strength[y] = y < top || y >= bottom ? 0 : Math.max(0, Math.min(limit, close[y]));
        }
    }

    /** The median of the rows' strength estimates, weighted by their precision. */
    private float medianStrength() {
        float[] histogram = new float[STRENGTH_STEPS + 1];
        float total = 0;
        for (int y = top; y < bottom; y++) {
            float contrast = colour - estimates.background[y];
            float weight = (float) Math.sqrt(estimates.weight[y]) * Math.abs(contrast);
            if (weight > 0) {
                histogram[
                        Math.max(
                                0,
                                Math.min(
                                        STRENGTH_STEPS,
                                        Math.round(estimates.amplitude[y] / contrast * STRENGTH_STEPS)))] += weight;
                total += weight;
            }
        }
        int step = 0;
        for (float below = histogram[0]; below < total / 2 && step < STRENGTH_STEPS; below += histogram[step]) {
            step++;
        }
        return step / (float) STRENGTH_STEPS;
    }

    /** The least-squares strength over the rows within a radius, regularised by a prior of the given weight. */
    private float[] pooledStrength(int radius, float @Nullable [] prior, float priorWeight) {
        float[] sums = new float[height];
        float[] norms = new float[height];
        for (int y = top; y < bottom; y++) {
            float contrast = colour - estimates.background[y];
            sums[y] = estimates.weight[y] * contrast * estimates.amplitude[y];
            norms[y] = estimates.weight[y] * contrast * contrast;
        }
        sums = TriangleFilter.along(sums, top, bottom, radius);
        norms = TriangleFilter.along(norms, top, bottom, radius);
        float count = 2 * radius + 1;
        for (int y = top; y < bottom; y++) {
            sums[y] = (count * sums[y] + (prior == null ? 0 : priorWeight * prior[y]))
                    / (count * norms[y] + priorWeight + 1e-3f);
        }
        return sums;
    }

    private void moveCentre() {
        float[] sums = new float[height];
        float[] norms = new float[height];
        for (int y = top; y < bottom; y++) {
            float expected = strength[y] * (colour - estimates.background[y]);
            // The weight is bounded, so that no row dominates however clean it looks.
            float rowWeight = estimates.weight[y] / (1 + estimates.weight[y] * expected * expected / 25);
            sums[y] = -rowWeight * expected * estimates.slopeAmplitude[y];
            norms[y] = rowWeight * expected * expected;
        }
        int radius = height / (line.isCurved() ? 48 : 24);
        sums = TriangleFilter.along(sums, top, bottom, radius);
        norms = TriangleFilter.along(norms, top, bottom, radius);
        for (int y = 0; y < height; y++) {
            int row = Math.max(top, Math.min(bottom - 1, y));
            float move = sums[row] / (norms[row] + 4f / (2 * radius + 1));
            centre[y] += Math.max(-0.5f * scale, Math.min(0.5f * scale, move));
        }
    }

    private ScratchProfile.Samples samples(int everyRows) {
        ScratchProfile.Samples samples = profile.new Samples();
        ScratchRowEstimates.Row row = estimates.new Row(profile);
        for (int y = top; y < bottom; y += everyRows) {
            row.read(y);
            float expected = strength[y] * (colour - estimates.background[y]);
            for (int i = 0; i < row.count; i++) {
                samples.add(row.left + i - centre[y], row.detrended[i], expected, estimates.weight[y]);
            }
        }
        return samples;
    }

    /** Renders the fit as a matte at the picture's full height. */
    private AlphaMatte opacity(int pictureHeight) {
        AlphaMatte opacity = new AlphaMatte(top * rowsPerBin, Math.min(pictureHeight, bottom * rowsPerBin));
        for (int y = opacity.top(); y < opacity.bottom(); y++) {
            float middle = interpolate(centre, y);
            float peak = interpolate(strength, y);
            float contrast = Math.max(Math.abs(colour - estimates.background[y / rowsPerBin]), AnalysisLuma.MAX / 8f);
            // Anything under half a grey level is left as it is.
            setRow(opacity, y, middle, peak, AnalysisLuma.LEVEL / 2f / contrast);
        }
        return opacity;
    }

    /** Writes the profile across a row, trimming its ends where their opacity is below {@code faintest}. */
    private void setRow(AlphaMatte matte, int y, float middle, float peak, float faintest) {
        int left = Math.max(0, (int) Math.ceil(middle - profile.radius()));
        int right = Math.min(width - 1, (int) Math.floor(middle + profile.radius()));
        while (left <= right && peak * Math.abs(profile.at(left - middle)) < faintest) {
            left++;
        }
        while (left <= right && peak * Math.abs(profile.at(right - middle)) < faintest) {
            right--;
        }
        matte.setRow(y, left, right + 1, (x, row) -> Math.min(1, peak * profile.at(x - middle)));
    }

    private float interpolate(float[] values, int y) {
        float position = Math.max(top, Math.min(bottom - 1, (y + 0.5f) / rowsPerBin - 0.5f));
        int before = (int) position;
        return values[before] + (position - before) * (values[Math.min(bottom - 1, before + 1)] - values[before]);
    }
}
