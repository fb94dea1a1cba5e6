package dev.reelmend.media;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_DPX;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_EXR;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_MJPEG;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_PNG;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_TIFF;
import static org.bytedeco.ffmpeg.global.avcodec.AV_EF_CRCCHECK;
import static org.bytedeco.ffmpeg.global.avcodec.AV_EF_EXPLODE;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_decoder;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_decoder_by_name;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_get_name;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_open2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_to_context;
import static org.bytedeco.ffmpeg.global.avformat.AVFMT_TS_DISCONT;
import static org.bytedeco.ffmpeg.global.avformat.AVIO_FLAG_READ;
import static org.bytedeco.ffmpeg.global.avformat.AVSEEK_FLAG_BACKWARD;
import static org.bytedeco.ffmpeg.global.avformat.AV_DISPOSITION_ATTACHED_PIC;
import static org.bytedeco.ffmpeg.global.avformat.AV_STREAM_GROUP_PARAMS_TILE_GRID;
import static org.bytedeco.ffmpeg.global.avformat.av_find_input_format;
import static org.bytedeco.ffmpeg.global.avformat.av_probe_input_buffer2;
import static org.bytedeco.ffmpeg.global.avformat.av_read_frame;
import static org.bytedeco.ffmpeg.global.avformat.av_seek_frame;
import static org.bytedeco.ffmpeg.global.avformat.avformat_alloc_context;
import static org.bytedeco.ffmpeg.global.avformat.avformat_find_stream_info;
import static org.bytedeco.ffmpeg.global.avformat.avformat_open_input;
import static org.bytedeco.ffmpeg.global.avformat.avio_open;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_VIDEO;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;
import static org.bytedeco.ffmpeg.global.avutil.AV_TIME_BASE;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_free;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_get;

import dev.reelmend.media.file.MediaPath;
import dev.reelmend.media.still.StillInput;
import dev.reelmend.media.still.UnsupportedLayoutException;
import dev.reelmend.media.tags.StillKind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVIOContext;
import org.bytedeco.ffmpeg.avformat.AVInputFormat;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVDictionaryEntry;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.javacpp.BytePointer;
import org.jspecify.annotations.Nullable;

/** Opens an input with FFmpeg, and gives access to its streams and packets. */
final class Demuxer {
    static final String Y4M = "yuv4mpegpipe";

    private static final String PICTURE = "image2";

    /** Formats that only name other files or addresses. */
    private static final Set<String> PLAYLISTS = Set.of("concat", "hls", "dash", "imf", "sdp", "vobsub");

    /** Decoders that flag or log the errors that they conceal. In strict mode they would stop at harmless ones too. */
    private static final Set<String> CONCEALING = Set.of("h264", "mpeg1video", "mpeg2video", "mpeg4", "tiff");

    private final AVFormatContext context = avformat_alloc_context();
    private final NativeScope scope;
    private final String name;
    private final @Nullable StillPacket substitute;
    private final @Nullable ClockJumps jumps;

    /** The error that FFmpeg logged while it read ahead to probe the streams. */
    private String earlyError = "";

    Demuxer(MediaPath input, NativeScope scope) throws IOException {
        this.scope = scope;
        name = input.asInput();
        scope.own(context, avformat::avformat_close_input);
        boolean piped = input.isStandardStream();
        if (!piped) {
            requireReadable(input.path());
        }
        Optional<StillInput> other = piped
                ? Optional.empty()
                : StillInput.of(
                        input.path(), (width, height) -> FrameLimit.requireStated(input.asInput(), width, height));
        substitute = other.isEmpty() ? null : new StillPacket(other.get(), context, scope);
        if (substitute == null) {
            open(input);
        }
        jumps = substitute == null && (context.iformat().flags() & AVFMT_TS_DISCONT) != 0
                ? scope.own(new ClockJumps(context), ClockJumps::reset)
                : null;
    }

