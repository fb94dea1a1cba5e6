package dev.reelmend.inpaint.temporal;

import dev.reelmend.analysis.BoundaryMatcher;
import dev.reelmend.inpaint.InpaintRequest;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Kernels;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.picture.Plane;
import dev.reelmend.picture.Quantiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Predicts the pixels of a hole segment as a weighted mean of other frames, after motion compensation.
 *
 * <p>Each source frame is aligned on the ring of known pixels around the segment (boundary matching), matched in
 * brightness, and weighted by the inverse square of its error on that ring. Pixels that are damaged in a source frame
 * are never used, and those far from the median of the sources are rejected as outliers. {@link TemporalInpainter}
 * names the prior work.
 */
final class TemporalPrediction {
    private static final int MAX_SOURCES = 4;
    private static final int MAX_REJECTIONS = 3;

    /** How many pixels of the hole are sampled to judge what a distant frame would add. Each is one bit of a long. */
    private static final int PROBES = Long.SIZE;

    private static final int MIN_RING_PIXELS = 8;

    /** A frame fits well if its error is below this multiple of the error floor. Two such frames end the search. */
    private static final float GOOD_FIT = 2.5f;

    /** The outlier threshold, in standard deviations of the difference between two frames on the ring. */
    private static final float OUTLIER_SIGMAS = 3;

    /**
     * A source frame after motion compensation.
     *
     * @param leadSamples its samples over the window of the lead plane, with NaN where they cannot be used
     * @param offset what must be added to them to match the current frame's brightness
     * @param error the variance of its residual on the ring, less the current frame's grain
     */
    private record AlignedSource(
            InpaintRequest.Source source,
            BoundaryMatcher.Match match,
            float[] leadSamples,
            float offset,
            float error,
            float weight,
            boolean coversHole,
            Mask outliers) {}

    private final List<AlignedSource> aligned = new ArrayList<>();
    private final HoleWindow leadWindow;

    private final BoundaryMatcher matcher;
    private final float grainVariance;

    /** The lowest error that any frame is given, so that none gets an unbounded weight. */
    private final float errorFloor;

    private float @Nullable [] leadPrediction;

    /** Each source's weight at each pixel of the lead window. There are none if it has one weight for all. */
    private final List<float[]> localWeights = new ArrayList<>();

    /** Takes the window in the layout's lead plane, and the variance of the grain in squared sample values. */
    private TemporalPrediction(InpaintRequest request, HoleWindow leadWindow, float grainVariance) {
        this.leadWindow = leadWindow;
        this.grainVariance = grainVariance;
        matcher = leadWindow.boundaryMatcher(request.picture().plane(leadWindow.plane));
        errorFloor = grainVariance + (float) Math.pow(request.picture().layout().greyLevel() / 2.0, 2);
    }

    /** Predicts from the nearest frames. This suits a hole that those frames do not have in the same place. */
    static TemporalPrediction fromNearFrames(InpaintRequest request, HoleWindow leadWindow, float grainVariance) {
        TemporalPrediction temporal = new TemporalPrediction(request, leadWindow, grainVariance);
        List<AlignedSource> aligned = temporal.aligned;
        int good = 0;
        for (InpaintRequest.Source source : request.sources()) {
            AlignedSource candidate = temporal.align(source, temporal.find(source));
            if (candidate != null) {
                aligned.add(candidate);
                good += candidate.coversHole() && candidate.error() < GOOD_FIT * temporal.errorFloor ? 1 : 0;
            }
            if (aligned.size() == MAX_SOURCES
                    || (good >= 2 && !(aligned.size() == 2 && temporal.disagree(aligned.get(0), aligned.get(1))))) {
                break;
            }
        }
        temporal.rejectOutliers();
        return temporal;
    }

    /**
     * Predicts a hole that lasts. It uses frames at growing distances, as motion gradually uncovers the background, and
     * the first frames on each side that do not have the hole. A frame whose error variance on the ring exceeds
     * {@code largestError}, beyond an allowance for grain, is rejected. A few rejections end the search on that side.
     * The frames are weighted pixel by pixel, since one may fit the background and not what moves in front of it.
     */
    static TemporalPrediction fromDistantFrames(
            InpaintRequest request, HoleWindow leadWindow, float grainVariance, float largestError) {
        TemporalPrediction temporal = new TemporalPrediction(request, leadWindow, grainVariance);
        temporal.searchSide(request, -1, largestError);
        temporal.searchSide(request, 1, largestError);
        temporal.rejectOutliers();
        for (AlignedSource source : temporal.aligned) {
            temporal.localWeights.add(leadWindow
                    .localError(source.leadSamples(), source.offset())
                    .map(error -> {
                        double fit = temporal.errorFloor / Math.max(temporal.errorFloor, error - grainVariance);
                        return fit * fit;
                    }));
        }
        return temporal;
    }

