package dev.reelmend.media.still;

import dev.reelmend.media.tags.CineonHeader;
import dev.reelmend.media.tags.StillKind;
import dev.reelmend.picture.Picture;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/** What FFmpeg is given in place of a picture file that it would misread or refuse. */
public sealed interface StillInput {
    /** The same file with its header or its padding changed, so that FFmpeg reads it rightly. */
    record Rewritten(StillKind kind, byte[] file) implements StillInput {}

    /** The picture, decoded without FFmpeg. */
    record Decoded(Picture picture) implements StillInput {}

    /** Checks a picture's size before memory is taken for it. */
    @FunctionalInterface
    interface SizeLimit {
        void require(long width, long height) throws IOException;
    }

    /** Empty if FFmpeg may read the file itself. Fails if the file has a layout that nothing here reads. */
    static Optional<StillInput> of(Path file, SizeLimit limit) throws IOException {
        try {
            if (CineonHeader.is(file)) {
                return Optional.of(new Decoded(CineonFile.read(file, limit)));
            }
            Optional<StillKind> kind = StillKind.of(file);
            if (kind.isEmpty()) {
                return Optional.empty();
            }
            return switch (kind.get()) {
                case TIFF -> TiffLayout.inputFor(file, limit);
                case DPX -> DpxLayout.inputFor(file, limit);
                case EXR -> ExrLayout.inputFor(file);
                case PNG, JPEG -> Optional.empty();
            };
        } catch (IndexOutOfBoundsException e) {
            throw new IOException(file + " is damaged or cut off (its header points past its end)", e);
        }
    }
}
