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

    /** Whatever the output cannot hold is told to {@code warnings} before this returns. */
    public StillWriter(Path name, StillKind kind, VideoReader origin, Consumer<String> warnings) throws IOException {
        encoder = new StillEncoder(kind, origin, warnings);
        file = new OutputFile(name);
    }

    /** The picture to repair: in RGB if it will be written so, since a repair in YUV spreads with the chroma. */
    public Picture workable(Picture picture) {
        return encoder.workable(picture);
    }

    /** Takes the frame that was read, with what {@link #workable} gave, repaired. */
    public void write(VideoFrame frame) throws IOException {
        file.write(encoder.encode(frame));
    }

    @Override
    public void close() {
        file.close();
    }
}
