package dev.reelmend.measure;

import org.jspecify.annotations.Nullable;

/**
 * The scores of one or several frames, over the whole picture and inside the mask.
 *
 * @param masked null if there is no mask, or it is empty
 */
public record RegionScores(Score whole, @Nullable Score masked) {
    RegionScores plus(RegionScores other) {
        Score together = masked;
        if (other.masked != null) {
            together = masked == null ? other.masked : masked.plus(other.masked);
        }
        return new RegionScores(whole.plus(other.whole), together);
    }
}
