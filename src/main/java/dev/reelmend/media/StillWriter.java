package dev.reelmend.media;

import dev.reelmend.media.file.OutputFile;
import dev.reelmend.media.tags.StillKind;
import dev.reelmend.picture.Picture;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;

/**
 * Writes one picture with the tags of the file that it came from. It appears under its name at {@link #write}; closing
 * without that leaves nothing.
 */
public final class StillWriter implements AutoCloseable {
    private final StillEncoder encoder;
    private final OutputFile file;

    /** Anything that the output cannot hold is reported to {@code warnings} before this returns. */
    public StillWriter(Path name, StillKind kind, VideoReader origin, VideoFormat format, Consumer<String> warnings)
            throws IOException {
        encoder = new StillEncoder(kind, origin, format, warnings);
        file = new OutputFile(name);
    }

    /**
     * Returns the picture to repair. It is converted to RGB if the output is RGB, because a repair in YUV would spread
     * beyond the mask through the subsampled chroma.
     */
    public Picture toWorkingFormat(Picture picture) {
        return encoder.toWorkingFormat(picture);
    }

    /** Writes the frame that was read, whose picture is the repaired result of {@link #toWorkingFormat}. */
    public void write(VideoFrame frame) throws IOException {
        file.write(encoder.encode(frame));
    }

    @Override
    public void close() {
        file.close();
    }
}
