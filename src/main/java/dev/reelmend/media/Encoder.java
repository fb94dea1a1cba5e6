package dev.reelmend.media;

import static org.bytedeco.ffmpeg.avutil.AVFrame.AV_FRAME_FLAG_INTERLACED;
import static org.bytedeco.ffmpeg.avutil.AVFrame.AV_FRAME_FLAG_TOP_FIELD_FIRST;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_CONFIG_PIX_FORMAT;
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
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_best_pix_fmt_of_list;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_encoder_by_name;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_get_supported_config;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_packet;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_frame;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_RANGE_JPEG;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_RANGE_MPEG;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_BT709;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EAGAIN;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_NONE;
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

import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.swscale;
import org.bytedeco.ffmpeg.swscale.SwsContext;
import org.bytedeco.javacpp.IntPointer;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.javacpp.PointerPointer;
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
    private final VideoFormat given;
    private final VideoFormat stored;
    private final AVCodecContext context;
    private final AVPacket packet;
    private final AVFrame source;
    private final AVFrame converted;
    private final SampleCopier copier;
    private final @Nullable SwsContext converter;

    /** Encodes one picture, and returns the bytes of its file. */
    static byte[] single(Codec.Recipe recipe, VideoFormat format, Picture picture) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Sink sink = packet -> bytes.writeBytes(Ffmpeg.bytes(packet.data(), packet.size()));
        try (NativeScope scope = new NativeScope()) {
            Encoder encoder = new Encoder(recipe, format, null, 1, scope);
            encoder.encode(new VideoFrame(picture, 0, 1), sink);
            encoder.flush(sink);
        }
        return bytes.toByteArray();
    }

    Encoder(Codec.Recipe recipe, VideoFormat format, @Nullable VideoReader origin, int threads, NativeScope scope)
            throws IOException {
        title = recipe.title();
        floats = origin != null && origin.isFloat();
        failure = "cannot encode %dx%d %s as %s"
                .formatted(format.width(), format.height(), format.pixelFormat(), recipe.title());
        AVCodec codec = avcodec_find_encoder_by_name(recipe.encoder());
        if (codec == null) {
            throw new IOException(
                    failure + ": this build of FFmpeg lacks " + recipe.encoder() + "; choose another --codec");
        }
        stored = storage(format, recipe, codec);
        boolean exact =
                stored.layout().equals(format.layout()) && stored.colour().equals(format.colour());
        given = exact ? stored : format;
        converter = exact ? null : scope.own(sws_alloc_context(), swscale::sws_freeContext);
        if (converter != null) {
            converter.flags(SWS_BICUBIC | SWS_ACCURATE_RND | SWS_BITEXACT | SWS_FULL_CHR_H_INT | SWS_FULL_CHR_H_INP);
        }
        copier = new SampleCopier(PixelFormat.named(given.pixelFormat()), format.width());
        packsItself = recipe.encoder().equals("rawvideo") && exact && !floats && copier.isPlanar();
        packet = scope.packet();
        source = scope.frame();
        converted = scope.frame();
        context = scope.codecContext(codec);
        (origin == null ? FrameSideData.NONE : origin.head().sideData()).attachTo(context);
        open(codec, recipe, threads);
    }

    /**
     * Chooses the stored format: the input's if the codec takes it, else the same samples reordered, else the closest.
     */
    private static VideoFormat storage(VideoFormat format, Codec.Recipe recipe, AVCodec codec) {
        List<PixelFormat> offered = recipe.pixelFormats().isEmpty()
                ? supported(codec)
                : recipe.pixelFormats().stream().map(PixelFormat::named).toList();
        PixelFormat own = PixelFormat.named(format.pixelFormat());
        PixelFormat chosen = Stream.concat(offered.stream().filter(own::equals), offered.stream())
                .filter(candidate -> candidate.layout().equals(own.layout()))
                .findFirst()
                .orElseGet(() -> closest(offered, own));
        VideoFormat.Colour colour = format.colour();
        boolean madeYuv =
                chosen.layout().model() == PixelLayout.Model.YUV && own.layout().model() != PixelLayout.Model.YUV;
        // ProRes and DNxHR have no tag for full range: every player reads them as limited.
        boolean narrowed = recipe.encoder().matches("prores.*|dnxhd") && colour.range() == AVCOL_RANGE_JPEG;
        if (madeYuv || narrowed) {
            int matrix = own.layout().model() == PixelLayout.Model.RGB ? AVCOL_SPC_BT709 : colour.matrix();
            colour = new VideoFormat.Colour(
                    AVCOL_RANGE_MPEG, colour.primaries(), colour.transfer(), matrix, colour.chromaSiting());
        }
        return format.storedAs(chosen.name(), colour);
    }

    private static List<PixelFormat> supported(AVCodec codec) {
        try (PointerPointer<Pointer> list = new PointerPointer<>(1);
                IntPointer count = new IntPointer(1)) {
            avcodec_get_supported_config(null, codec, AV_CODEC_CONFIG_PIX_FORMAT, 0, list, count);
            IntPointer ids = new IntPointer(list.get(0));
            return IntStream.range(0, count.get())
                    .mapToObj(i -> new PixelFormat(ids.get(i)))
                    .filter(format -> format.hasLayout() && !format.impliesFullRange())
                    .toList();
        }
    }

    private static PixelFormat closest(List<PixelFormat> offered, PixelFormat own) {
        int[] ids = IntStream.concat(offered.stream().mapToInt(PixelFormat::id), IntStream.of(AV_PIX_FMT_NONE))
                .toArray();
        return new PixelFormat(
                avcodec_find_best_pix_fmt_of_list(ids, own.id(), own.layout().alpha() ? 1 : 0, (int[]) null));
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

    /** What the samples are converted to, if they are. */
    Optional<String> conversion() {
        boolean narrowed =
                given.colour().range() == AVCOL_RANGE_JPEG && stored.colour().range() == AVCOL_RANGE_MPEG;
        return converter == null
                ? Optional.empty()
                : Optional.of(stored.pixelFormat()
                        + (given.layout().model() == PixelLayout.Model.RGB
                                        && stored.layout().model() == PixelLayout.Model.YUV
                                ? " (BT.709)"
                                : "")
                        + (narrowed ? " in limited range" : ""));
    }

    void encode(VideoFrame frame, Sink sink) throws IOException {
        if (packsItself) {
            pack(frame, sink);
            return;
        }
        prepare(source, given);
        copier.write(floats ? ExrSamples.asSamples(frame.picture()) : frame.picture(), source);
        inputTimes.add(frame.time());
        durations.put(frame.time(), frame.duration());
        AVFrame ready = source;
        if (converter != null) {
            prepare(converted, stored);
            Ffmpeg.check(sws_scale_frame(converter, converted, source), failure);
            ready = converted;
        }
        send(ready.pts(frame.time()).duration(frame.duration()), sink);
    }

    /** Writes uncompressed planes straight into a packet. FFmpeg's encoder would only add a copy. */
    private void pack(VideoFrame frame, Sink sink) throws IOException {
        int format = context.pix_fmt();
        Ffmpeg.check(
                av_new_packet(packet, av_image_get_buffer_size(format, stored.width(), stored.height(), 1)), failure);
        av_image_fill_arrays(
                source.data(), source.linesize(), packet.data(), format, stored.width(), stored.height(), 1);
        copier.write(frame.picture(), source);
        sink.accept(packet.pts(frame.time())
                .dts(frame.time())
                .duration(frame.duration())
                .flags(AV_PKT_FLAG_KEY));
        av_packet_unref(packet);
    }

    void flush(Sink sink) throws IOException {
        send(null, sink);
    }

    /** Gives a frame its tags and a buffer that the encoder is no longer reading. */
    private void prepare(AVFrame frame, VideoFormat format) throws IOException {
        if (av_frame_is_writable(frame) != 0) {
            return;
        }
        av_frame_unref(frame);
        int order = format.fieldOrder();
        int topFirst = order == AV_FIELD_TT || order == AV_FIELD_TB ? AV_FRAME_FLAG_TOP_FIELD_FIRST : 0;
        frame.width(format.width())
                .height(format.height())
                .format(PixelFormat.named(format.pixelFormat()).id())
                .sample_aspect_ratio(format.aspect().toNative())
                .color_range(format.colour().range())
                .color_primaries(format.colour().primaries())
                .color_trc(format.colour().transfer())
                .colorspace(format.colour().matrix())
                .chroma_location(format.colour().chromaSiting())
                .flags(order > AV_FIELD_PROGRESSIVE ? AV_FRAME_FLAG_INTERLACED | topFirst : 0);
        Ffmpeg.check(av_frame_get_buffer(frame, 0), failure);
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
