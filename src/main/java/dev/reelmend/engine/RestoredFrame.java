package dev.reelmend.engine;

import dev.reelmend.correct.CorrectedPicture;
import dev.reelmend.picture.Picture;
import dev.reelmend.repair.Repair;

/**
 * One frame after each of the two stages.
 *
 * @param repair the frame with its damage repaired, which still lies as the input does
 * @param corrected the frame that is written, after any corrections and crop
 */
public record RestoredFrame(Repair.Result repair, CorrectedPicture corrected) {
    static RestoredFrame uncorrected(Repair.Result repair) {
        return new RestoredFrame(repair, CorrectedPicture.untouched(repair.picture()));
    }

    public Picture picture() {
        return corrected.picture();
    }
}
