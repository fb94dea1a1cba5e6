package dev.reelmend.review;

import dev.reelmend.media.Endpoint;
import dev.reelmend.media.Fingerprint;
import dev.reelmend.media.VideoFormat;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Layout;
import java.io.IOException;

/**
 * What a list says of the clip that it belongs to.
 *
 * @param fingerprint empty for a pipe
 */
public record Clip(String name, String fingerprint, Box frame, Layout layout) {
    public static Clip of(Endpoint input, VideoFormat format) throws IOException {
        return new Clip(
                input.asInput(),
                input.isStream() ? "" : Fingerprint.ofContent(input),
                format.bounds(),
                format.layout());
    }
}
