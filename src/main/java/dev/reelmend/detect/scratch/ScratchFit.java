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
 * Measures a scratch as a {@link TranslucentLayer}: {@code opacity = strength(y) × profile(x - centre(y))}, of one colour.
 *
 * <p>No one of the {@link ScratchRowEstimates} can be trusted, so they are pooled over as long a stretch as they need. Centre,
 * strength, colour and profile are improved in turn.
 */
final class ScratchFit {
    private static final int ROUNDS = 4;
    private static final int STRENGTH_STEPS = 500;

    /** Colours tried for a bright scratch, as shares of full scale, the likeliest first. Dark ones mirror them. */
    private static final float[] COLOURS = {0.92f, 0.98f, 0.86f, 1.1f, 0.8f, 1.4f, 0.72f, 0.62f};

    /** How much better each later colour must fit. */
    private static final float COLOUR_DOUBT = 0.02f;

    /** How much strength may vary over a short stretch, as a share of its mean. */
    private static final float UNEVENNESS = 0.2f;

    /** The same as an opacity. A faint scratch varies far more for its strength. */
    private static final float LEAST_UNEVENNESS = 0.018f;

    /** A stretch may be up to this many times the usual strength, less a share of one row's error. */
    private static final float STRONGEST = 3;

    private static final float DOUBT = 0.25f;

    /** A fitted width is uncertain by this factor. */
    private static final float WIDTH_TOLERANCE = 1.3f;

    private final int width;
    private final LineCandidate line;
    private final int height;
    private final float scale;

    /** How many of the picture's rows make one here. */
    private final int rows;

    private final ScratchRowEstimates seen;
    private final float[] centre;
    private final float[] strength;
    private ScratchProfile profile;
    private float colour;
    private int top;
    private int bottom;

    private ScratchFit(LineCandidate line, int bandRows, RowBinnedLuma fine) {
        width = fine.means().width();
        rows = fine.rows();
        this.line = line;
        height = fine.means().height();
        scale = fine.scale();
        centre = new float[height];
        strength = new float[height];
        seen = new ScratchRowEstimates(fine, centre);
        for (int y = 0; y < height; y++) {
            centre[y] = line.xAt((y + 0.5f) * rows / bandRows - 0.5f);
        }
        top = line.first() * bandRows / rows;
        bottom = Math.min(height, line.end() * bandRows / rows);
        profile = ScratchProfile.bell(line.reach());
        colour = colour(0);
    }

    /** Measures a line that was found in bands of so many rows. Empty if it turns out too wide, or the edge of something. */
    static Optional<TranslucentLayer> of(
            LineCandidate line, int bandRows, RowBinnedLuma fine, double maxWidth, Picture picture) {
        ScratchFit fit = new ScratchFit(line, bandRows, fine);
        fit.solve();
        if (fit.profile.width() > WIDTH_TOLERANCE * maxWidth * fit.scale
                || fit.lopsidedness() > ScratchClassifier.LOPSIDED) {
            return Optional.empty();
        }
        return Optional.of(TranslucentLayer.tinted(fit.opacity(picture.height()), fit.colour, picture));
    }

    /** The median step from one side to the other, as a share of the median height. A scratch has none. */
    private float lopsidedness() {
        float[] steps = Arrays.copyOfRange(seen.step, top, bottom);
        float[] heights = Arrays.copyOfRange(seen.amplitude, top, bottom);
        return Math.abs(Quantiles.median(steps, steps.length))
                / Math.max(1, line.sign() * Quantiles.median(heights, heights.length));
    }

    private void solve() {
        for (int round = 0; round < ROUNDS; round++) {
            // Only while the ends may move are the rows beyond them of any use.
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
            profile = round == ROUNDS - 1 ? samples(1).asMeasured() : samples(3).asBell(2.5f * line.reach());
        }
        readRows(false);
        fitStrength();
    }

