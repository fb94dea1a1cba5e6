package dev.reelmend.media;

import dev.reelmend.base.ProgramVersion;
import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Encodes frames to a file or pipe, together with the other tracks and the tags of the input they came from. A file
 * appears under its name at {@link #finish}; closing without that leaves nothing. It is not thread-safe.
 */
public final class VideoWriter implements AutoCloseable {
    /**
     * The input whose other tracks and tags are copied to the output.
     *
     * @param fromStart whether the frames begin with the input's first; if not, their times are moved to start at 0
     * @param toEnd whether they run to its last; if not, the other tracks end with them
     * @param salvage whether a fault in those tracks is a warning rather than an error
     * @param upright whether the frames have already been turned to lie as they are shown
     */
    public record Origin(
            VideoReader reader,
            boolean fromStart,
            boolean toEnd,
            boolean salvage,
            TrackChoice tracks,
            boolean upright,
            String software) {
        /** For frames that this version made without any model. */
        public Origin(VideoReader reader, boolean fromStart, boolean toEnd, boolean salvage) {
            this(reader, fromStart, toEnd, salvage, TrackChoice.ALL, false, "Reelmend " + ProgramVersion.NUMBER);
        }

        public Origin madeUpright() {
            return new Origin(reader, fromStart, toEnd, salvage, tracks, true, software);
        }
    }

    private final NativeScope scope;
    private final Encoder encoder;
    private final VideoMuxer muxer;

    /** Anything that the output cannot hold is reported to {@code warnings} before this returns. */
    public static VideoWriter open(
            VideoTarget target, VideoFormat format, @Nullable Origin origin, int threads, Consumer<String> warnings)
            throws IOException {
        return NativeScope.building(scope -> new VideoWriter(target, format, origin, threads, warnings, scope));
    }

    private VideoWriter(
            VideoTarget target,
            VideoFormat format,
            @Nullable Origin origin,
            int threads,
            Consumer<String> warnings,
            NativeScope scope)
            throws IOException {
        this.scope = scope;
        encoder = target.encoder(
                format,
                origin == null ? null : origin.reader(),
                origin != null && origin.upright(),
                threads,
                warnings,
                scope);
        muxer = new VideoMuxer(target, encoder, origin, null, warnings, scope);
    }

    /** The codec as a user would name it. */
    public String codecTitle() {
        return encoder.title();
    }

    public void write(VideoFrame frame) throws IOException {
        encoder.encode(frame, muxer::write);
    }

    /** For how many further frames it may still read a picture that it was given. */
    public int framesHeld() {
        return encoder.framesHeld();
    }

    public void finish() throws IOException {
        encoder.flush(muxer::write);
        muxer.finish();
    }

    @Override
    public void close() {
        scope.close();
    }
}