    private void open(MediaPath input) throws IOException {
        boolean piped = input.isStandardStream();
        Optional<StillKind> still = piped ? Optional.empty() : StillKind.of(input.path());
        BytePointer url = piped ? new BytePointer("pipe:0") : Ffmpeg.url(input.path());
        String failure = name + (piped ? " is not Y4M video" : " is not a video file that can be read");
        AVInputFormat format;
        if (still.isPresent()) {
            // The codec is chosen from the file's content, whereas FFmpeg would go by the extension.
            context.video_codec_id(codecId(still.get()));
            format = av_find_input_format(PICTURE);
        } else {
            AVIOContext bytes = new AVIOContext(null);
            Ffmpeg.check(avio_open(bytes, url, AVIO_FLAG_READ), "cannot read " + name);
            context.pb(scope.ownLast(bytes, avformat::avio_close))
                    .flags(context.flags() | AVFormatContext.AVFMT_FLAG_CUSTOM_IO);
            format = piped ? av_find_input_format(Y4M) : probe(bytes, url, failure);
        }
        // The file is already open, so FFmpeg may open nothing else. A % in a picture's name is not a pattern.
        AVDictionary options = MetadataCopier.dictionary(
                Map.of("protocol_whitelist", still.isPresent() ? "file" : "none", "pattern_type", "none"));
        FfmpegLog.take();
        int status = avformat_open_input(context, url, format, options);
        av_dict_free(options);
        FrameLimit.require(name, FfmpegLog.take());
        Ffmpeg.check(status, failure);
        requireWithinLimit();
        for (int i = 0; i < context.nb_stream_groups(); i++) {
            if (context.stream_groups(i).type() == AV_STREAM_GROUP_PARAMS_TILE_GRID) {
                throw new UnsupportedLayoutException(input.path(), "a HEIC or AVIF picture made of tiles");
            }
        }
        if (still.isEmpty()) {
            // This is skipped for a picture, which it would decode just to learn its size.
            Ffmpeg.check(avformat_find_stream_info(context, (AVDictionary) null), "cannot read " + name);
            earlyError = takeLoggedError(false);
            requireWithinLimit();
        }
    }

    private AVInputFormat probe(AVIOContext bytes, BytePointer url, String failure) throws IOException {
        AVInputFormat format = new AVInputFormat(null);
        Ffmpeg.check(av_probe_input_buffer2(bytes, format, url, null, 0, 0), failure);
        if (PLAYLISTS.contains(Ffmpeg.text(format.name()))) {
            throw new IOException(name + " is a playlist, and those are not followed; name the video itself");
        }
        return format;
    }

    private void requireWithinLimit() throws IOException {
        for (AVStream stream : streams()) {
            FrameLimit.require(
                    name, stream.codecpar().width(), stream.codecpar().height());
        }
    }

    private static void requireReadable(Path path) throws IOException {
        if (!Files.exists(path)) {
            throw new IOException(path + " does not exist");
        }
        if (Files.isDirectory(path)) {
            throw new IOException(path + " is a folder; name a video file");
        }
        if (!Files.isReadable(path)) {
            throw new IOException("cannot read " + path + ": permission denied");
        }
        if (Files.isRegularFile(path) && Files.size(path) == 0) {
            throw new IOException(path + " is empty");
        }
    }

    String name() {
        return name;
    }

    AVFormatContext context() {
        return context;
    }

    /** FFmpeg's name for the container. */
    String formatName() {
        return substitute == null ? Ffmpeg.text(context.iformat().name()) : PICTURE;
    }

    /** Whether the format's clock may start anywhere and jump, as in broadcasts and on DVDs. */
    boolean clockMayJump() {
        return jumps != null;
    }

    /** Whether the packets read so far have had their times moved. They cannot then be sought by time. */
    boolean clockHasJumped() {
        return jumps != null && jumps.hasJumped();
    }

    /** The time, in seconds, that stands for the start. Only a clock that may jump has an arbitrary one. */
    double startSeconds() {
        return jumps == null || context.start_time() == AV_NOPTS_VALUE
                ? 0
                : context.start_time() / (double) AV_TIME_BASE;
    }

    /** Seeks to the key frame at or before a stream's time, and returns whether it could. */
    boolean seek(AVStream stream, long stamp) {
        if (jumps != null) {
            jumps.reset();
        }
        return av_seek_frame(context, stream.index(), stamp, AVSEEK_FLAG_BACKWARD) >= 0;
    }

    boolean isMatroska() {
        return formatName().startsWith("matroska");
    }

    boolean isY4m() {
        return formatName().equals(Y4M);
    }

    /** The kind of QuickTime or MP4 file that it says it is, or an empty string. */
    String brand() {
        AVDictionaryEntry entry = av_dict_get(context.metadata(), "major_brand", null, 0);
        return entry == null ? "" : Ffmpeg.text(entry.value());
    }

