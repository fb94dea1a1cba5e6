package dev.reelmend.media;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_PROP_TEXT_SUB;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_KEY;
import static org.bytedeco.ffmpeg.global.avcodec.av_new_packet;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_decode_subtitle2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_descriptor_get;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_encode_subtitle;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_decoder;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_encoder_by_name;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_from_context;
import static org.bytedeco.ffmpeg.global.avcodec.avsubtitle_free;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_SUBTITLE;
import static org.bytedeco.ffmpeg.global.avutil.av_mallocz;

import java.io.IOException;
import java.util.Map;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avcodec.AVSubtitle;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.javacpp.BytePointer;

/** Converts a text subtitle track to the format that the output container supports, when it cannot be copied. */
final class ConvertedSubtitles implements SideTracks.Track {
    private static final int LONGEST_CUE = 1 << 16;

    private final AVStream source;
    private final AVStream target;
    private final Muxer muxer;
    private final String failure;
    private final AVCodecContext decoder;
    private final AVCodecContext encoder;
    private final AVPacket encoded;

    ConvertedSubtitles(Demuxer input, AVStream source, Muxer muxer, NativeScope scope) throws IOException {
        this.source = source;
        this.muxer = muxer;
        failure = "cannot convert subtitle track " + source.index() + " of " + input.name();
        decoder = input.openDecoder(source, 1, false);
        AVCodec codec = avcodec_find_encoder_by_name(codecFor(muxer.container()));
        encoder = scope.codecContext(codec).time_base(source.time_base());
        byte[] styles = Ffmpeg.bytes(decoder.subtitle_header(), decoder.subtitle_header_size());
        encoder.subtitle_header(new BytePointer(av_mallocz(styles.length + 1L)).put(styles))
                .subtitle_header_size(styles.length);
        Ffmpeg.openCodec(encoder, codec, Map.of(), failure);
        encoded = scope.packet();
        target = muxer.addCopyOf(source);
        Ffmpeg.check(avcodec_parameters_from_context(target.codecpar(), encoder), failure);
    }

    static boolean isText(AVStream stream) {
        int id = stream.codecpar().codec_id();
        return stream.codecpar().codec_type() == AVMEDIA_TYPE_SUBTITLE
                && avcodec_find_decoder(id) != null
                && (avcodec_descriptor_get(id).props() & AV_CODEC_PROP_TEXT_SUB) != 0;
    }

    static String codecFor(Container container) {
        return container == Container.MKV ? "subrip" : "mov_text";
    }

    @Override
    public void write(AVPacket packet) throws IOException {
        try (AVSubtitle cue = new AVSubtitle()) {
            int[] found = {0};
            Ffmpeg.check(avcodec_decode_subtitle2(decoder, cue, found, packet), failure);
            if (found[0] == 0) {
                return;
            }
            byte[] text = new byte[LONGEST_CUE];
            int size = cue.num_rects() == 0 ? 0 : avcodec_encode_subtitle(encoder, text, text.length, cue);
            avsubtitle_free(cue);
            if (Ffmpeg.check(size, failure) > 0) {
                Ffmpeg.check(av_new_packet(encoded, size), failure);
                encoded.data().put(text, 0, size);
                muxer.write(
                        encoded.pts(packet.pts())
                                .dts(packet.pts())
                                .duration(packet.duration())
                                .flags(AV_PKT_FLAG_KEY),
                        source.time_base(),
                        target);
            }
        }
    }
}
