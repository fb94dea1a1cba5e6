package dev.reelmend.media;

import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_decoder;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_get_name;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_open2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_to_context;
import static org.bytedeco.ffmpeg.global.avformat.AV_DISPOSITION_ATTACHED_PIC;
import static org.bytedeco.ffmpeg.global.avformat.av_find_input_format;
import static org.bytedeco.ffmpeg.global.avformat.av_read_frame;
import static org.bytedeco.ffmpeg.global.avformat.avformat_alloc_context;
import static org.bytedeco.ffmpeg.global.avformat.avformat_find_stream_info;
import static org.bytedeco.ffmpeg.global.avformat.avformat_open_input;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_VIDEO;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_free;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_set;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVInputFormat;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.javacpp.BytePointer;

/** An open input and its streams. */
final class Demuxer {
    static final String Y4M = "yuv4mpegpipe";

    private static final String PICTURE = "image2";

    private final AVFormatContext context;
    private final Natives natives;
    private final String name;

    Demuxer(Endpoint input, Natives natives) throws IOException {
        this.natives = natives;
        name = input.asInput();
        boolean piped = input.isStandardStream();
        if (!piped) {
            requireReadable(input.path());
        }
        AVDictionary options = new AVDictionary(null);
        av_dict_set(options, "protocol_whitelist", piped ? "pipe" : "file", 0);
        BytePointer url = piped ? new BytePointer("pipe:0") : Ffmpeg.url(input.path());
        // A % in a picture's name is no pattern, and its content says what it is, where FFmpeg goes by the extension.
        av_dict_set(options, "pattern_type", "none", 0);
        Optional<StillKind> still = piped ? Optional.empty() : StillKind.of(input.path());
        context = avformat_alloc_context();
        still.ifPresent(kind -> context.video_codec_id(kind.codecId()));
        AVInputFormat format =
                piped ? av_find_input_format(Y4M) : still.isPresent() ? av_find_input_format(PICTURE) : null;
        int status = avformat_open_input(context, url, format, options);
        av_dict_free(options);
        Ffmpeg.check(status, name + (piped ? " is not Y4M video" : " is not a video file that can be read"));
        natives.own(context, avformat::avformat_close_input);
        if (still.isEmpty()) {
            // This would decode a picture just to learn its size.
            Ffmpeg.check(avformat_find_stream_info(context, (AVDictionary) null), "cannot read " + name);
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

    boolean isY4m() {
        return Ffmpeg.text(context.iformat().name()).equals(Y4M);
    }

    /** Whether it is a single picture. FFmpeg's readers for those end in _pipe; JPEG that gets there is video. */
    boolean isStill() {
        String reader = Ffmpeg.text(context.iformat().name());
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

    AVCodecContext openDecoder(AVStream stream, int threads) throws IOException {
        String failure = "cannot decode the " + codecName(stream) + " in " + name;
        AVCodec codec = avcodec_find_decoder(stream.codecpar().codec_id());
        if (codec == null) {
            throw new IOException(failure + ": there is no decoder for it");
        }
        AVCodecContext decoder = natives.codecContext(codec);
        Ffmpeg.check(avcodec_parameters_to_context(decoder, stream.codecpar()), failure);
        decoder.pkt_timebase(stream.time_base()).thread_count(threads);
        Ffmpeg.check(avcodec_open2(decoder, codec, (AVDictionary) null), failure);
        return decoder;
    }

    /** Fills an empty packet; false at the end. */
    boolean read(AVPacket packet) throws IOException {
        int status = av_read_frame(context, packet);
        return status != AVERROR_EOF && Ffmpeg.check(status, "cannot read " + name) >= 0;
    }
}
