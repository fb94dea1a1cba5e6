package dev.reelmend.measure;

import org.jspecify.annotations.Nullable;

/**
 * The figures for one frame, or for several.
 *
 * @param masked null if there is no mask, or it is empty
 */
public record Scores(Score whole, @Nullable Score masked) {
    Scores plus(Scores other) {
        Score together = masked;
        if (other.masked != null) {
            together = masked == null ? other.masked : masked.plus(other.masked);
        }
        return new Scores(whole.plus(other.whole), together);
    }
}
