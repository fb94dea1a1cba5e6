package dev.reelmend.media;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A codec, and what the user asked of it.
 *
 * @param quality as the codec understands it; null for its usual
 * @param options for FFmpeg's encoder, over ours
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
