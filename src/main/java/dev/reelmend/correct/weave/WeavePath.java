package dev.reelmend.correct.weave;

import dev.reelmend.correct.Shot;
import dev.reelmend.correct.Side;
import dev.reelmend.correct.TrendFilter;
import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Quantiles;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Decides how far one frame is out of place, from the motion of the frames around it. Each of the two shifts and the turn is locked to
 * the film's own edges if those show it, and otherwise follows the trend of the picture. The thresholds here are chosen.
 */
final class WeavePath {
    /** A camera stands still, pans evenly, or gathers and loses speed. The first is so stiff that it has no steps. */
    private static final List<TrendFilter> TRENDS =
            List.of(new TrendFilter(0, 1e5), new TrendFilter(1, 200), new TrendFilter(2, 200), new TrendFilter(3, 200));

    /** If a path lies further from those than this multiple of its jitter, the camera sways, and suppler trends follow it. */
    private static final double MOST_OVER_JITTER = 2;

    private static final List<TrendFilter> HAND_HELD =
            List.of(new TrendFilter(2, 5), new TrendFilter(2, 0.3), new TrendFilter(2, 0.02));

    /** Where less than the first fraction of the picture agrees on a motion, as in a scene with depth, that motion jitters by itself. */
    private static final double DIVIDED = 0.3;

    private static final double AGREED = 0.45;

    /** In pixels at standard definition: jitter below the first is not corrected, and above the second it is in full. */
    private static final double STEADY = 0.025;

    private static final double UNSTEADY = 3 * STEADY;

    /** No frame is moved by more than this fraction of the distance from its centre to its corner. */
    private static final double FURTHEST = 0.08;

    /** The frames each way that a frame is compared with, to tell whether it has jumped. */
    private static final int JUMP_REACH = 6;

    private final Shot shot;
    private final List<FilmMotion> motions;
    private final Box size;
    private final double radius;
    private final double pixel;

    /** Takes the motion into each frame of the shot. */
    WeavePath(Shot shot, List<FilmMotion> motions, Box size) {
        this.shot = shot;
        this.motions = motions;
        this.size = size;
        radius = Math.hypot(size.width(), size.height()) / 2;
        pixel = AnalysisLuma.scale(Math.min(size.width(), size.height()));
    }

    /**
     * Takes the path of the frames around, whatever their shots, since the perforation goes on across a cut. A perforation is too small to show
     * a turn, so the shifts are taken at its place, where an error in the turn does not matter.
     */
    Displacement offset(WeavePath reel) {
        double perforated =
                TrendFilter.ramp(reel.fraction(motion -> motion.frame().perforated()), 0.4, 0.7);
        double x = perforated * reel.perforation(true);
        double y = perforated * reel.perforation(false);
        double turn = offset(2, motion -> motion.turn() * radius, 1 - perforated) / radius;
        return new Displacement(
                limited(offset(reel, perforated, 0, motion -> motion.dxAt(x, y)) + turn * y),
                limited(offset(reel, perforated, 1, motion -> motion.dyAt(x, y)) - turn * x),
                limited(turn * radius) / radius,
                0);
    }

    /** The mean place of the perforation across or down, from the picture's centre. */
    private double perforation(boolean across) {
        return motions.stream()
                .flatMap(motion -> motion.frame().margin().stream().map(margin -> {
                    int depth = margin.side().depth(size, motion.frame().area()) / 2;
                    int along = (margin.from() + margin.to()) / 2;
                    return across
                            ? margin.side().x(size, depth, along) - size.width() / 2.0
                            : margin.side().y(size, depth, along) - size.height() / 2.0;
                }))
                .mapToDouble(Double::doubleValue)
                .average()
                .orElse(0);
    }

    private double limited(double offset) {
        return Math.max(-FURTHEST * radius, Math.min(FURTHEST * radius, offset));
    }

    private double offset(WeavePath reel, double perforated, int index, ToDoubleFunction<Displacement> component) {
        double lock = perforated * reel.seen(index);
        return lock * reel.fromMean(reel.path(FilmMotion::film, index, component))
                + (lock < 1 ? (1 - lock) * offset(index, component, 1) : 0);
    }

    /** By the frame's edges as far as they can be trusted, and else by a share of the picture's trend. */
    private double offset(int index, ToDoubleFunction<Displacement> component, double trendShare) {
        double[] scene = path(FilmMotion::scene, index, component);
        double[] film = path(FilmMotion::film, index, component);
        double lock = seen(index) * shared(scene, film);
        double rest = (1 - lock) * trendShare;
        return lock * fromMean(film) + (rest > 0 ? rest * fromTrend(scene) : 0);
    }

    /** A motion that is not known counts as none. */
    private double[] path(
            Function<FilmMotion, DominantMotion> which, int index, ToDoubleFunction<Displacement> component) {
        return Shot.path(
                motions,
                motion -> which.apply(motion).isKnown(index)
                        ? component.applyAsDouble(which.apply(motion).motion())
                        : 0);
    }

    private double presence(double[] path) {
        return TrendFilter.ramp(TrendFilter.jitter(path), STEADY * pixel, UNSTEADY * pixel);
    }

