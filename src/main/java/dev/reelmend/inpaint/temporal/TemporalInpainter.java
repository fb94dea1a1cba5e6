package dev.reelmend.inpaint.temporal;

import dev.reelmend.inpaint.InpaintRequest;
import dev.reelmend.inpaint.Inpainter;
import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import java.util.ArrayList;
import java.util.List;

/**
 * Fills holes with motion-compensated pixels from the nearest frames of the shot, one {@link HoleSegment} at a time.
 * This is the short range of the methods {@code auto} and {@code temporal}.
 *
 * <p>It follows the approach of Kokaram, Morris, Fitzgerald and Rayner, "Interpolation of missing data in image
 * sequences" (1995): estimate motion by block matching, then interpolate along it. It does not use their autoregressive
 * or Markov random field models. Each segment is aligned on the ring of known pixels around it, and filled with a
 * weighted mean of the aligned frames.
 *
 * @param spatial the method for thick holes that no other frame shows well
 * @param still the method for a frame that has no other to take from
 * @param grainStrength the factor on the grain that is added back; 1 matches the film
 * @param adaptive whether the prediction is weighted by how well it fits ({@code auto}), or used in full wherever it
 *     exists ({@code temporal})
 * @param reach how many frames before and after the current one it reads
 */
public record TemporalInpainter(Inpainter spatial, Inpainter still, float grainStrength, boolean adaptive, int reach)
        implements Inpainter {
    /** Up to this thickness, in pixels at standard definition, a membrane does about as well as any spatial method. */
    private static final float THIN = 6;

    private static final int SEGMENT_LENGTH = 40;

    @Override
    public void fill(InpaintRequest request, Picture result) {
        if (request.sources().isEmpty()) {
            still.fill(request, result);
            return;
        }
        List<UnseenRegion> unseenRegions = new ArrayList<>();
        for (Mask mask : HoleSegment.split(request, SEGMENT_LENGTH)) {
            HoleSegment segment = new HoleSegment(request, mask);
            TemporalPrediction temporal =
                    TemporalPrediction.fromNearFrames(request, segment.leadWindow, segment.grainVariance);
            float confidence = adaptive ? segment.confidence(temporal) : 1;
            Mask unseen = segment.unseen(temporal);
            boolean thin = segment.thickness() <= THIN * AnalysisLuma.scale(result.plane(0));
            if ((thin || segment.isWorthUsing(confidence, unseen))
                    && segment.fill(temporal, confidence, unseen, grainStrength, result)) {
                segment.unseenRegion(unseen, grainStrength).addGrain(request, result);
            } else {
                unseenRegions.add(segment.unseenRegion(mask, grainStrength));
            }
        }
        UnseenRegion.fill(unseenRegions, spatial, request, result);
        unseenRegions.forEach(region -> region.addGrain(request, result));
    }
}
