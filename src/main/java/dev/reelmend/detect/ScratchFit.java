package dev.reelmend.detect;

import dev.reelmend.picture.Luma;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.Plane;
import dev.reelmend.picture.Quantiles;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Measures a scratch as a {@link Veil}: {@code opacity = strength(y) × profile(x - centre(y))}, of one colour.
 *
 * <p>What lies behind a row is guessed as a straight line between its two sides. That is wrong in texture, but not
 * the same way in every row, so rows are weighted by how well they fit and pooled over as long a stretch as they
 * need. Centre, strength, colour and profile are improved in turn.
 */
final class ScratchFit {
    private static final int ROUNDS = 4;
    private static final int STRENGTH_STEPS = 500;

    /** Colours tried for a bright scratch, as shares of full scale, the likeliest first. Dark ones mirror them. */
    private static final float[] COLOURS = {0.92f, 0.98f, 0.86f, 1.1f, 0.8f, 1.4f, 0.72f, 0.62f};

    /** How much better each later colour must fit. */
    private static final float COLOUR_DOUBT = 0.02f;

    /** Neighbouring rows err alike, so this many count as one. */
    private static final float ROWS_A_SAMPLE = 4;

    /** How much strength may vary over a short stretch, as a share of its mean. */
    private static final float UNEVENNESS = 0.2f;

    /** The same as an opacity. A faint scratch varies far more for its strength. */
    private static final float LEAST_UNEVENNESS = 0.018f;

    /** A stretch may be up to this many times the usual strength, less a share of one row's error. */
    private static final float STRONGEST = 3;

    private static final float DOUBT = 0.25f;

    /** A fitted width is uncertain by this factor. */
    private static final float WIDTH_TOLERANCE = 1.3f;

    private static final float LEAST_VARIANCE = 0.5f * Luma.LEVEL * Luma.LEVEL;

    private final Plane luma;
    private final Line line;
    private final int height;
    private final float scale;

    /** How many of the picture's rows make one here. */
    private final int rows;

    private final float[] step;
    private final float[] centre;
    private final float[] strength;
    /** By row: the luma behind the centre; the profile's amplitude and sideways misfit; the amplitude's weight. */
    private final float[] behind;

    private final float[] amplitude;
    private final float[] lean;
    private final float[] weight;
    private ScratchProfile profile;
    private float colour;
    private int top;
    private int bottom;

    private ScratchFit(Line line, int bandRows, Bands fine) {
        luma = fine.means();
        rows = fine.rows();
        this.line = line;
        height = luma.height();
        scale = fine.scale();
        step = new float[height];
        centre = new float[height];
        strength = new float[height];
        behind = new float[height];
        amplitude = new float[height];
        lean = new float[height];
        weight = new float[height];
        for (int y = 0; y < height; y++) {
            centre[y] = line.xAt((y + 0.5f) * rows / bandRows - 0.5f);
        }
        top = line.first() * bandRows / rows;
        bottom = Math.min(height, line.end() * bandRows / rows);
        profile = ScratchProfile.bell(line.reach());
        colour = colour(0);
    }

    /** Measures a line that was found in bands of so many rows. Empty if it turns out too wide, or the edge of something. */
    static Optional<Veil> of(Line line, int bandRows, Bands fine, double maxWidth, Picture picture) {
        ScratchFit fit = new ScratchFit(line, bandRows, fine);
        fit.solve();
        if (fit.profile.width() > WIDTH_TOLERANCE * maxWidth * fit.scale || fit.lopsidedness() > LineJudge.LOPSIDED) {
            return Optional.empty();
        }
        return Optional.of(Veil.tinted(fit.opacity(picture.height()), fit.colour, picture));
    }

