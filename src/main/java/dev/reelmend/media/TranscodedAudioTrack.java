package dev.reelmend.media;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_ALAC;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_PCM_S16LE;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_PCM_S24LE;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_PCM_S32LE;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_encoder;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_open2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_from_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_frame;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_packet;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_frame;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_packet;
import static org.bytedeco.ffmpeg.global.avutil.AV_CHANNEL_ORDER_UNSPEC;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;
import static org.bytedeco.ffmpeg.global.avutil.AV_SAMPLE_FMT_S16;
import static org.bytedeco.ffmpeg.global.avutil.AV_SAMPLE_FMT_S32;
import static org.bytedeco.ffmpeg.global.avutil.av_audio_fifo_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_audio_fifo_read;
import static org.bytedeco.ffmpeg.global.avutil.av_audio_fifo_size;
import static org.bytedeco.ffmpeg.global.avutil.av_audio_fifo_write;
import static org.bytedeco.ffmpeg.global.avutil.av_channel_layout_copy;
import static org.bytedeco.ffmpeg.global.avutil.av_channel_layout_default;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_get_buffer;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_unref;
import static org.bytedeco.ffmpeg.global.avutil.av_get_bytes_per_sample;
import static org.bytedeco.ffmpeg.global.avutil.av_get_planar_sample_fmt;
import static org.bytedeco.ffmpeg.global.avutil.av_q2d;
import static org.bytedeco.ffmpeg.global.avutil.av_rescale_q;
import static org.bytedeco.ffmpeg.global.avutil.av_samples_set_silence;
import static org.bytedeco.ffmpeg.global.swresample.swr_alloc;
import static org.bytedeco.ffmpeg.global.swresample.swr_config_frame;
import static org.bytedeco.ffmpeg.global.swresample.swr_convert_frame;
import static org.bytedeco.ffmpeg.global.swresample.swr_get_delay;
import static org.bytedeco.ffmpeg.global.swresample.swr_init;
import static org.bytedeco.ffmpeg.global.swresample.swr_is_initialized;

import java.io.IOException;
import java.util.function.Consumer;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVAudioFifo;
import org.bytedeco.ffmpeg.avutil.AVChannelLayout;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.ffmpeg.global.swresample;
import org.bytedeco.ffmpeg.swresample.SwrContext;
import org.jspecify.annotations.Nullable;

/** Transcodes an audio track whose codec the output cannot hold to PCM or ALAC, which adds no further loss. */
final class TranscodedAudioTrack implements SideTracks.Track {
    /** Samples per packet, for a codec that has no fixed frame size. */
    private static final int PACKET_SAMPLES = 1024;

    /**
     * A gap between these lengths, in seconds, is filled with silence. A shorter one is jitter, and a longer one is a
     * timestamp discontinuity.
     */
    private static final double SHORTEST_GAP = 0.02;

    private static final double LONGEST_GAP = 600;

    private final boolean salvage;
    private final Consumer<String> warnings;
    private final AVStream source;
    private final AVStream target;
    private final Muxer muxer;
    private final String failure;
    private final AVCodecContext decoder;
    private final AVCodecContext encoder;
    private final SwrContext resampler;

    /** Converted samples, until they fill a packet. */
    private final AVAudioFifo waiting;

    private final AVFrame decoded;
    private final AVFrame converted;
    private final AVPacket encoded;
    private final String title;
    private final boolean fromDv;

    /** The rate, channels and sample format that the resampler is set up for. A broadcast may change them. */
    private String lastForm = "";

    private long nextSample = AV_NOPTS_VALUE;

    TranscodedAudioTrack(
            Demuxer input, AVStream source, Muxer muxer, boolean salvage, Consumer<String> warnings, NativeScope scope)
            throws IOException {
        this.salvage = salvage;
        fromDv = input.formatName().equals("dv");
        this.warnings = warnings;
        this.source = source;
        this.muxer = muxer;
        failure = "cannot convert sound track " + source.index() + " of " + input.name();
        decoder = input.openDecoder(source, 1, false);
        resampler = scope.own(swr_alloc(), swresample::swr_free);
        decoded = scope.frame();
        converted = scope.frame();
        encoded = scope.packet();

        boolean deep = av_get_bytes_per_sample(decoder.sample_fmt()) > 2;
        boolean deepest = decoder.bits_per_raw_sample() > 24;
        // Few players take PCM in MP4, and ALAC reorders or refuses most layouts beyond stereo.
        boolean alac = muxer.container() == Container.MP4 && decoder.ch_layout().nb_channels() <= 2 && !deepest;
        title = alac ? "ALAC" : "PCM";
        int pcm = deepest ? AV_CODEC_ID_PCM_S32LE : deep ? AV_CODEC_ID_PCM_S24LE : AV_CODEC_ID_PCM_S16LE;
        AVCodec codec = avcodec_find_encoder(alac ? AV_CODEC_ID_ALAC : pcm);
        int packed = deep ? AV_SAMPLE_FMT_S32 : AV_SAMPLE_FMT_S16;
        encoder = scope.codecContext(codec)
                .sample_fmt(alac ? av_get_planar_sample_fmt(packed) : packed)
                .sample_rate(decoder.sample_rate())
                .time_base(new Rational(1, decoder.sample_rate()).toNative());
        av_channel_layout_copy(encoder.ch_layout(), decoder.ch_layout());
        nameChannels(encoder.ch_layout());
        Ffmpeg.check(avcodec_open2(encoder, codec, (AVDictionary) null), failure);
        waiting = scope.own(
                av_audio_fifo_alloc(encoder.sample_fmt(), encoder.ch_layout().nb_channels(), PACKET_SAMPLES),
                avutil::av_audio_fifo_free);
        target = muxer.addCopyOf(source).time_base(encoder.time_base());
        Ffmpeg.check(avcodec_parameters_from_context(target.codecpar(), encoder), failure);
    }

