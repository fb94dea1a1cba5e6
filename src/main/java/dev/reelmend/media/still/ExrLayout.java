package dev.reelmend.media.still;

import dev.reelmend.media.tags.ExrHeader;
import dev.reelmend.media.tags.StillKind;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Handles the EXR files that FFmpeg does not: it takes every display window to begin at 0,0, and lacks deep data. */
final class ExrLayout {
    private ExrLayout() {}

    static Optional<StillInput> inputFor(Path path) throws IOException {
        ByteBuffer file = ByteBuffer.wrap(Files.readAllBytes(path));
        if (ExrHeader.isDeep(file)) {
            throw new UnsupportedLayoutException(path, "a deep EXR file, with several samples at each pixel");
        }
        int[] origin = ExrHeader.origin(file);
        if (origin[0] == 0 && origin[1] == 0) {
            return Optional.empty();
        }
        if (ExrHeader.hasSeveralParts(file)) {
            throw new UnsupportedLayoutException(
                    path, "an EXR file of several parts whose window does not begin at 0,0");
        }
        ExrHeader.move(file, -origin[0], -origin[1]);
        return Optional.of(new StillInput.Rewritten(StillKind.EXR, file.array()));
    }
}
