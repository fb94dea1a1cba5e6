package dev.reelmend.media;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_FLAG_GLOBAL_HEADER;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_rescale_ts;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_encoder_by_name;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_from_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_packet;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_frame;
import static org.bytedeco.ffmpeg.global.avformat.AVFMT_GLOBALHEADER;
import static org.bytedeco.ffmpeg.global.avformat.AVIO_FLAG_WRITE;
import static org.bytedeco.ffmpeg.global.avformat.av_interleaved_write_frame;
import static org.bytedeco.ffmpeg.global.avformat.av_write_trailer;
import static org.bytedeco.ffmpeg.global.avformat.avformat_alloc_output_context2;
import static org.bytedeco.ffmpeg.global.avformat.avformat_new_stream;
import static org.bytedeco.ffmpeg.global.avformat.avformat_write_header;
import static org.bytedeco.ffmpeg.global.avformat.avio_close;
import static org.bytedeco.ffmpeg.global.avformat.avio_open;
import static org.bytedeco.ffmpeg.global.avutil.av_channel_layout_copy;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_get_buffer;
import static org.bytedeco.ffmpeg.global.avutil.av_get_sample_fmt;
import static org.bytedeco.ffmpeg.global.avutil.av_samples_set_silence;

import dev.reelmend.Footage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVIOContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avformat;
import org.jspecify.annotations.Nullable;

/** Makes files as recorders and other programs write them, in containers and codecs that the product only reads. */
final class Recordings {
    private static final int RATE = 25;
    private static final String FAILURE = "cannot make the recording";

    private final String videoCodec;
    private final double seconds;
    private int width = 48;
    private int height = 32;
    private String pixels = "yuv420p";
    private Map<String, String> options = Map.of();
    private String soundCodec = "";
    private String sampleFormat = "";
    private int sampleRate;
    private double soundStart;
    private double clockStart;

    Recordings(String videoCodec, double seconds) {
        this.videoCodec = videoCodec;
        this.seconds = seconds;
    }

    Recordings picture(int newWidth, int newHeight, String format) {
        width = newWidth;
        height = newHeight;
        pixels = format;
        return this;
    }

    Recordings options(Map<String, String> forVideo) {
        options = forVideo;
        return this;
    }

    Recordings sound(String codec, String format, int rate, double start) {
        soundCodec = codec;
        sampleFormat = format;
        sampleRate = rate;
        soundStart = start;
        return this;
    }

    /** In MP4, a start before 0 becomes an edit that cuts the beginning away. */
    Recordings startingAt(double clock) {
        clockStart = clock;
        return this;
    }

    /** The container follows from the name. */
    Path write(Path file) throws IOException {
        Ffmpeg.load();
        try (NativeScope scope = new NativeScope()) {
            AVFormatContext out = new AVFormatContext(null);
            Ffmpeg.check(avformat_alloc_output_context2(out, null, (String) null, file.toString()), FAILURE);
            scope.own(out, avformat::avformat_free_context);
            AVCodecContext video = scope.codecContext(avcodec_find_encoder_by_name(videoCodec))
                    .width(width)
                    .height(height)
                    .pix_fmt(PixelFormat.named(pixels).id())
                    .time_base(new Rational(1, RATE).toNative())
                    .framerate(new Rational(RATE, 1).toNative());
            AVStream pictures = open(out, video, options);
            AVCodecContext sound = soundCodec.isEmpty()
                    ? null
                    : scope.codecContext(avcodec_find_encoder_by_name(soundCodec))
                            .sample_fmt(av_get_sample_fmt(sampleFormat))
                            .sample_rate(sampleRate)
                            .time_base(new Rational(1, sampleRate).toNative());
            AVStream samples = sound == null ? null : open(out, sound, Map.of("ch_layout", "stereo", "b", "64000"));
            AVIOContext io = new AVIOContext(null);
            Ffmpeg.check(avio_open(io, file.toString(), AVIO_FLAG_WRITE), FAILURE);
            Ffmpeg.check(
                    avformat_write_header(scope.own(out.pb(io), open -> avio_close(io)), (AVDictionary) null), FAILURE);
            long nextSample = Math.round(soundStart * sampleRate);
            for (int frame = 0; frame < Math.round(seconds * RATE); frame++) {
                AVFrame picture = scope.frame().width(width).height(height).format(video.pix_fmt());
                Ffmpeg.check(av_frame_get_buffer(picture, 0), FAILURE);
                new SampleCopier(PixelFormat.named(pixels))
                        .write(
                                Footage.film(
                                                Footage.landscape(frame),
                                                1,
                                                0,
                                                PixelFormat.named(pixels).layout(),
                                                width,
                                                height)
                                        .get(0),
                                picture);
                send(picture.pts(frame), video, pictures, out, scope);
                while (sound != null && samples != null && nextSample * RATE < (frame + 1L) * sampleRate) {
                    AVFrame silence = scope.frame()
                            .format(sound.sample_fmt())
                            .nb_samples(sound.frame_size() > 0 ? sound.frame_size() : sampleRate / RATE);
                    av_channel_layout_copy(silence.ch_layout(), sound.ch_layout());
                    Ffmpeg.check(av_frame_get_buffer(silence, 0), FAILURE);
                    av_samples_set_silence(silence.extended_data(), 0, silence.nb_samples(), 2, sound.sample_fmt());
                    send(silence.pts(nextSample), sound, samples, out, scope);
                    nextSample += silence.nb_samples();
                }
            }
            send(null, video, pictures, out, scope);
            Ffmpeg.check(av_write_trailer(out), FAILURE);
        }
        return file;
    }

    private static AVStream open(AVFormatContext out, AVCodecContext encoder, Map<String, String> options)
            throws IOException {
        encoder.flags((out.oformat().flags() & AVFMT_GLOBALHEADER) == 0 ? 0 : AV_CODEC_FLAG_GLOBAL_HEADER);
        Ffmpeg.openCodec(encoder, encoder.codec(), options, FAILURE);
        AVStream stream = avformat_new_stream(out, null).time_base(encoder.time_base());
        Ffmpeg.check(avcodec_parameters_from_context(stream.codecpar(), encoder), FAILURE);
        return stream;
    }

    private void send(
            @Nullable AVFrame frame, AVCodecContext encoder, AVStream stream, AVFormatContext out, NativeScope scope)
            throws IOException {
        if (frame != null) {
            frame.pts(frame.pts() + Math.round(clockStart * encoder.time_base().den()));
        }
        Ffmpeg.check(avcodec_send_frame(encoder, frame), FAILURE);
        for (AVPacket packet = scope.packet(); avcodec_receive_packet(encoder, packet) >= 0; ) {
            av_packet_rescale_ts(
                    packet.duration(Math.max(1, packet.duration())), encoder.time_base(), stream.time_base());
            Ffmpeg.check(av_interleaved_write_frame(out, packet.stream_index(stream.index())), FAILURE);
        }
    }
}
