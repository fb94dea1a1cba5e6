package dev.reelmend.review;

import dev.reelmend.base.Json;
import dev.reelmend.media.VideoFormat;
import dev.reelmend.media.file.Fingerprint;
import dev.reelmend.media.file.MediaPath;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.preset.Producer;
import java.io.IOException;
import java.util.Map;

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

    /** The beginning of the header of a file that is stored for this clip. */
    Map<String, Object> header(String format, int version) {
        return Json.object(
                "format",
                format,
                "version",
                version,
                "program",
                Producer.current(),
                "input",
                name,
                "fingerprint",
                fingerprint,
                "width",
                frame.width(),
                "height",
                frame.height());
    }
}
