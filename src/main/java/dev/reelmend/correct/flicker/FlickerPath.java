package dev.reelmend.correct.flicker;

import dev.reelmend.correct.Shot;
import dev.reelmend.correct.TrendFilter;
import dev.reelmend.picture.Quantiles;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Tells one plane's flicker in a frame from the real changes of light around it. The whole picture and each node have a trend of their
 * own. A step or a flash that stands far out from the flicker is real, and divides the shot as a cut does.
 */
final class FlickerPath {
    /** The light stays, changes evenly, curves, or turns where a fade starts. The stiffnesses are chosen. */
    private static final List<TrendFilter> WHOLE = List.of(
            new TrendFilter(0, 1e5),
            new TrendFilter(1, 50),
            new TrendFilter(2, 50),
            new TrendFilter(1, 20),
            new TrendFilter(1, 8));

    private static final TrendFilter LOCAL = new TrendFilter(1, 30);

    /** In levels: flicker below the first is not corrected, and above the second it is in full. These and the next are chosen. */
    private static final double STEADY = 0.1;

    private static final double UNSTEADY = 3 * STEADY;

    /** A change is real if it exceeds this multiple of the flicker, and so many levels more. */
    private static final double REAL_MULTIPLE = 6;

    private static final double REAL_LEVELS = 3;

    private static final double MOST_OVER_JITTER = 3;

    /** The mean of the smallest nine tenths of the magnitudes of normal values, over their deviation. */
    private static final double MEAN_OF_MOST = 0.66;

    private FlickerPath() {}

    /** The part of a shot around its own frame that no real step of brightness divides. Takes the measurements of the lead plane. */
    static Shot withoutSteps(Shot shot, List<LightMeasurement> measurements) {
        double[] factors = factorsOf(shot, measurements);
        double[] path = Shot.path(measurements, each -> each.change().at(factors, 0, LightChange.TERMS));
        double limit = REAL_MULTIPLE * size(path) + REAL_LEVELS;
        return shot.unbroken(i -> {
            float[] steps = new float[7];
            int count = 0;
            for (int k = Math.max(1, i - 3); k <= Math.min(path.length - 1, i + 3); k++) {
                steps[count++] = (float) (path[k] - path[k - 1]);
            }
            return Math.abs(path[i] - path[i - 1] - Quantiles.median(steps, count)) > limit;
        });
    }

    /** The size of a path's flicker. It often swells and sinks over several frames, so its steps tell more than its jitter, which only bounds it. */
    private static double size(double[] path) {
        float[] steps = new float[Math.max(0, path.length - 1)];
        for (int i = 0; i < steps.length; i++) {
            steps[i] = (float) (path[i + 1] - path[i]);
        }
        float usual = Quantiles.median(steps, steps.length);
        double deviation = IntStream.range(0, steps.length)
                        .mapToDouble(i -> Math.abs(steps[i] - usual))
                        .sorted()
                        .limit(steps.length - steps.length / 10)
                        .average()
                        .orElse(0)
                / MEAN_OF_MOST;
        double jitter = TrendFilter.jitter(path);
        return Math.max(jitter, Math.min(MOST_OVER_JITTER * jitter, deviation));
    }

    /** The first frame of a shot is measured against another shot, so the second stands in for it. */
    private static double[] factorsOf(Shot shot, List<LightMeasurement> measurements) {
        return measurements
                .get(Math.min(measurements.size() - 1, Math.max(1, shot.own())))
                .factors();
    }

    /** What must be taken off the frame. */
    static LightChange flicker(Shot shot, List<LightMeasurement> measurements) {
        double[] factors = factorsOf(shot, measurements);
        double[] flicker = new double[LightChange.TERMS];
        double[] whole = Shot.path(measurements, each -> each.change().at(factors, 0, LightChange.TERMS));
        double jitter = TrendFilter.jitter(whole);
        double wholeShare = TrendFilter.ramp(jitter, STEADY, UNSTEADY);
        if (wholeShare > 0) {
            setGlobalTerms(shot, measurements, whole, wholeShare, flicker);
        }
        // What the nodes add to the mean goes with the whole picture, and each node keeps only its difference from
        // that.
        double[] shared =
                Shot.path(measurements, each -> each.change().at(factors, LightChange.GLOBAL, LightChange.TERMS));
        for (int node = 0; node < LightChange.NODES; node++) {
            int term = LightChange.term(node);
            double[] offsets = pathOf(measurements, term);
            double[] gains = pathOf(measurements, term + 1);
            Arrays.setAll(offsets, i -> offsets[i] - shared[i]);
            double level = factors[term] > 0 ? factors[term + 1] / factors[term] : 1;
            double[] path = IntStream.range(0, offsets.length)
                    .mapToDouble(i -> offsets[i] + level * gains[i])
                    .toArray();
            double local = TrendFilter.jitter(path);
            double share = TrendFilter.ramp(local, STEADY, UNSTEADY)
                    * Math.max(wholeShare, TrendFilter.ramp(local, 2 * STEADY, 2 * UNSTEADY));
            if (share > 0) {
                TrendFilter.Fit trend = LOCAL.fit(path, shot.weights(), shot.own(), local);
                flicker[term] = share * trend.excess(offsets);
                flicker[term + 1] = share * trend.excess(gains);
            }
        }
        return new LightChange(flicker);
    }

    private static void setGlobalTerms(
            Shot shot, List<LightMeasurement> measurements, double[] whole, double share, double[] flicker) {
        double[] factors = factorsOf(shot, measurements);
        // Contrast has a trend of its own. It is changed about the mean level, which the offset then sets.
        double[] contrast = Shot.path(
                measurements,
                each -> each.change().terms()[LightChange.GAIN]
                        + 2 * factors[LightChange.GAIN] * each.change().terms()[LightChange.CURVE]);
        TrendFilter.Fit contrastTrend = TrendFilter.best(WHOLE, contrast, shot.weights(), shot.own(), size(contrast));
        flicker[LightChange.OFFSET] = share
                * TrendFilter.best(WHOLE, whole, shot.weights(), shot.own(), size(whole))
                        .excess(whole);
        for (int term = LightChange.GAIN; term < LightChange.GLOBAL; term++) {
            double[] path = pathOf(measurements, term);
            TrendFilter.Fit trend = term == LightChange.GAIN
                    ? contrastTrend
                    : LOCAL.fit(path, shot.weights(), shot.own(), TrendFilter.jitter(path));
            flicker[term] = share * trend.excess(term == LightChange.GAIN ? contrast : path);
        }
        flicker[LightChange.GAIN] -= 2 * factors[LightChange.GAIN] * flicker[LightChange.CURVE];
        flicker[LightChange.OFFSET] -= new LightChange(flicker).at(factors, LightChange.GAIN, LightChange.GLOBAL);
    }

    private static double[] pathOf(List<LightMeasurement> measurements, int term) {
        return Shot.path(measurements, each -> each.change().terms()[term]);
    }
}