    /** Adds earlier frames (side -1) or later ones (side 1), until two of them show every probe. */
    private void searchSide(InpaintRequest request, int side, float largestError) {
        int[] probes = IntStream.range(0, PROBES)
                .map(k -> leadWindow.holeIndices[(int) ((2L * k + 1) * leadWindow.holeIndices.length / (2 * PROBES))])
                .toArray();
        long seenOnce = 0;
        long seenTwice = 0;
        int next = 1;
        int rejections = 0;
        for (InpaintRequest.Source source : request.sources()) {
            int distance = side * source.reference().distance();
            if (distance < 1 || rejections == MAX_REJECTIONS || seenTwice == -1L) {
                continue;
            }
            Mask sourceHoles = source.frame().holesIn(leadWindow.plane);
            if (distance < next && Long.bitCount(visibleProbes(probes, sourceHoles, 0, 0)) < 3 * PROBES / 4) {
                continue;
            }
            next = distance + 1 + distance / 3;
            BoundaryMatcher.Match match = find(source);
            long visible = visibleProbes(probes, sourceHoles, Math.round(match.dx()), Math.round(match.dy()));
            if (Long.bitCount(visible) < PROBES / 10 || (visible & ~seenTwice) == 0) {
                continue;
            }
            AlignedSource candidate = align(source, match);
            if (candidate != null && candidate.error() <= largestError + GOOD_FIT * errorFloor) {
                aligned.add(candidate);
                seenTwice |= seenOnce & visible;
                seenOnce |= visible;
            } else {
                rejections++;
            }
        }
    }

    /** Returns one bit for each probe, which is set if the shifted probe lies outside the source frame's holes. */
    private long visibleProbes(int[] probes, Mask sourceHoles, int dx, int dy) {
        long visible = 0;
        Box box = leadWindow.box;
        for (int k = 0; k < probes.length; k++) {
            visible |= sourceHoles.has(box.x() + probes[k] % box.width() + dx, box.y() + probes[k] / box.width() + dy)
                    ? 0
                    : 1L << k;
        }
        return visible;
    }

    private BoundaryMatcher.Match find(InpaintRequest.Source source) {
        return matcher.find(
                source.frame().picture().plane(leadWindow.plane),
                source.reference().shiftsAround(leadWindow.box),
                source.reference().gain());
    }

    /** Compensates and scores a source. Returns null if it shows too little of the ring or none of the hole. */
    private @Nullable AlignedSource align(InpaintRequest.Source source, BoundaryMatcher.Match match) {
        float[] values = compensate(source, match, leadWindow);
        HoleWindow.Moments residual = leadWindow.residual(values, 1);
        int missing = leadWindow.countMissing(values);
        if (residual.count() < MIN_RING_PIXELS || missing == leadWindow.holeIndices.length) {
            return null;
        }
        // The current frame's grain is in every residual, and must not count against the source.
        float error = Math.max(errorFloor, residual.variance() - grainVariance);
        return new AlignedSource(
                source,
                match,
                values,
                residual.mean(),
                error,
                (errorFloor / error) * (errorFloor / error),
                missing == 0,
                new Mask(leadWindow.box));
    }

    /** Returns whether two frames differ inside the hole, because one has undetected dirt or a passing object. */
    private boolean disagree(AlignedSource a, AlignedSource b) {
        float threshold = OUTLIER_SIGMAS * OUTLIER_SIGMAS * (a.error() + b.error());
        int count = 0;
        for (int i : leadWindow.holeIndices) {
            float difference = a.leadSamples()[i] + a.offset() - b.leadSamples()[i] - b.offset();
            count += difference * difference > threshold ? 1 : 0;
        }
        return count > 2;
    }

    /** Where three or more sources show a pixel, discards the values that lie far from their median. */
    private void rejectOutliers() {
        float[] values = new float[aligned.size()];
        for (int k = 0; k < leadWindow.holeIndices.length && aligned.size() > 2; k++) {
            int i = leadWindow.holeIndices[k];
            int count = 0;
            for (AlignedSource candidate : aligned) {
                values[count] = candidate.leadSamples()[i] + candidate.offset();
                count += Float.isNaN(values[count]) ? 0 : 1;
            }
            float median = count < 3 ? Float.NaN : Quantiles.medianOfFew(values, count);
            for (int n = 0; n < aligned.size() && count > 2; n++) {
                AlignedSource candidate = aligned.get(n);
                float difference = candidate.leadSamples()[i] + candidate.offset() - median;
                if (difference * difference > OUTLIER_SIGMAS * OUTLIER_SIGMAS * 2 * candidate.error()) {
                    candidate.leadSamples()[i] = Float.NaN;
                    candidate
                            .outliers()
                            .add(
                                    leadWindow.box.x() + i % leadWindow.box.width(),
                                    leadWindow.box.y() + i / leadWindow.box.width());
                }
            }
        }
    }

    /** For each pixel of the lead window, the error variance beyond grain, nearby, of the best distant frame that shows it. */
    float[] leastLocalError() {
        float[] errors = new float[leadWindow.box.area()];
        for (int i : leadWindow.holeIndices) {
            float best = Float.MIN_NORMAL;
            for (int n = 0; n < aligned.size(); n++) {
                best = Float.isNaN(aligned.get(n).leadSamples()[i])
                        ? best
                        : Math.max(best, localWeights.get(n)[i]);
            }
            errors[i] = errorFloor / (float) Math.sqrt(best) - errorFloor;
        }
        return errors;
    }

