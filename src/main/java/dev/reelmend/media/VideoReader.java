package dev.reelmend.media;

import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_frame;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_packet;
import static org.bytedeco.ffmpeg.global.avformat.av_guess_frame_rate;
import static org.bytedeco.ffmpeg.global.avformat.av_guess_sample_aspect_ratio;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_RANGE_JPEG;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EAGAIN;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;
import static org.bytedeco.ffmpeg.global.avutil.AV_TIME_BASE;

import dev.reelmend.picture.Layout;
import dev.reelmend.picture.Picture;
import java.io.IOException;
import java.util.OptionalInt;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.jspecify.annotations.Nullable;

/**
 * Decodes a video or a single picture in its own pixel layout; only palettes and single bits are spelt out. For one
 * thread at a time.
 */
public final class VideoReader implements AutoCloseable {
    private static final Ratio FILM_RATE = new Ratio(24, 1);

    private final Natives natives;
    private final Endpoint source;
    private final Demuxer input;
    private final AVStream stream;
    private final AVCodecContext decoder;
    private final AVPacket packet;
    private final AVFrame frame;
    private final Completeness completeness;
    private final FrameClock clock;
    private final PixelFormat stored;
    private final VideoFormat format;
    private final SampleCopier copier;
    private final StillTags tags;
    private boolean holdsFrame;
    private int position;

    /** Opens the input and decodes its first frame, so that one that cannot be read fails here. */
    public static VideoReader open(Endpoint source, int threads) throws IOException {
        return Natives.building(natives -> new VideoReader(source, threads, natives));
    }

    private VideoReader(Endpoint source, int threads, Natives natives) throws IOException {
        this.natives = natives;
        this.source = source;
        input = new Demuxer(source, natives);
        stream = input.video();
        decoder = input.openDecoder(stream, threads);
        packet = natives.packet();
        frame = natives.frame();
        completeness = new Completeness(input);
        if (!decode()) {
            throw new IOException(input.name() + " holds no video frame");
        }
        stored = new PixelFormat(frame.format());
        PixelFormat plain = Palette.isUsedBy(stored) ? Palette.plainFormat(frame, isStill()) : stored;
        if (!plain.hasLayout()) {
            throw new IOException(input.name() + " has the pixel format " + stored.name()
                    + "; convert it to grey, YUV or RGB with 8 to 16 bits a sample");
        }
        Ratio guessed = Ratio.of(av_guess_frame_rate(input.context(), stream, frame));
        Ratio rate = guessed.isKnown() ? guessed : FILM_RATE;
        clock = new FrameClock(Ratio.of(stream.time_base()), rate);
        format = describe(rate, clock.timeBase(), plain);
        copier = new SampleCopier(plain, frame.width());
        tags = isStill() ? StillTags.of(source.path()) : new StillTags();
        if (tags.cutOff) {
            throw new IOException(input.name() + " is cut off: the file ends before its picture does");
        }
    }

    private VideoFormat describe(Ratio rate, Ratio timeBase, PixelFormat pixels) {
        VideoFormat.Colour colour = new VideoFormat.Colour(
                pixels.impliesFullRange() ? AVCOL_RANGE_JPEG : frame.color_range(),
                stated(frame.color_primaries()),
                stated(frame.color_trc()),
                pixels.layout().model() == Layout.Model.RGB ? frame.colorspace() : stated(frame.colorspace()),
                frame.chroma_location());
        Ratio aspect = Ratio.of(av_guess_sample_aspect_ratio(input.context(), stream, frame));
        int fieldOrder = stream.codecpar().field_order();
        return new VideoFormat(
                frame.width(), frame.height(), pixels.name(), rate, timeBase, aspect, colour, fieldOrder);
    }

    /** ProRes writes 0 for an unknown tag, which as a matrix would mean RGB. */
    private static int stated(int tag) {
        return tag == 0 ? VideoFormat.Colour.UNTAGGED.matrix() : tag;
    }

    public VideoFormat format() {
        return format;
    }

    /** Whether the input is a single picture rather than a video, however short. */
    public boolean isStill() {
        return input.isStill();
    }

    /** How a viewer turns a single picture. A video counts as upright. */
    public Orientation orientation() {
        return tags.orientation;
    }

    StillTags tags() {
        return tags;
    }

    Endpoint source() {
        return source;
    }

    Demuxer input() {
        return input;
    }

    /** How many frames the header promises. Good for a progress bar, not for counting. */
    public OptionalInt estimatedFrames() {
        long stated = stream.nb_frames() > 0
                ? stream.nb_frames()
                : Math.round(input.context().duration() * format.rate().value() / AV_TIME_BASE);
        return stated > 0 && stated < Integer.MAX_VALUE ? OptionalInt.of((int) stated) : OptionalInt.empty();
    }

    /** The number of the frame that {@link #read} gives next. */
    public int position() {
        return position;
    }

    /** Passes over frames until that number is next or the video ends. */
    public void skipTo(int number) throws IOException {
        while (position < number && (holdsFrame || decode())) {
            clock.time(frame.best_effort_timestamp());
            holdsFrame = false;
            position++;
        }
    }

    /** The next frame, or null at the end. */
    public @Nullable VideoFrame read() throws IOException {
        if (!holdsFrame && !decode()) {
            return null;
        }
        if (frame.width() != format.width() || frame.height() != format.height() || frame.format() != stored.id()) {
            throw new IOException("%s changes from %dx%d %s to %dx%d %s at frame %d; split it there first"
                    .formatted(
                            input.name(),
                            format.width(),
                            format.height(),
                            format.pixelFormat(),
                            frame.width(),
                            frame.height(),
                            new PixelFormat(frame.format()).name(),
                            position));
        }
        holdsFrame = false;
        position++;
        Picture picture = Palette.isUsedBy(stored) ? Palette.read(frame, format.layout()) : copier.read(frame);
        return new VideoFrame(picture, clock.time(frame.best_effort_timestamp()), clock.duration(frame.duration()));
    }

    private boolean decode() throws IOException {
        int status;
        while ((status = avcodec_receive_frame(decoder, frame)) == AVERROR_EAGAIN()) {
            feed();
        }
        if (status == AVERROR_EOF) {
            if (position > 0 && completeness.isCutOff()) {
                throw new IOException(input.name() + " is cut off: it breaks off at frame " + position);
            }
            return false;
        }
        checkDecoding(status);
        holdsFrame = true;
        return true;
    }

    /** Gives the decoder one video packet, or the end. */
    private void feed() throws IOException {
        while (input.read(packet)) {
            completeness.passed(packet);
            boolean video = packet.stream_index() == stream.index() && packet.size() > 0;
            int status = video ? avcodec_send_packet(decoder, packet) : 0;
            av_packet_unref(packet);
            if (video) {
                checkDecoding(status);
                return;
            }
        }
        checkDecoding(avcodec_send_packet(decoder, null));
    }

    private void checkDecoding(int status) throws IOException {
        Ffmpeg.check(status, input.name() + " is damaged or cut off near frame " + position);
    }

    @Override
    public void close() {
        natives.close();
    }
}