    /** The codec that it is stored in. */
    String title() {
        return title;
    }

    /** Gives a default layout to channels that have only a count, which the resampler would refuse. */
    private static void nameChannels(AVChannelLayout layout) {
        if (layout.order() == AV_CHANNEL_ORDER_UNSPEC) {
            av_channel_layout_default(layout, layout.nb_channels());
        }
    }

    @Override
    public void write(AVPacket packet) throws IOException {
        convert(packet);
    }

    @Override
    public void finish() throws IOException {
        convert(null);
        resample(null);
        encodeWhile(1);
    }

    private void convert(@Nullable AVPacket packet) throws IOException {
        int status = avcodec_send_packet(decoder, packet);
        if (status < 0) {
            String fault = failure + ": " + Ffmpeg.cause(status);
            if (!salvage) {
                throw new IOException(fault + "; pass --salvage to have silence there, or write .mkv");
            }
            warnings.accept(fault + "; silence takes that place");
        }
        while (avcodec_receive_frame(decoder, decoded) >= 0) {
            nameChannels(decoded.ch_layout());
            if (fromDv && packet != null && packet.duration() > 0) {
                decoded.sample_rate(rateOfDv(decoded.nb_samples() / (packet.duration() * av_q2d(source.time_base()))));
            }
            String form = decoded.sample_rate() + " " + decoded.ch_layout().nb_channels() + " " + decoded.format();
            if (!form.equals(lastForm)) {
                lastForm = form;
                resample(null);
                swresample.swr_close(resampler);
                Ffmpeg.check(swr_config_frame(resampler, describeConverted(), decoded), failure);
                Ffmpeg.check(swr_init(resampler), failure);
            }
            fillGap(decoded.best_effort_timestamp());
            resample(decoded);
            encodeWhile(packetSamples());
        }
    }

    /** A DV frame's sound does not state its rate, so that is the standard one nearest to its samples a second. */
    private static int rateOfDv(double measured) {
        return measured < 38_000 ? 32_000 : measured < 46_000 ? 44_100 : 48_000;
    }

    private void fillGap(long stamp) throws IOException {
        int rate = encoder.sample_rate();
        long due = stamp == AV_NOPTS_VALUE ? 0 : av_rescale_q(stamp, source.time_base(), encoder.time_base());
        if (nextSample == AV_NOPTS_VALUE) {
            nextSample = due;
        }
        long gap = due - nextSample - swr_get_delay(resampler, rate) - av_audio_fifo_size(waiting);
        if (stamp != AV_NOPTS_VALUE && gap > SHORTEST_GAP * rate && gap < LONGEST_GAP * rate) {
            for (; gap > 0; gap -= rate) {
                int count = (int) Math.min(gap, rate);
                Ffmpeg.check(av_frame_get_buffer(describeConverted().nb_samples(count), 0), failure);
                av_samples_set_silence(
                        converted.extended_data(), 0, count, encoder.ch_layout().nb_channels(), encoder.sample_fmt());
                keepConverted();
                encodeWhile(packetSamples());
            }
        }
    }

    /** Converts a frame, or with null what the resampler still holds. */
    private void resample(@Nullable AVFrame frame) throws IOException {
        if (swr_is_initialized(resampler) != 0
                && (frame != null || swr_get_delay(resampler, encoder.sample_rate()) > 0)) {
            Ffmpeg.check(swr_convert_frame(resampler, describeConverted(), frame), failure);
            keepConverted();
        }
    }

    private void keepConverted() throws IOException {
        Ffmpeg.check(av_audio_fifo_write(waiting, converted.extended_data(), converted.nb_samples()), failure);
    }

    private int packetSamples() {
        return encoder.frame_size() > 0 ? encoder.frame_size() : PACKET_SAMPLES;
    }

    private AVFrame describeConverted() {
        av_frame_unref(converted);
        av_channel_layout_copy(converted.ch_layout(), encoder.ch_layout());
        return converted.format(encoder.sample_fmt()).sample_rate(encoder.sample_rate());
    }

    /** Encodes packets while at least this many samples wait. */
    private void encodeWhile(int least) throws IOException {
        while (av_audio_fifo_size(waiting) >= least) {
            int count = Math.min(packetSamples(), av_audio_fifo_size(waiting));
            Ffmpeg.check(av_frame_get_buffer(describeConverted().nb_samples(count), 0), failure);
            Ffmpeg.check(av_audio_fifo_read(waiting, converted.extended_data(), count), failure);
            converted.pts(nextSample);
            nextSample += converted.nb_samples();
            Ffmpeg.check(avcodec_send_frame(encoder, converted), failure);
            while (avcodec_receive_packet(encoder, encoded) >= 0) {
                muxer.write(encoded, encoder.time_base(), target);
            }
        }
    }
}
