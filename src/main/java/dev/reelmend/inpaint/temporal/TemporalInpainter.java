package dev.reelmend.inpaint.temporal;

import dev.reelmend.inpaint.InpaintRequest;
import dev.reelmend.inpaint.Inpainter;
import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import java.util.ArrayList;
import java.util.List;

/**
 * Fills holes with real picture from the nearest frames of the shot, {@link HoleSegment} by stretch.
 *
 * @param spatial fills thick holes that no frame shows well
 * @param grainShare scales the grain that is put back
 * @param wary whether borrowed picture counts only as far as it fits, rather than wherever there is any
 */
public record TemporalInpainter(Inpainter spatial, float grainShare, boolean wary, int reach) implements Inpainter {
    /** Up to this thickness, in pixels at standard definition, a membrane does about as well as any spatial method. */
    private static final float THIN = 6;

    @Override
    public void fill(InpaintRequest scene, Picture result) {
        if (scene.sources().isEmpty()) {
            spatial.fill(scene, result);
            return;
        }
        List<UnseenRegion> guesses = new ArrayList<>();
        for (Mask piece : HoleSegment.pieces(scene)) {
            HoleSegment stretch = new HoleSegment(scene, piece);
            TemporalPrediction borrowing = TemporalPrediction.near(scene, stretch.lead, stretch.grain);
            float trust = wary ? stretch.trust(borrowing) : 1;
            Mask unseen = stretch.unseen(borrowing);
            boolean thin = stretch.thickness() <= THIN * AnalysisLuma.scale(result.plane(0));
            if ((thin || stretch.isWorthBorrowing(trust, unseen))
                    && stretch.fill(borrowing, trust, unseen, grainShare, result)) {
                stretch.guess(unseen, grainShare).addGrain(scene, result);
            } else {
                guesses.add(stretch.guess(piece, grainShare));
            }
        }
        UnseenRegion.fill(guesses, spatial, result);
        guesses.forEach(guess -> guess.addGrain(scene, result));
    }
}
