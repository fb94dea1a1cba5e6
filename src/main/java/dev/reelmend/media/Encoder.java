package dev.reelmend.media;

import static org.bytedeco.ffmpeg.avutil.AVFrame.AV_FRAME_FLAG_INTERLACED;
import static org.bytedeco.ffmpeg.avutil.AVFrame.AV_FRAME_FLAG_TOP_FIELD_FIRST;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_FLAG_FRAME_DURATION;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_FLAG_GLOBAL_HEADER;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_FLAG_INTERLACED_DCT;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_FLAG_INTERLACED_ME;
import static org.bytedeco.ffmpeg.global.avcodec.AV_FIELD_PROGRESSIVE;
import static org.bytedeco.ffmpeg.global.avcodec.AV_FIELD_TB;
import static org.bytedeco.ffmpeg.global.avcodec.AV_FIELD_TT;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_KEY;
import static org.bytedeco.ffmpeg.global.avcodec.av_new_packet;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_encoder_by_name;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_packet;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_frame;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EAGAIN;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_get_buffer;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_is_writable;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_unref;
import static org.bytedeco.ffmpeg.global.avutil.av_image_fill_arrays;
import static org.bytedeco.ffmpeg.global.avutil.av_image_get_buffer_size;
import static org.bytedeco.ffmpeg.global.swscale.SWS_ACCURATE_RND;
import static org.bytedeco.ffmpeg.global.swscale.SWS_BICUBIC;
import static org.bytedeco.ffmpeg.global.swscale.SWS_BITEXACT;
import static org.bytedeco.ffmpeg.global.swscale.SWS_FULL_CHR_H_INP;
import static org.bytedeco.ffmpeg.global.swscale.SWS_FULL_CHR_H_INT;
import static org.bytedeco.ffmpeg.global.swscale.sws_alloc_context;
import static org.bytedeco.ffmpeg.global.swscale.sws_scale_frame;

import dev.reelmend.base.OrderedTasks;
import dev.reelmend.picture.Orientation;
import dev.reelmend.picture.Picture;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.swscale;
import org.bytedeco.ffmpeg.swscale.SwsContext;
import org.jspecify.annotations.Nullable;

/** Turns pictures into packets, converting the samples only if the codec has no way to hold them as they are. */
final class Encoder {
    /** Receives an encoded packet, which is emptied afterwards. Its DTS is the {@link EncodedPacket#nominalDts}. */
    interface Sink {
        void accept(AVPacket packet) throws IOException;
    }

    private final String failure;
    private final String title;
    private final boolean floats;
    private final boolean packsItself;

    /** The times of the frames that have gone in and not yet come out, each with its duration. */
    private final Map<Long, Long> durations = new HashMap<>();

    private final Queue<Long> inputTimes = new ArrayDeque<>();
    private final UprightFrames frames;
    private final SampleConversion conversion;
    private final int revision;
    private final VideoFormat given;
    private final VideoFormat stored;
    private final AVCodecContext context;
    private final AVPacket packet;
    private final AVFrame source;
    private final AVFrame converted;
    private final SampleCopier copier;
    private final @Nullable SwsContext converter;

    /** Uncompressed frames that are being packed, and the places for them, which are used in turn. */
    private final OrderedTasks<AVPacket> packing;

    private final Queue<RawFrame> places = new ArrayDeque<>();

    private record RawFrame(AVPacket packet, AVFrame planes) {}

