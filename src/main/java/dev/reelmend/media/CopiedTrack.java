package dev.reelmend.media;

import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_DISCARD;
import static org.bytedeco.ffmpeg.global.avformat.avformat_index_get_entries_count;
import static org.bytedeco.ffmpeg.global.avformat.avformat_index_get_entry;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_AUDIO;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;
import static org.bytedeco.ffmpeg.global.avutil.av_q2d;

import java.io.IOException;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVIndexEntry;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.jspecify.annotations.Nullable;

/** Copies a track's packets to the output without re-encoding them. */
final class CopiedTrack implements SideTracks.Track {
    private final AVStream source;
    private final AVStream copy;
    private final Muxer muxer;
    /** Sound that an edit cut from the start is dropped, but for so many samples, which the decoder needs to settle. */
    private static final int PRE_ROLL = 4096;

    private long lastTime = AV_NOPTS_VALUE;

    CopiedTrack(AVStream source, Muxer muxer, boolean fromStart) throws IOException {
        this.source = source;
        this.muxer = muxer;
        copy = muxer.addCopyOf(source);
        AVCodecParameters codec = copy.codecpar();
        if (codec.codec_type() == AVMEDIA_TYPE_AUDIO && muxer.container() == Container.MKV) {
            // Audio from QuickTime starts before zero by its encoder delay. Matroska has no negative times, so unless
            // that delay is declared, it shifts every track, including the video.
            AVIndexEntry first = firstKept();
            if (fromStart && first != null && first.timestamp() < 0) {
                double seconds = -first.timestamp() * av_q2d(source.time_base());
                codec.initial_padding((int) Math.round(seconds * codec.sample_rate()));
            }
        }
    }

    private @Nullable AVIndexEntry firstKept() {
        for (int i = 0; i < avformat_index_get_entries_count(source); i++) {
            AVIndexEntry entry = avformat_index_get_entry(source, i);
            if (!isCut(entry.timestamp())) {
                return entry;
            }
        }
        return null;
    }

    private boolean isCut(long stamp) {
        return source.codecpar().codec_type() == AVMEDIA_TYPE_AUDIO
                && stamp != AV_NOPTS_VALUE
                && stamp * av_q2d(source.time_base()) * source.codecpar().sample_rate() < -PRE_ROLL;
    }

    @Override
    public void write(AVPacket packet) throws IOException {
        if (isCut(packet.pts()) && (packet.flags() & AV_PKT_FLAG_DISCARD) != 0) {
            return;
        }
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
