package dev.reelmend.inpaint.temporal;

import dev.reelmend.inpaint.InpaintRequest;
import dev.reelmend.inpaint.Inpainter;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Fills holes that stay for seconds, such as lettering: from distant frames where motion uncovers the picture or the
 * hole is gone, and else by a spatial method, whose fills get {@link TemporalSmoothing} in a second pass.
 *
 * <p>The components are those of {@link TemporalInpainter}.
 */
public record LongRangeTemporalInpainter(Inpainter spatial, float grainShare, boolean wary, int reach)
        implements Inpainter {
    /** A distant frame is refused if it misses the ring by more than this share of what a spatial guess would. */
    private static final float FAR_ERROR = 0.6f;

    /** What motion has only just uncovered still has the halo of the lettering on it, this many pixels wide. */
    private static final double HALO = 1.5;

    @Override
    public void fill(InpaintRequest scene, Picture result) {
        draft(scene, result).forEach(guess -> guess.addGrain(scene, result));
    }

    @Override
    public int secondPassReach() {
        return TemporalSmoothing.REACH;
    }

    @Override
    public Optional<SecondPass> firstPass(InpaintRequest scene, Picture result) {
        List<UnseenRegion> guesses = draft(scene, result);
        return guesses.isEmpty()
                ? Optional.empty()
                : Optional.of((drafts, smoothed) ->
                        guesses.forEach(guess -> TemporalSmoothing.steady(drafts, guess, smoothed)));
    }

    /** Fills the holes, and returns the parts that were only guessed. Those have no grain yet. */
    private List<UnseenRegion> draft(InpaintRequest scene, Picture result) {
        if (scene.sources().isEmpty()) {
            spatial.fill(scene, result);
            return List.of();
        }
        List<UnseenRegion> guesses = new ArrayList<>();
        for (Mask piece : HoleSegment.pieces(scene)) {
            HoleSegment stretch = new HoleSegment(scene, piece);
            TemporalPrediction borrowing = TemporalPrediction.far(
                    scene, stretch.lead, stretch.grain, wary ? FAR_ERROR * stretch.spatialError() : Float.MAX_VALUE);
            float trust = wary ? stretch.trust(borrowing) : 1;
            Mask unseen = stretch.unseen(borrowing).grown(HALO, piece.box()).filtered(piece::has);
            boolean borrowed = stretch.isWorthBorrowing(trust, unseen)
                    && stretch.fill(borrowing, trust, unseen, grainShare, result);
            if (!borrowed || !unseen.isEmpty()) {
                guesses.add(stretch.guess(borrowed ? unseen : piece, grainShare));
            }
        }
        UnseenRegion.fill(guesses, spatial, result);
        return guesses;
    }
}