    /** Returns the fraction of one frame's grain variance that remains in the weighted mean. */
    float grainVarianceKept() {
        double sum = aligned.stream().mapToDouble(AlignedSource::weight).sum();
        return (float) aligned.stream()
                .mapToDouble(candidate -> Math.pow(candidate.weight() / sum, 2))
                .sum();
    }

    /**
     * Returns the weighted mean of the sources over a window, each matched in brightness. A value is NaN where no
     * source has an undamaged pixel.
     */
    float[] predict(HoleWindow window) {
        if (window == leadWindow && leadPrediction == null) {
            leadPrediction = mean(leadWindow);
        }
        return window == leadWindow ? Objects.requireNonNull(leadPrediction) : mean(window);
    }

    private float[] mean(HoleWindow window) {
        float[] sums = new float[window.box.area()];
        float[] weights = new float[sums.length];
        for (int n = 0; n < aligned.size(); n++) {
            AlignedSource candidate = aligned.get(n);
            float[] values =
                    window == leadWindow ? candidate.leadSamples() : compensateWithoutOutliers(candidate, window);
            float offset = window == leadWindow
                    ? candidate.offset()
                    : window.residual(values, 1).mean();
            if (localWeights.isEmpty()) {
                Kernels.BEST.addKnown(values, offset, candidate.weight(), sums, weights, sums.length);
            } else {
                addKnown(values, offset, window.resampled(localWeights.get(n), leadWindow), sums, weights);
            }
        }
        for (int i = 0; i < sums.length; i++) {
            // Where no source contributed, 0 / 0 gives NaN.
            sums[i] /= weights[i];
        }
        return sums;
    }

    private static void addKnown(float[] values, float offset, float[] local, float[] sums, float[] weights) {
        for (int i = 0; i < sums.length; i++) {
            if (!Float.isNaN(values[i])) {
                sums[i] += local[i] * (values[i] + offset);
                weights[i] += local[i];
            }
        }
    }

    /** Compensates another plane of a source, and removes the pixels that were outliers in the lead plane. */
    private float[] compensateWithoutOutliers(AlignedSource candidate, HoleWindow window) {
        float[] values = compensate(candidate.source(), candidate.match(), window);
        PixelLayout layout = candidate.source().frame().picture().layout();
        int shiftX = layout.shiftX(window.plane);
        int shiftY = layout.shiftY(window.plane);
        candidate.outliers().forEach((x, y) -> values[window.box.index(x >> shiftX, y >> shiftY)] = Float.NaN);
        return values;
    }

    /** Returns a source's motion-compensated samples over a window, with NaN where it is damaged or out of frame. */
    private static float[] compensate(InpaintRequest.Source source, BoundaryMatcher.Match match, HoleWindow window) {
        PixelLayout layout = source.frame().picture().layout();
        float dx = match.dx() / (1 << layout.shiftX(window.plane));
        float dy = match.dy() / (1 << layout.shiftY(window.plane));
        float[] values = source.frame().picture().plane(window.plane).window(window.box, dx, dy);
        float gain = layout.isChroma(window.plane) ? 1 : source.reference().gain();
        for (int i = 0; i < values.length && gain != 1; i++) {
            values[i] *= gain;
        }
        Box box = window.box;
        Mask holes = source.frame().holesIn(window.plane);
        // Interpolation reads up to four samples for each value, so one missing sample invalidates up to four.
        int left = (int) Math.floor(dx);
        int top = (int) Math.floor(dy);
        int across = dx == left ? 0 : 1;
        int down = dy == top ? 0 : 1;
        holes.forEachRunWithin(
                new Box(box.x() + left, box.y() + top, box.width() + across, box.height() + down),
                (x, y, length) ->
                        erase(values, box, new Box(x - left - across, y - top - down, length + across, 1 + down)));
        Box area = window.area;
        Plane plane = source.frame().picture().plane(window.plane);
        // The frame's edge repeats, so half a pixel beyond it can be read. Nothing of a black bar can.
        Box inView = Box.between(
                        area.x() - (area.x() > 0 ? left : Math.round(dx)),
                        area.y() - (area.y() > 0 ? top : Math.round(dy)),
                        area.right() - (area.right() < plane.width() ? left + across : Math.round(dx)),
                        area.bottom() - (area.bottom() < plane.height() ? top + down : Math.round(dy)))
                .clippedTo(box);
        if (inView.area() < box.area()) {
            Mask.where(box, (x, y) -> !inView.contains(x, y)).forEach((x, y) -> values[box.index(x, y)] = Float.NaN);
        }
        return values;
    }

    private static void erase(float[] values, Box box, Box part) {
        Box common = part.clippedTo(box);
        for (int y = common.y(); y < common.bottom() && common.width() > 0; y++) {
            Arrays.fill(values, box.index(common.x(), y), box.index(common.right(), y), Float.NaN);
        }
    }
}
