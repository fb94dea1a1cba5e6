package dev.reelmend.engine;

import dev.reelmend.detect.InfraredThreshold;
import dev.reelmend.media.ReadOptions;
import dev.reelmend.media.VideoFrame;
import dev.reelmend.media.VideoReader;
import dev.reelmend.media.file.MediaPath;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads a scanner's infrared map, and gives the mask of the dirt in each frame. It is not thread-safe. */
final class InfraredFeed implements AutoCloseable {
    private final InfraredThreshold infrared;
    private final boolean inAlpha;
    private final String name;
    private final @Nullable VideoReader map;

    /** Without a map, every mask is empty. */
    InfraredFeed(Request request, InfraredThreshold infrared, VideoReader input, Consumer<String> warnings)
            throws IOException {
        this.infrared = infrared;
        inAlpha = request.get(Options.INFRARED_IN_ALPHA);
        name = "the infrared map "
                + request.get(Options.INFRARED).map(Path::toString).orElse("");
        if (inAlpha && !input.format().layout().alpha()) {
            throw new IOException(request.input().asInput()
                    + " has no alpha channel to hold an infrared map; name the map's own files with --infrared");
        }
        map = request.get(Options.INFRARED).isEmpty()
                ? null
                : VideoReader.open(
                        new MediaPath(request.get(Options.INFRARED).orElseThrow()),
                        new ReadOptions(1, null, request.get(Options.HOLD_GAPS), false, warnings));
        Optional<String> mismatch = map == null ? Optional.empty() : mismatch(map, input);
        if (mismatch.isPresent()) {
            close();
            throw new IOException(name + mismatch.get());
        }
    }

    private static Optional<String> mismatch(VideoReader map, VideoReader input) {
        Box found = map.format().bounds();
        Box wanted = input.format().bounds();
        if (!found.equals(wanted)) {
            return Optional.of(" is %dx%d, but the picture is %dx%d"
                    .formatted(found.width(), found.height(), wanted.width(), wanted.height()));
        }
        return map.sequence()
                .flatMap(own -> input.sequence()
                        .filter(reel -> reel.frames() != own.frames())
                        .map(reel -> " has %d frames, but the input has %d".formatted(own.frames(), reel.frames())));
    }

    /** Returns an estimate of how many frames the map covers. */
    int estimatedCount() {
        return map == null ? Integer.MAX_VALUE : map.estimatedFrames().orElse(Integer.MAX_VALUE);
    }

    /** Returns the dirt in a frame. Frames must be requested in ascending order. */
    Mask at(int frame, Picture picture) throws IOException {
        if (map == null) {
            return inAlpha
                    ? infrared.dirt(picture.plane(picture.layout().colourPlanes()), picture.layout())
                    : Mask.NONE;
        }
        map.skipTo(frame);
        VideoFrame next = map.read();
        if (next == null) {
            throw new IOException(name + " ends before frame " + frame + "; every frame needs its own");
        }
        PixelLayout layout = next.picture().layout();
        return infrared.dirt(next.picture().plane(layout.leadPlane()), layout);
    }

    @Override
    public void close() {
        if (map != null) {
            map.close();
        }
    }
}