    /** Encodes one picture, and returns the bytes of its file. */
    static byte[] single(Codec.Recipe recipe, VideoFormat format, Picture picture) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Sink sink = packet -> bytes.writeBytes(Ffmpeg.bytes(packet.data(), packet.size()));
        try (NativeScope scope = new NativeScope()) {
            Encoder encoder = new Encoder(recipe, format, scope);
            encoder.encode(new VideoFrame(picture, 0, 1), sink);
            encoder.flush(sink);
        }
        return bytes.toByteArray();
    }

    Encoder(Codec.Recipe recipe, VideoFormat format, NativeScope scope) throws IOException {
        this(recipe, new UprightFrames(format, Orientation.UPRIGHT), true, null, 1, scope);
    }

    /** For {@code tagsRange}, see {@link SampleConversion#choose}. */
    Encoder(
            Codec.Recipe recipe,
            UprightFrames frames,
            boolean tagsRange,
            @Nullable VideoReader origin,
            int threads,
            NativeScope scope)
            throws IOException {
        this.frames = frames;
        VideoFormat format = frames.format();
        title = recipe.title();
        floats = origin != null && origin.isFloat();
        failure = "cannot encode %dx%d %s as %s"
                .formatted(format.width(), format.height(), format.pixelFormat(), recipe.title());
        AVCodec codec = avcodec_find_encoder_by_name(recipe.encoder());
        if (codec == null) {
            throw new IOException(
                    failure + ": this build of FFmpeg lacks " + recipe.encoder() + "; choose another --codec");
        }
        conversion = SampleConversion.choose(format, recipe, codec, tagsRange);
        stored = conversion.stored();
        revision = frames.orientation() != Orientation.UPRIGHT || conversion.differsFromFirstRelease(tagsRange) ? 1 : 0;
        boolean exact = conversion.isExact();
        given = exact ? stored : conversion.scalerInput();
        converter = exact ? null : scope.own(sws_alloc_context(), swscale::sws_freeContext);
        if (converter != null) {
            converter.flags(SWS_BICUBIC | SWS_ACCURATE_RND | SWS_BITEXACT | SWS_FULL_CHR_H_INT | SWS_FULL_CHR_H_INP);
        }
        copier = new SampleCopier(PixelFormat.named(given.pixelFormat()));
        packsItself = recipe.encoder().equals("rawvideo") && exact && !floats && copier.isPlanar();
        packet = scope.packet();
        source = scope.frame();
        converted = scope.frame();
        OrderedTasks<AVPacket> tasks = new OrderedTasks<>("pack", (threads + 1) / 2);
        for (int i = 0; packsItself && i < tasks.parallelism(); i++) {
            places.add(new RawFrame(scope.packet(), scope.frame()));
        }
        packing = scope.own(tasks, OrderedTasks::close);
        context = scope.codecContext(codec);
        (origin == null ? FrameSideData.NONE : origin.head().sideData()).attachTo(context);
        open(codec, recipe, threads);
    }

    private void open(AVCodec codec, Codec.Recipe recipe, int threads) throws IOException {
        VideoFormat.Colour colour = stored.colour();
        int interlaced = stored.isInterlaced() ? AV_CODEC_FLAG_INTERLACED_DCT | AV_CODEC_FLAG_INTERLACED_ME : 0;
        context.width(stored.width())
                .height(stored.height())
                .pix_fmt(PixelFormat.named(stored.pixelFormat()).id())
                .time_base(stored.timeBase().toNative())
                .framerate(stored.rate().toNative())
                .sample_aspect_ratio(stored.aspect().toNative())
                .color_range(colour.range())
                .color_primaries(colour.primaries())
                .color_trc(colour.transfer())
                .colorspace(colour.matrix())
                .chroma_sample_location(colour.chromaSiting())
                .field_order(stored.fieldOrder())
                .thread_count(threads)
                .flags(context.flags() | AV_CODEC_FLAG_GLOBAL_HEADER | AV_CODEC_FLAG_FRAME_DURATION | interlaced);
        Ffmpeg.openCodec(context, codec, recipe.options(), failure);
    }

    String title() {
        return title;
    }

    VideoFormat stored() {
        return stored;
    }

    AVCodecContext context() {
        return context;
    }

    SampleConversion conversion() {
        return conversion;
    }

    /** It is 1 where packets that release 0.1.0 made from the same frames must not be joined with these, and else 0. */
    int revision() {
        return revision;
    }

    void encode(VideoFrame original, Sink sink) throws IOException {
        VideoFrame frame = original.with(frames.of(original.picture()));
        if (packsItself) {
            if (packing.isFull()) {
                deliverPacked(sink);
            }
            RawFrame place = places.remove();
            places.add(place);
            packing.add(() -> pack(frame, place.packet, place.planes));
            return;
        }
        prepare(source, given);
        Picture picture = floats ? ExrSamples.asSamples(frame.picture()) : frame.picture();
        copier.write(converter == null ? picture : conversion.forScaler(picture), source);
        inputTimes.add(frame.time());
        durations.put(frame.time(), frame.duration());
        AVFrame ready = source;
        if (converter != null) {
            prepare(converted, conversion.scalerOutput());
            Ffmpeg.check(sws_scale_frame(converter, converted, source), failure);
            ready = tagged(converted, stored.colour());
        }
        send(ready.pts(frame.time()).duration(frame.duration()), sink);
    }

    /** For how many further frames it may still read a picture that it was given. */
    int framesHeld() {
        return places.size();
    }

    /** Writes uncompressed planes straight into a packet. FFmpeg's encoder would only add a copy. */
    private AVPacket pack(VideoFrame frame, AVPacket raw, AVFrame planes) throws IOException {
        int format = PixelFormat.named(stored.pixelFormat()).id();
        Ffmpeg.check(av_new_packet(raw, av_image_get_buffer_size(format, stored.width(), stored.height(), 1)), failure);
        av_image_fill_arrays(planes.data(), planes.linesize(), raw.data(), format, stored.width(), stored.height(), 1);
        copier.write(frame.picture(), planes);
        return raw.pts(frame.time())
                .dts(frame.time())
                .duration(frame.duration())
                .flags(AV_PKT_FLAG_KEY);
    }

    private void deliverPacked(Sink sink) throws IOException {
        AVPacket raw = packing.take();
        sink.accept(raw);
        av_packet_unref(raw);
    }

    void flush(Sink sink) throws IOException {
        while (!packing.isEmpty()) {
            deliverPacked(sink);
        }
        send(null, sink);
    }

    /** Gives a frame its tags and a buffer that the encoder is no longer reading. */
    private void prepare(AVFrame frame, VideoFormat format) throws IOException {
        if (av_frame_is_writable(frame) != 0) {
            tagged(frame, format.colour());
            return;
        }
        av_frame_unref(frame);
        int order = format.fieldOrder();
        int topFirst = order == AV_FIELD_TT || order == AV_FIELD_TB ? AV_FRAME_FLAG_TOP_FIELD_FIRST : 0;
        tagged(frame, format.colour())
                .width(format.width())
                .height(format.height())
                .format(PixelFormat.named(format.pixelFormat()).id())
                .sample_aspect_ratio(format.aspect().toNative())
                .flags(order > AV_FIELD_PROGRESSIVE ? AV_FRAME_FLAG_INTERLACED | topFirst : 0);
        Ffmpeg.check(av_frame_get_buffer(frame, 0), failure);
    }

    private static AVFrame tagged(AVFrame frame, VideoFormat.Colour colour) {
        return frame.color_range(colour.range())
                .color_primaries(colour.primaries())
                .color_trc(colour.transfer())
                .colorspace(colour.matrix())
                .chroma_location(colour.chromaSiting());
    }

    private void send(@Nullable AVFrame frame, Sink sink) throws IOException {
        Ffmpeg.check(avcodec_send_frame(context, frame), failure);
        int status;
        while ((status = avcodec_receive_packet(context, packet)) != AVERROR_EAGAIN() && status != AVERROR_EOF) {
            Ffmpeg.check(status, failure);
            long nominalDts = inputTimes.remove();
            Long duration = durations.remove(packet.pts());
            sink.accept(packet.dts(nominalDts).duration(duration == null ? packet.duration() : duration));
            av_packet_unref(packet);
        }
    }
}
