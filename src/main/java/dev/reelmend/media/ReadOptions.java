package dev.reelmend.media;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How to read an input.
 *
 * @param rate the frame rate of a sequence of pictures, in place of what its headers say
 * @param holdGaps whether a picture that a sequence lacks is replaced by the one before it
 * @param salvage whether damage in a video is a warning rather than an error
 */
public record ReadOptions(
        int threads, @Nullable Rational rate, boolean holdGaps, boolean salvage, Consumer<String> warnings) {
    /** Returns options under which any damage is an error. */
    public static ReadOptions strict(int threads) {
        return new ReadOptions(threads, null, false, false, warning -> {});
    }

    public ReadOptions quietly() {
        return new ReadOptions(threads, rate, holdGaps, salvage, warning -> {});
    }
}
