package dev.reelmend.media;

import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_from_context;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_PRI_UNSPECIFIED;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_RGB;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_UNSPECIFIED;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_TRC_UNSPECIFIED;

import java.io.IOException;
import java.util.function.Consumer;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.javacpp.BytePointer;
import org.jspecify.annotations.Nullable;

/**
 * Encodes frames to a file or pipe, together with the other tracks and the tags of the input they came from. A file
 * appears under its name at {@link #finish}; closing without that leaves nothing. For one thread at a time.
 */
public final class VideoWriter implements AutoCloseable {
    /**
     * The input whose sound and tags go along.
     *
     * @param fromStart whether the frames begin with the input's first; if not, their times are moved to start at 0
     * @param toEnd whether they run to its last; if not, the other tracks end with them
     */
    public record Origin(VideoReader reader, boolean fromStart, boolean toEnd) {}

    private final Natives natives;
    private final VideoFormat format;
    private final Consumer<String> warnings;
    private final String codecTitle;
    private final Muxer muxer;
    private final Encoder encoder;
    private final AVStream stream;
    private final @Nullable OutputFile file;
    private final @Nullable SideTracks tracks;
    private final boolean rebased;
    private long written;
    private long firstTime;
    private boolean rateHasVaried;

    /** Whatever the output cannot hold is told to {@code warnings} before this returns. */
    public static VideoWriter open(
            Target target, VideoFormat format, @Nullable Origin origin, int threads, Consumer<String> warnings)
            throws IOException {
        return Natives.building(natives -> new VideoWriter(target, format, origin, threads, warnings, natives));
    }

    private VideoWriter(
            Target target,
            VideoFormat format,
            @Nullable Origin origin,
            int threads,
            Consumer<String> warnings,
            Natives natives)
            throws IOException {
        this.natives = natives;
        this.format = format;
        this.warnings = warnings;
        Endpoint output = target.output();
        file = output.isStream() ? null : natives.own(new OutputFile(output.path()), OutputFile::close);
        Codec.Recipe recipe = target.codec().recipe(format);
        codecTitle = recipe.title();
        muxer = new Muxer(target.container(), output.asOutput(), natives);
        encoder = new Encoder(recipe, format, threads, natives);
        encoder.conversion()
                .ifPresent(stored -> warnings.accept("%s cannot hold %dx%d %s, so every sample is converted to %s"
                        .formatted(codecTitle, format.width(), format.height(), format.pixelFormat(), stored)));

        boolean y4m = target.container() == Container.Y4M;
        stream = muxer.addStream();
        Ffmpeg.check(avcodec_parameters_from_context(stream.codecpar(), encoder.context()), "cannot set up the video");
        stream.time_base((y4m ? format.rate().inverse() : format.timeBase()).toNative())
                .avg_frame_rate(format.rate().toNative())
                .sample_aspect_ratio(format.aspect().toNative());
        if (y4m && hasColourTags(format.colour())) {
            warnings.accept("Y4M cannot hold the colour tags (matrix, primaries, transfer); they are left out");
        }
        rebased = origin != null && !origin.fromStart();
        tracks = origin == null ? null : new SideTracks(origin, muxer, warnings, natives);
        if (origin != null) {
            Tags.carry(origin, muxer, stream, warnings);
        }
        muxer.start(
                output.isStandardStream()
                        ? new BytePointer("pipe:1")
                        : Ffmpeg.url(file == null ? output.path() : file.partial()));
    }

    private static boolean hasColourTags(VideoFormat.Colour colour) {
        return colour.primaries() != AVCOL_PRI_UNSPECIFIED
                || colour.transfer() != AVCOL_TRC_UNSPECIFIED
                || (colour.matrix() != AVCOL_SPC_UNSPECIFIED && colour.matrix() != AVCOL_SPC_RGB);
    }

    /** The codec as a user would name it. */
    public String codecTitle() {
        return codecTitle;
    }

    public void write(VideoFrame frame) throws IOException {
        if (written == 0) {
            firstTime = frame.time();
        }
        long shift = rebased ? firstTime : 0;
        double unit = format.timeBase().value();
        if (muxer.container() == Container.Y4M) {
            warnIfUneven((frame.time() - firstTime) * unit);
        }
        encoder.encode(new VideoFrame(frame.picture(), frame.time() - shift, frame.duration()), this::mux);
        written++;
        if (tracks != null) {
            tracks.copy(shift * unit, (frame.time() + frame.duration()) * unit);
        }
    }

    private void warnIfUneven(double seconds) {
        if (!rateHasVaried && Math.abs(seconds * format.rate().value() - written) > 0.5) {
            rateHasVaried = true;
            warnings.accept("the frame rate varies at frame " + written
                    + ", which Y4M cannot hold; every frame is kept, evenly spaced. Write .mkv to keep the timing");
        }
    }

    private void mux(AVPacket packet) throws IOException {
        if (muxer.container() == Container.Y4M) {
            // Y4M's only times are frame numbers, and its frames pass the encoder without delay.
            muxer.write(packet.pts(written).dts(written).duration(1), stream.time_base(), stream);
        } else {
            muxer.write(packet, encoder.context().time_base(), stream);
        }
    }

    public void finish() throws IOException {
        encoder.flush(this::mux);
        if (tracks != null) {
            tracks.finish();
        }
        muxer.finish();
        if (file != null) {
            file.commit();
        }
    }

    @Override
    public void close() {
        natives.close();
    }
}