    boolean isQuickTime() {
        return formatName().startsWith("mov,");
    }

    /**
     * Returns the error that the Matroska demuxer logged, or an empty string. That demuxer skips what it cannot parse
     * and only logs it.
     *
     * @param atBreak whether the packets end or jump here, which is where any damage found while probing must lie
     */
    String takeLoggedError(boolean atBreak) {
        String loggedError = FfmpegLog.take();
        if (atBreak && !earlyError.isEmpty()) {
            loggedError = earlyError;
            earlyError = "";
            return loggedError;
        }
        return loggedError.startsWith("[matroska") ? FfmpegLog.withoutSource(loggedError) : "";
    }

    /** Whether it is a single picture. FFmpeg's picture demuxers end in _pipe, but jpeg_pipe here means Motion JPEG. */
    boolean isStill() {
        String reader = formatName();
        return reader.equals(PICTURE)
                || (reader.endsWith("_pipe") && !reader.equals("jpeg_pipe"))
                || (reader.equals("gif") && context.streams(0).nb_frames() == 1);
    }

    List<AVStream> streams() {
        return IntStream.range(0, context.nb_streams())
                .mapToObj(context::streams)
                .toList();
    }

    /** The first video stream that is not cover art. */
    AVStream video() throws IOException {
        return streams().stream()
                .filter(stream -> stream.codecpar().codec_type() == AVMEDIA_TYPE_VIDEO)
                .filter(stream -> (stream.disposition() & AV_DISPOSITION_ATTACHED_PIC) == 0)
                .findFirst()
                .orElseThrow(() -> new IOException(name + " holds no video"));
    }

    static String codecName(AVStream stream) {
        return Ffmpeg.text(avcodec_get_name(stream.codecpar().codec_id()));
    }

    /** Opens a decoder. A strict one fails at damage that it would otherwise ignore silently. */
    AVCodecContext openDecoder(AVStream stream, int threads, boolean strict) throws IOException {
        String failure = "cannot decode the " + codecName(stream) + " in " + name;
        AVCodec codec = decoderFor(stream);
        if (codec == null) {
            throw new IOException(failure + ": there is no decoder for it");
        }
        AVCodecContext decoder = scope.codecContext(codec);
        Ffmpeg.check(avcodec_parameters_to_context(decoder, stream.codecpar()), failure);
        decoder.pkt_timebase(stream.time_base()).thread_count(threads);
        if (strict && !CONCEALING.contains(codecName(stream))) {
            decoder.err_recognition(AV_EF_CRCCHECK | AV_EF_EXPLODE);
        }
        Ffmpeg.check(avcodec_open2(decoder, codec, (AVDictionary) null), failure);
        return decoder;
    }

    /** WebM stores alpha as a second stream within the first, which only libvpx decodes. */
    private static @Nullable AVCodec decoderFor(AVStream stream) {
        AVDictionaryEntry alpha = av_dict_get(stream.metadata(), "alpha_mode", null, 0);
        return alpha != null
                        && Ffmpeg.text(alpha.value()).equals("1")
                        && codecName(stream).matches("vp[89]")
                ? avcodec_find_decoder_by_name(codecName(stream).equals("vp9") ? "libvpx-vp9" : "libvpx")
                : avcodec_find_decoder(stream.codecpar().codec_id());
    }

    /** Reads into an empty packet. Returns false at the end. */
    boolean read(AVPacket packet) throws IOException {
        int status = tryRead(packet);
        return status != AVERROR_EOF && Ffmpeg.check(status, "cannot read " + name) >= 0;
    }

    /** Like {@link #read}, but returns FFmpeg's status code and throws nothing. */
    int tryRead(AVPacket packet) {
        FfmpegLog.take();
        return substitute != null
                ? substitute.read(packet)
                : jumps != null ? jumps.read(packet) : av_read_frame(context, packet);
    }

    static int codecId(StillKind kind) {
        return switch (kind) {
            case PNG -> AV_CODEC_ID_PNG;
            case JPEG -> AV_CODEC_ID_MJPEG;
            case TIFF -> AV_CODEC_ID_TIFF;
            case DPX -> AV_CODEC_ID_DPX;
            case EXR -> AV_CODEC_ID_EXR;
        };
    }
}
