package dev.reelmend.media;

import static org.bytedeco.ffmpeg.global.avformat.avformat_index_get_entry;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_AUDIO;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;
import static org.bytedeco.ffmpeg.global.avutil.av_q2d;

import java.io.IOException;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVIndexEntry;
import org.bytedeco.ffmpeg.avformat.AVStream;

/** Copies a track's packets to the output without re-encoding them. */
final class CopiedTrack implements SideTracks.Track {
    private final AVStream source;
    private final AVStream copy;
    private final Muxer muxer;
    private long lastTime = AV_NOPTS_VALUE;

    CopiedTrack(AVStream source, Muxer muxer, boolean fromStart) throws IOException {
        this.source = source;
        this.muxer = muxer;
        copy = muxer.addCopyOf(source);
        AVCodecParameters codec = copy.codecpar();
        if (codec.codec_type() == AVMEDIA_TYPE_AUDIO && muxer.container() == Container.MKV) {
            // Audio from QuickTime starts before zero by its encoder delay. Matroska has no negative times, so unless
            // that delay is declared, it shifts every track, including the video.
            AVIndexEntry first = avformat_index_get_entry(source, 0);
            if (fromStart && first != null && first.timestamp() < 0) {
                double seconds = -first.timestamp() * av_q2d(source.time_base());
                codec.initial_padding((int) Math.round(seconds * codec.sample_rate()));
            }
        }
    }

    @Override
    public void write(AVPacket packet) throws IOException {
        // Spliced recordings step back in time, which muxers refuse. The packet is kept, just after the last.
        if (packet.dts() != AV_NOPTS_VALUE) {
            if (lastTime != AV_NOPTS_VALUE && packet.dts() <= lastTime && muxerNeedsLater(packet)) {
                packet.dts(lastTime + 1).pts(Math.max(packet.pts(), lastTime + 1));
            }
            lastTime = packet.dts();
        }
        muxer.write(packet, source.time_base(), copy);
    }

    private boolean muxerNeedsLater(AVPacket packet) {
        return packet.dts() < lastTime || muxer.container() != Container.MKV;
    }
}
