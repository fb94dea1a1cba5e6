package dev.reelmend.review;

import dev.reelmend.media.VideoFormat;
import dev.reelmend.media.file.Fingerprint;
import dev.reelmend.media.file.MediaPath;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.PixelLayout;
import java.io.IOException;

/**
 * Identifies the clip that a defect list belongs to.
 *
 * @param fingerprint empty for a pipe
 */
public record ClipIdentity(String name, String fingerprint, Box frame, PixelLayout layout) {
    public static ClipIdentity of(MediaPath input, VideoFormat format) throws IOException {
        return new ClipIdentity(
                input.asInput(),
                input.isStream() ? "" : Fingerprint.ofContent(input),
                format.bounds(),
                format.layout());
    }
}