    private void readRows(boolean wholeHeight) {
        seen.read(profile, wholeHeight ? 0 : top, wholeHeight ? height : bottom);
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
            float misfit = 0;
            for (int y = top; y < bottom; y++) {
                float miss = seen.amplitude[y] - Math.max(0, Math.min(1, pooled[y])) * (colour - seen.behind[y]);
                misfit += (float) Math.sqrt(seen.weight[y]) * Math.abs(miss);
            }
            if (misfit * (1 + COLOUR_DOUBT * i) < least) {
                least = misfit * (1 + COLOUR_DOUBT * i);
                chosen = colour;
            }
        }
        colour = chosen;
    }

    /** Moves each end outwards as far as a scratch of half the usual strength explains the rows better than none. */
    private void extend() {
        float usual = usualStrength();
        top = furthest(top - 1, -1, usual) + 1;
        bottom = furthest(bottom, 1, usual);
    }

    private int furthest(int from, int direction, float usual) {
        int end = from;
        float sum = 0;
        float best = 0;
        for (int y = from; y >= 0 && y < height; y += direction) {
            float expected = usual * (colour - seen.behind[y]);
            sum += Math.max(-1, Math.min(1, seen.weight[y] * expected * (seen.amplitude[y] - expected / 2)));
            if (sum > best) {
                best = sum;
                end = y + direction;
            }
        }
        // Strength is fitted row by row, so a little too far does no harm, and a fading end is covered.
        return Math.max(-1, Math.min(height, end + direction * Math.round(4 * scale / rows)));
    }

    /** From the whole scratch to a short stretch, each estimate drawn towards the one before. */
    private void fitStrength() {
        float usual = usualStrength();
        float[] even = new float[height];
        Arrays.fill(even, usual);
        float priorWeight = 1 / square(UNEVENNESS * usual + LEAST_UNEVENNESS);
        float[] wide = pooledStrength(height / 16, even, priorWeight);
        float[] close = pooledStrength(Math.round(4 * scale / rows), wide, priorWeight);
        for (int y = 0; y < height; y++) {
            // Along an edge of the scene every row errs alike, and only a smooth row can prove a stronger scratch.
            float error = (float) Math.sqrt(1 / (seen.weight[y] * square(colour - seen.behind[y]) + 1e-6f));
            float proven = Math.min(STRONGEST * usual, close[y] - DOUBT * error);
            float most =
                    Math.min(1.1f, Math.max(proven, usual * (1 + UNEVENNESS / (UNEVENNESS + error / (usual + 1e-3f)))));
            strength[y] = y < top || y >= bottom ? 0 : Math.max(0, Math.min(most, close[y]));
        }
    }

    /** The median of the rows' own estimates, those that can tell it better counting for more. */
    private float usualStrength() {
        float[] shares = new float[STRENGTH_STEPS + 1];
        float total = 0;
        for (int y = top; y < bottom; y++) {
            float contrast = colour - seen.behind[y];
            float share = (float) Math.sqrt(seen.weight[y]) * Math.abs(contrast);
            if (share > 0) {
                shares[
                        Math.max(
                                0,
                                Math.min(STRENGTH_STEPS, Math.round(seen.amplitude[y] / contrast * STRENGTH_STEPS)))] += share;
                total += share;
            }
        }
        int step = 0;
        for (float below = shares[0]; below < total / 2 && step < STRENGTH_STEPS; below += shares[step]) {
            step++;
        }
        return step / (float) STRENGTH_STEPS;
    }

    /** The least-squares strength over the rows within a radius, drawn towards a prior of the given weight. */
    private float[] pooledStrength(int radius, float @Nullable [] prior, float priorWeight) {
        float[] sums = new float[height];
        float[] norms = new float[height];
        for (int y = top; y < bottom; y++) {
            float contrast = colour - seen.behind[y];
            sums[y] = seen.weight[y] * contrast * seen.amplitude[y];
            norms[y] = seen.weight[y] * contrast * contrast;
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
            float expected = strength[y] * (colour - seen.behind[y]);
            // No row may outvote the others, however clean it looks.
            float trust = seen.weight[y] / (1 + seen.weight[y] * expected * expected / 25);
            sums[y] = -trust * expected * seen.lean[y];
            norms[y] = trust * expected * expected;
        }
        int radius = height / 24;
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
        ScratchRowEstimates.Row row = seen.new Row(profile);
        for (int y = top; y < bottom; y += everyRows) {
            row.read(y);
            float expected = strength[y] * (colour - seen.behind[y]);
            for (int i = 0; i < row.count; i++) {
                samples.add(row.left + i - centre[y], row.rest[i], expected, seen.weight[y]);
            }
        }
        return samples;
    }

    /** Row by row of the picture. */
    private AlphaMatte opacity(int pictureHeight) {
        AlphaMatte opacity = new AlphaMatte(top * rows, Math.min(pictureHeight, bottom * rows));
        for (int y = opacity.top(); y < opacity.bottom(); y++) {
            float middle = between(centre, y);
            float peak = between(strength, y);
            float contrast = Math.max(Math.abs(colour - seen.behind[y / rows]), AnalysisLuma.MAX / 8f);
            // Anything under half a grey level is left as it is.
            setRow(opacity, y, middle, peak, AnalysisLuma.LEVEL / 2f / contrast);
        }
        return opacity;
    }

    /** Lays the profile across a row, without its ends where they are fainter than an opacity. */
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

    private float between(float[] values, int y) {
        float position = Math.max(top, Math.min(bottom - 1, (y + 0.5f) / rows - 0.5f));
        int before = (int) position;
        return values[before] + (position - before) * (values[Math.min(bottom - 1, before + 1)] - values[before]);
    }
}
