package dev.reelmend.media;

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
import static org.bytedeco.ffmpeg.global.avutil.av_channel_layout_copy;
import static org.bytedeco.ffmpeg.global.avutil.av_channel_layout_default;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_unref;
import static org.bytedeco.ffmpeg.global.avutil.av_get_bytes_per_sample;
import static org.bytedeco.ffmpeg.global.avutil.av_rescale_q;
import static org.bytedeco.ffmpeg.global.swresample.swr_alloc;
import static org.bytedeco.ffmpeg.global.swresample.swr_convert_frame;

import java.io.IOException;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVChannelLayout;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.swresample;
import org.bytedeco.ffmpeg.swresample.SwrContext;
import org.jspecify.annotations.Nullable;

/** A sound track that the output cannot hold in its own codec, decoded to PCM at its own rate and depth. */
final class PcmTrack implements SideTracks.Track {
    private final AVStream source;
    private final AVStream target;
    private final Muxer muxer;
    private final String failure;
    private final AVCodecContext decoder;
    private final AVCodecContext encoder;
    private final SwrContext interleaver;
    private final AVFrame decoded;
    private final AVFrame interleaved;
    private final AVPacket encoded;
    private long nextSample = AV_NOPTS_VALUE;

    PcmTrack(Demuxer input, AVStream source, Muxer muxer, Natives natives) throws IOException {
        this.source = source;
        this.muxer = muxer;
        failure = "cannot convert sound track " + source.index() + " of " + input.name();
        decoder = input.openDecoder(source, 1);
        interleaver = natives.own(swr_alloc(), swresample::swr_free);
        decoded = natives.frame();
        interleaved = natives.frame();
        encoded = natives.packet();

        boolean deep = av_get_bytes_per_sample(decoder.sample_fmt()) > 2;
        int deepCodec = decoder.bits_per_raw_sample() > 24 ? AV_CODEC_ID_PCM_S32LE : AV_CODEC_ID_PCM_S24LE;
        AVCodec codec = avcodec_find_encoder(deep ? deepCodec : AV_CODEC_ID_PCM_S16LE);
        encoder = natives.codecContext(codec)
                .sample_fmt(deep ? AV_SAMPLE_FMT_S32 : AV_SAMPLE_FMT_S16)
                .sample_rate(decoder.sample_rate())
                .time_base(new Ratio(1, decoder.sample_rate()).toNative());
        av_channel_layout_copy(encoder.ch_layout(), decoder.ch_layout());
        nameChannels(encoder.ch_layout());
        Ffmpeg.check(avcodec_open2(encoder, codec, (AVDictionary) null), failure);
        target = muxer.addCopyOf(source).time_base(encoder.time_base());
        Ffmpeg.check(avcodec_parameters_from_context(target.codecpar(), encoder), failure);
    }

    /** The resampler refuses channels that have only a count. */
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
    }

    private void convert(@Nullable AVPacket packet) throws IOException {
        Ffmpeg.check(avcodec_send_packet(decoder, packet), failure);
        while (avcodec_receive_frame(decoder, decoded) >= 0) {
            if (nextSample == AV_NOPTS_VALUE) {
                long stamp = decoded.best_effort_timestamp();
                nextSample = stamp == AV_NOPTS_VALUE ? 0 : av_rescale_q(stamp, source.time_base(), encoder.time_base());
            }
            nameChannels(decoded.ch_layout());
            av_frame_unref(interleaved);
            interleaved.format(encoder.sample_fmt()).sample_rate(encoder.sample_rate());
            av_channel_layout_copy(interleaved.ch_layout(), encoder.ch_layout());
            Ffmpeg.check(swr_convert_frame(interleaver, interleaved, decoded), failure);
            interleaved.pts(nextSample);
            nextSample += interleaved.nb_samples();
            Ffmpeg.check(avcodec_send_frame(encoder, interleaved), failure);
            while (avcodec_receive_packet(encoder, encoded) >= 0) {
                muxer.write(encoded, encoder.time_base(), target);
            }
        }
    }
}
