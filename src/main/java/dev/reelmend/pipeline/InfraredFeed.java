package dev.reelmend.pipeline;

import dev.reelmend.detect.Infrared;
import dev.reelmend.media.Endpoint;
import dev.reelmend.media.Reading;
import dev.reelmend.media.VideoFrame;
import dev.reelmend.media.VideoReader;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Layout;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The dirt in a scanner's infrared map, one frame at a time. For one thread at a time. */
final class InfraredFeed implements AutoCloseable {
    private final Infrared infrared;
    private final boolean inAlpha;
    private final String name;
    private final @Nullable VideoReader map;

    /** Without a map, every mask is empty. */
    InfraredFeed(Request request, Infrared infrared, VideoReader input, Consumer<String> warnings) throws IOException {
        this.infrared = infrared;
        inAlpha = request.infraredInAlpha;
        name = "the infrared map " + request.infrared;
        if (inAlpha && !input.format().layout().alpha()) {
            throw new IOException(request.input.asInput()
                    + " has no alpha channel to hold an infrared map; name the map's own files with --infrared");
        }
        map = request.infrared == null
                ? null
                : VideoReader.open(
                        new Endpoint(request.infrared), new Reading(1, null, request.holdGaps, false, warnings));
        Optional<String> misfit = map == null ? Optional.empty() : misfit(map, input);
        if (misfit.isPresent()) {
            close();
            throw new IOException(name + misfit.get());
        }
    }

    private static Optional<String> misfit(VideoReader map, VideoReader input) {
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

    /** How many frames there seems to be a map for. */
    int estimatedCount() {
        return map == null ? Integer.MAX_VALUE : map.estimatedFrames().orElse(Integer.MAX_VALUE);
    }

    /** Frames must be asked for in rising order. */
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
        Layout layout = next.picture().layout();
        return infrared.dirt(next.picture().plane(layout.leadPlane()), layout);
    }

    @Override
    public void close() {
        if (map != null) {
            map.close();
        }
    }
}