    /** The median step from one side to the other, as a share of the median height. A scratch has none. */
    private float lopsidedness() {
        float[] steps = Arrays.copyOfRange(step, top, bottom);
        float[] heights = Arrays.copyOfRange(amplitude, top, bottom);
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
            profile = round == ROUNDS - 1 ? samples(1).asMeasured() : samples(2).asBell(2.5f * line.reach());
        }
        readRows(false);
        fitStrength();
    }

    /** One row's samples across the scratch, less the straight line between its sides. */
    private final class Row {
        final float[] rest = new float[2 * (int) profile.radius() + 3];
        int left;
        int count;
        float behindCentre;
        float roughness;
        float difference;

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

    private void readRows(boolean wholeHeight) {
        int from = wholeHeight ? 0 : top;
        int to = wholeHeight ? height : bottom;
        Row row = new Row();
        float[] misfit = new float[height];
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
        float[] usual = Smoothing.along(misfit, from, to, 2);
        for (int y = from; y < to; y++) {
            boolean inPicture = centre[y] >= 0 && centre[y] <= luma.width() - 1;
            weight[y] = inPicture ? rows / (ROWS_A_SAMPLE * scale * (usual[y] + LEAST_VARIANCE)) : 0;
        }
    }

    private float colour(int choice) {
        return Luma.MAX * (line.sign() > 0 ? COLOURS[choice] : 1 - COLOURS[choice]);
    }

    private void chooseColour() {
        float least = Float.MAX_VALUE;
        float chosen = 0;
        for (int i = 0; i < COLOURS.length; i++) {
            colour = colour(i);
            float[] pooled = pooledStrength(height / 12, null, 0);
            float misfit = 0;
            for (int y = top; y < bottom; y++) {
                float miss = amplitude[y] - Math.max(0, Math.min(1, pooled[y])) * (colour - behind[y]);
                misfit += (float) Math.sqrt(weight[y]) * Math.abs(miss);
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
            float expected = usual * (colour - behind[y]);
            sum += Math.max(-1, Math.min(1, weight[y] * expected * (amplitude[y] - expected / 2)));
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
            float error = (float) Math.sqrt(1 / (weight[y] * square(colour - behind[y]) + 1e-6f));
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
            float contrast = colour - behind[y];
            float share = (float) Math.sqrt(weight[y]) * Math.abs(contrast);
            if (share > 0) {
                shares[Math.max(0, Math.min(STRENGTH_STEPS, Math.round(amplitude[y] / contrast * STRENGTH_STEPS)))] +=
                        share;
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
            float contrast = colour - behind[y];
            sums[y] = weight[y] * contrast * amplitude[y];
            norms[y] = weight[y] * contrast * contrast;
        }
        sums = Smoothing.along(sums, top, bottom, radius);
        norms = Smoothing.along(norms, top, bottom, radius);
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
            float expected = strength[y] * (colour - behind[y]);
            // No row may outvote the others, however clean it looks.
            float trust = weight[y] / (1 + weight[y] * expected * expected / 25);
            sums[y] = -trust * expected * lean[y];
            norms[y] = trust * expected * expected;
        }
        int radius = height / 24;
        sums = Smoothing.along(sums, top, bottom, radius);
        norms = Smoothing.along(norms, top, bottom, radius);
        for (int y = 0; y < height; y++) {
            int row = Math.max(top, Math.min(bottom - 1, y));
            float move = sums[row] / (norms[row] + 4f / (2 * radius + 1));
            centre[y] += Math.max(-0.5f * scale, Math.min(0.5f * scale, move));
        }
    }

    private ScratchProfile.Samples samples(int everyRows) {
        ScratchProfile.Samples samples = profile.new Samples();
        Row row = new Row();
        for (int y = top; y < bottom; y += everyRows) {
            row.read(y);
            float expected = strength[y] * (colour - behind[y]);
            for (int i = 0; i < row.count; i++) {
                samples.add(row.left + i - centre[y], row.rest[i], expected, weight[y]);
            }
        }
        return samples;
    }

    /** Row by row of the picture. */
    private Opacity opacity(int pictureHeight) {
        Opacity opacity = new Opacity(top * rows, Math.min(pictureHeight, bottom * rows));
        for (int y = opacity.top(); y < opacity.bottom(); y++) {
            float middle = between(centre, y);
            float peak = between(strength, y);
            float contrast = Math.max(Math.abs(colour - behind[y / rows]), Luma.MAX / 8f);
            // Anything under half a grey level is left as it is.
            opacity.setRow(y, profile, middle, peak, Luma.LEVEL / 2f / contrast, luma.width());
        }
        return opacity;
    }

    private float between(float[] values, int y) {
        float position = Math.max(top, Math.min(bottom - 1, (y + 0.5f) / rows - 0.5f));
        int before = (int) position;
        return values[before] + (position - before) * (values[Math.min(bottom - 1, before + 1)] - values[before]);
    }

    private static float square(float value) {
        return value * value;
    }
}
