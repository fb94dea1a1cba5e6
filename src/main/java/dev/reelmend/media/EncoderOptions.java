package dev.reelmend.media;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A codec with the user's choices for it.
 *
 * @param quality a CRF or a profile, depending on the codec; null for its default
 * @param options options for FFmpeg's encoder, which override Reelmend's
 */
public record EncoderOptions(Codec codec, @Nullable String quality, Map<String, String> options) {
    Codec.Recipe recipe(VideoFormat format) {
        Codec.Recipe recipe = codec.recipe(format, quality);
        Map<String, String> all = new HashMap<>(recipe.options());
        // x265 takes all its own options as one list, in which the last wins.
        options.forEach((key, value) ->
                all.merge(key, value, (ours, theirs) -> key.endsWith("-params") ? ours + ":" + theirs : theirs));
        return new Codec.Recipe(recipe.encoder(), recipe.title(), recipe.pixelFormats(), all);
    }
}