    private double fraction(Predicate<FilmMotion> test) {
        return motions.stream().skip(1).filter(test).count() / Math.max(1.0, motions.size() - 1);
    }

    private double fromMean(double[] path) {
        double mean = IntStream.range(0, path.length)
                        .mapToDouble(i -> shot.weights()[i] * path[i])
                        .sum()
                / Arrays.stream(shot.weights()).sum();
        return presence(path) * (path[shot.own()] - mean);
    }

    /** How far the film's own motion is known throughout, from 0 to 1. */
    private double seen(int index) {
        return TrendFilter.ramp(fraction(motion -> motion.film().isKnown(index)), 0.75, 0.9);
    }

    /**
     * How far edges without a perforation can be trusted, from 0 to 1. They must stay near one place, as those in the scene do not, and the
     * picture must shake with them, as it does not with a mask that was added later.
     */
    private double shared(double[] scene, double[] film) {
        double products = 0;
        double squares = 1e-9;
        for (int i = 2; i < film.length; i++) {
            double jolt = film[i] - 2 * film[i - 1] + film[i - 2];
            products += jolt * (scene[i] - 2 * scene[i - 1] + scene[i - 2]);
            squares += jolt * jolt;
        }
        double range =
                Arrays.stream(film).max().orElse(0) - Arrays.stream(film).min().orElse(0);
        return presence(film)
                * TrendFilter.ramp(products / squares, 0.5, 0.8)
                * TrendFilter.ramp(range, FURTHEST * radius, FURTHEST * radius / 2)
                * TrendFilter.ramp(TrendFilter.jitter(film) / (TrendFilter.jitter(scene) + 1e-9), 0.3, 0.6);
    }

    private double fromTrend(double[] path) {
        double jitter = TrendFilter.jitter(path);
        double[] weights = shot.weights().clone();
        for (int i = 0; i < path.length; i++) {
            weights[i] *= hasJumped(path, i, jitter) ? 1e-3 : 1;
        }
        double share = weights[shot.own()] < shot.weights()[shot.own()] ? 1 : presence(path);
        share *= TrendFilter.ramp(
                motions.stream()
                        .skip(1)
                        .mapToDouble(motion -> motion.scene().support())
                        .average()
                        .orElse(0),
                DIVIDED,
                AGREED);
        if (share == 0) {
            return 0;
        }
        TrendFilter.Fit fit = TrendFilter.best(TRENDS, path, weights, shot.own(), jitter);
        double offset = 0;
        for (int i = 0; i < HAND_HELD.size() && share > 0; i++) {
            double taken = share
                    * TrendFilter.ramp(
                            Math.sqrt(fit.misfit() / Arrays.stream(weights).sum()),
                            1.5 * MOST_OVER_JITTER,
                            MOST_OVER_JITTER);
            offset += taken * fit.excess(path);
            share -= taken;
            fit = share > 0 ? HAND_HELD.get(i).fit(path, weights, shot.own(), jitter) : fit;
        }
        return offset + share * fit.excess(path);
    }

    /** A frame at a splice is thrown out of line at once, and those around it are not. The line is that of Theil and Sen. */
    private boolean hasJumped(double[] path, int at, double jitter) {
        int first = Math.max(0, Math.min(at - JUMP_REACH, path.length - 2 * JUMP_REACH - 1));
        int count = Math.min(2 * JUMP_REACH + 1, path.length - first);
        double jolt = IntStream.rangeClosed(Math.max(1, at - 2), Math.min(path.length - 2, at + 1))
                .mapToDouble(i -> Math.abs(path[i - 1] - 2 * path[i] + path[i + 1]))
                .max()
                .orElse(0);
        if (count <= JUMP_REACH || jolt < 10 * jitter + pixel) {
            return false;
        }
        float[] values = new float[count * count];
        int pairs = 0;
        for (int i = first; i < first + count; i++) {
            for (int j = first; j < i; j++) {
                values[pairs++] = (float) (path[i] - path[j]) / (i - j);
            }
        }
        float slope = Quantiles.median(values, pairs);
        for (int i = 0; i < count; i++) {
            values[i] = (float) (path[first + i] - path[at] - slope * (first + i - at));
        }
        float middle = Quantiles.median(values, count);
        for (int i = 0; i < count; i++) {
            values[i] = Math.abs(values[i] - middle);
        }
        return Math.abs(middle) > 5 * Math.max(jitter, Quantiles.median(values, count)) + pixel / 2;
    }

    /** The part of the frame that is moved. It leaves out borders that stand still, since those would shake in place of the picture. */
    Box movingArea() {
        boolean perforated = fraction(motion -> motion.frame().perforated()) > 0.4;
        return Side.inset(size, side -> {
            int[] depths = motions.stream()
                    .mapToInt(motion -> side.depth(size, motion.frame().area()))
                    .sorted()
                    .toArray();
            double[] film = side.upright
                    ? path(FilmMotion::film, 0, Displacement::dx)
                    : path(FilmMotion::film, 1, Displacement::dy);
            return perforated || presence(film) > 0.5 ? 0 : depths[depths.length / 2];
        });
    }
}
