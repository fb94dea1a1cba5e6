package dev.reelmend.inpaint;

import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import java.util.ArrayList;
import java.util.List;

/**
 * Fills holes that stay for seconds, such as lettering: from distant frames where motion uncovers the picture or the
 * hole is gone, and else by a spatial method, whose guesses {@link Repair} has {@link Steadying steadied}.
 *
 * <p>The components are those of {@link Temporal}.
 */
public record Lasting(Inpainter spatial, float grainShare, boolean wary, int reach) implements Inpainter {
    /** A distant frame is refused if it misses the ring by more than this share of what a spatial guess would. */
    private static final float FAR_ERROR = 0.6f;

    /** What motion has only just uncovered still has the halo of the lettering on it, this many pixels wide. */
    private static final double HALO = 1.5;

    @Override
    public void fill(Scene scene, Picture result) {
        draft(scene, result).forEach(guess -> guess.addGrain(scene, result));
    }

    /** Fills the holes, and returns the parts that were only guessed. Those have no grain yet. */
    List<Guess> draft(Scene scene, Picture result) {
        if (scene.sources().isEmpty()) {
            spatial.fill(scene, result);
            return List.of();
        }
        List<Guess> guesses = new ArrayList<>();
        for (Mask piece : Stretch.pieces(scene)) {
            Stretch stretch = new Stretch(scene, piece);
            Borrowing borrowing = Borrowing.far(
                    scene, stretch.lead, stretch.grain, wary ? FAR_ERROR * stretch.spatialError() : Float.MAX_VALUE);
            float trust = wary ? stretch.trust(borrowing) : 1;
            Mask unseen = stretch.unseen(borrowing).grown(HALO, piece.box()).filtered(piece::has);
            boolean borrowed = stretch.isWorthBorrowing(trust, unseen)
                    && stretch.fill(borrowing, trust, unseen, grainShare, result);
            if (!borrowed || !unseen.isEmpty()) {
                guesses.add(stretch.guess(borrowed ? unseen : piece, grainShare));
            }
        }
        Guess.fill(guesses, spatial, result);
        return guesses;
    }
}
