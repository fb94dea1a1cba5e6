package dev.reelmend.correct;

import dev.reelmend.picture.Picture;

/** A picture after any number of corrections, with what they did. */
public record CorrectedPicture(Picture picture, Adjustment adjustment) {
    public static CorrectedPicture untouched(Picture picture) {
        return new CorrectedPicture(picture, Adjustment.NONE);
    }

    /** The result of one more correction. */
    public CorrectedPicture then(Picture corrected, Adjustment more) {
        return new CorrectedPicture(corrected, adjustment.plus(more));
    }
}
