package dev.reelmend.inpaint.temporal;

import dev.reelmend.inpaint.InpaintRequest;
import dev.reelmend.inpaint.Inpainter;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Fills holes that last for seconds, such as subtitles. It takes pixels from distant frames in which motion has
 * uncovered the background or the hole is absent. A spatial method fills the rest, and a second pass applies
 * {@link TemporalSmoothing} to those spatial fills.
 *
 * <p>It extends the motion-compensated interpolation of {@link TemporalInpainter}, which names the prior work and
 * describes the parameters. It differs in visiting frames at growing distances, and in assembling a fill from frames
 * that each show only a part of the hole.
 */
public record LongRangeTemporalInpainter(Inpainter spatial, float grainStrength, boolean adaptive, int reach)
        implements Inpainter {
    /** A distant frame is rejected if its error on the ring exceeds this fraction of a spatial fill's error. */
    private static final float MAX_ERROR_FRACTION = 0.6f;

    /** Pixels that motion has only just uncovered still carry the halo of the text. This is its width in pixels. */
    private static final double HALO_WIDTH = 1.5;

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
        List<UnseenRegion> unseenRegions = new ArrayList<>();
        for (Mask mask : HoleSegment.split(request)) {
            HoleSegment segment = new HoleSegment(request, mask);
            TemporalPrediction temporal = TemporalPrediction.fromDistantFrames(
                    request,
                    segment.leadWindow,
                    segment.grainVariance,
                    adaptive ? MAX_ERROR_FRACTION * segment.spatialError() : Float.MAX_VALUE);
            float confidence = adaptive ? segment.confidence(temporal) : 1;
            Mask unseen = segment.unseen(temporal).grown(HALO_WIDTH, mask.box()).filtered(mask::has);
            boolean predicted = segment.isWorthUsing(confidence, unseen)
                    && segment.fill(temporal, confidence, unseen, grainStrength, result);
            if (!predicted || !unseen.isEmpty()) {
                unseenRegions.add(segment.unseenRegion(predicted ? unseen : mask, grainStrength));
            }
        }
        UnseenRegion.fill(unseenRegions, spatial, request, result);
        return unseenRegions;
    }
}
