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
 * that each show only a part of the hole. Its confidence is by pixel, not by segment.
 */
public record LongRangeTemporalInpainter(Inpainter spatial, float grainStrength, boolean adaptive, int reach)
        implements Inpainter {
    /** A distant frame is rejected if its error on the ring exceeds this fraction of a spatial fill's error. */
    private static final float MAX_ERROR_FRACTION = 0.6f;

    private static final int SEGMENT_LENGTH = 24;

    /** Below the first confidence a pixel is also filled spatially. Below the second, that fill dominates and is smoothed over time. */
    private static final float TRUSTED = 0.8f;

    private static final float WEAK = 0.3f;

    @Override
    public void fill(InpaintRequest request, Picture result) {
        draft(request, result).forEach(region -> region.addGrain(request, result));
    }

    @Override
    public int secondPassReach() {
        return TemporalSmoothing.REACH;
    }

    @Override
    public Optional<SecondPass> firstPass(InpaintRequest request, Picture result) {
        List<UnseenRegion> unseenRegions = draft(request, result);
        return unseenRegions.isEmpty()
                ? Optional.empty()
                : Optional.of((drafts, smoothed) ->
                        unseenRegions.forEach(region -> TemporalSmoothing.smooth(drafts, region, smoothed)));
    }

    /** Fills the holes, and returns the regions that were filled spatially. Those have no grain yet. */
    private List<UnseenRegion> draft(InpaintRequest request, Picture result) {
        if (request.sources().isEmpty()) {
            spatial.fill(request, result);
            return List.of();
        }
        List<UnseenRegion> mostlySpatial = new ArrayList<>();
        List<UnseenRegion> doubted = new ArrayList<>();
        List<PartialFill> partial = new ArrayList<>();
        for (Mask mask : HoleSegment.split(request, SEGMENT_LENGTH)) {
            HoleSegment segment = new HoleSegment(request, mask);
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

    /** Returns the confidence at each pixel of the segment's window, which is 0 where no frame shows it. */
    private float[] fillFromOtherFrames(InpaintRequest request, HoleSegment segment, Picture result) {
        TemporalPrediction temporal = TemporalPrediction.fromDistantFrames(
                request,
                segment.leadWindow,
                segment.grainVariance,
                adaptive ? MAX_ERROR_FRACTION * segment.spatialError() : Float.MAX_VALUE);
        Box box = segment.leadWindow.box;
        Mask unseen = segment.unseen(temporal);
        if (unseen.area() == segment.hole.area() || !segment.fill(temporal, 1, unseen, grainStrength, result)) {
            return new float[box.area()];
        }
        float[] confidence = segment.localConfidence(temporal);
        if (!adaptive) {
            Arrays.fill(confidence, 1);
        }
        unseen.forEach((x, y) -> confidence[box.index(x, y)] = 0);
        return confidence;
    }
}
