package dev.reelmend.inpaint.temporal;

import dev.reelmend.inpaint.InpaintRequest;
import dev.reelmend.inpaint.Inpainter;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Fills holes that last for seconds, such as subtitles. It takes pixels from distant frames in which motion has
 * uncovered the background or the hole is absent. A spatial method fills the rest, and a second pass applies
 * {@link TemporalSmoothing} to those spatial fills.
 *
 * <p>It extends the motion-compensated interpolation of {@link TemporalInpainter}, which names the prior work and
 * describes the parameters. It differs in visiting frames at growing distances, and in assembling a fill from frames
 * that each show only a part of the hole. Its confidence is by pixel, not by segment. That search is made in key frames.
 * A frame between two of them takes their fills along the motion, and searches only where they do not fit.
 */
public record LongRangeTemporalInpainter(Inpainter spatial, float grainStrength, boolean adaptive, int reach)
        implements Inpainter {
    /** A distant frame is rejected if its error on the ring exceeds this fraction of a spatial fill's error. */
    private static final float MAX_ERROR_FRACTION = 0.6f;

    private static final int SEGMENT_LENGTH = 24;

    /** Frames between those this far apart take a segment's fill from them, if they fit with at least this confidence. Both are chosen. */
    private static final int KEY_INTERVAL = 4;

    private static final float CARRIED = 0.6f;

    /** Below the first confidence a pixel is also filled spatially. Below the second, that fill dominates and is smoothed over time. */
    private static final float TRUSTED = 0.8f;

    private static final float WEAK = 0.3f;

    /** With less confidence than this on average, other frames would change the spatial fill too little to be worth the time. */
    private static final float NEGLIGIBLE = 0.1f;

    @Override
    public void fill(InpaintRequest request, Picture result) {
        draft(request, List.of(), result).forEach(region -> region.addGrain(request, result));
    }

    @Override
    public int secondPassReach() {
        return TemporalSmoothing.REACH;
    }

    @Override
    public int keyInterval() {
        return adaptive ? KEY_INTERVAL : 1;
    }

    @Override
    public Optional<SecondPass> firstPass(InpaintRequest request, Picture result) {
        return firstPassBetween(request, List.of(), result);
    }

    @Override
    public Optional<SecondPass> firstPassBetween(InpaintRequest request, List<KeyDraft> keys, Picture result) {
        List<UnseenRegion> regions = draft(request, keys, result);
        return regions.isEmpty()
                ? Optional.empty()
                : Optional.of(new SecondPass(
                        UnseenRegion.union(regions),
                        (drafts, smoothed) ->
                                regions.forEach(region -> TemporalSmoothing.smooth(drafts, region, smoothed))));
    }

    /** Fills the holes, and returns the regions that were filled spatially. Those have no grain yet. */
    private List<UnseenRegion> draft(InpaintRequest request, List<KeyDraft> keys, Picture result) {
        if (request.sources().isEmpty()) {
            spatial.fill(request, result);
            return List.of();
        }
        List<UnseenRegion> mostlySpatial = new ArrayList<>();
        List<UnseenRegion> doubted = new ArrayList<>();
        List<PartialFill> partial = new ArrayList<>();
        for (Mask mask : HoleSegment.split(request, SEGMENT_LENGTH)) {
            HoleSegment segment = new HoleSegment(request, mask);
            Optional<UnseenRegion> carried =
                    keys.isEmpty() ? Optional.empty() : fillFromKeys(request, keys, segment, result);
            if (carried.isPresent()) {
                mostlySpatial.add(carried.get());
                continue;
            }
            Box box = segment.leadWindow.box;
            float[] confidence = fillFromOtherFrames(request, segment, result);
            Mask doubtful = mask.filtered((x, y) -> confidence[box.index(x, y)] < TRUSTED);
            if (!doubtful.isEmpty()) {
                partial.add(new PartialFill(doubtful, box, confidence, result));
                doubted.add(segment.unseenRegion(doubtful, grainStrength));
                mostlySpatial.add(segment.unseenRegion(
                        doubtful.filtered((x, y) -> confidence[box.index(x, y)] < WEAK), grainStrength));
            }
        }
        UnseenRegion.fill(doubted, spatial, request, result);
        partial.forEach(fill -> fill.blendInto(result));
        mostlySpatial.removeIf(region -> region.hole().isEmpty());
        return mostlySpatial;
    }

    /** Fills a segment from the key frames if they fit around it, and returns the pixels that they had filled spatially. */
    private Optional<UnseenRegion> fillFromKeys(
            InpaintRequest request, List<KeyDraft> keys, HoleSegment segment, Picture result) {
        TemporalPrediction temporal = TemporalPrediction.fromNearFrames(
                request.from(keys.stream().map(KeyDraft::source).toList()), segment.leadWindow, segment.grainVariance);
        Mask seen = segment.hole;
        for (KeyDraft key : keys) {
            seen = seen.without(key.unfinished());
        }
        Mask spatial = segment.hole.without(seen).trimmed();
        boolean fits = segment.unseen(temporal).isEmpty() && segment.confidence(temporal) >= CARRIED;
        return fits && segment.fill(temporal, 1, spatial, grainStrength, result)
                ? Optional.of(segment.unseenRegion(spatial, grainStrength))
                : Optional.empty();
    }

    /** Returns the confidence at each pixel of the segment's window, which is 0 where no frame shows it. */
    private float[] fillFromOtherFrames(InpaintRequest request, HoleSegment segment, Picture result) {
        TemporalPrediction temporal = TemporalPrediction.fromDistantFrames(
                request,
                segment.leadWindow,
                segment.grainVariance,
                adaptive ? MAX_ERROR_FRACTION * segment.spatialError() : Float.MAX_VALUE);
        Box box = segment.leadWindow.box;
        Mask unseen = segment.unseen(temporal);
        if (unseen.area() == segment.hole.area()) {
            return new float[box.area()];
        }
        float[] confidence = segment.localConfidence(temporal);
        if (!adaptive) {
            Arrays.fill(confidence, 1);
        }
        unseen.forEachRun((x, y, length) -> Arrays.fill(confidence, box.index(x, y), box.index(x, y) + length, 0));
        float total = 0;
        for (int pixel : segment.leadWindow.holeIndices) {
            total += confidence[pixel];
        }
        boolean worthwhile = !adaptive || total >= NEGLIGIBLE * segment.hole.area();
        return worthwhile && segment.fill(temporal, 1, unseen, grainStrength, result)
                ? confidence
                : new float[box.area()];
    }
}
