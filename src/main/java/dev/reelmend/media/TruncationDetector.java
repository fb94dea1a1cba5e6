package dev.reelmend.media;

import static org.bytedeco.ffmpeg.global.avformat.AVFMT_DURATION_FROM_STREAM;
import static org.bytedeco.ffmpeg.global.avformat.avio_tell;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;
import static org.bytedeco.ffmpeg.global.avutil.AV_TIME_BASE;
import static org.bytedeco.ffmpeg.global.avutil.av_q2d;

import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;

/** Detects that a file was cut off. FFmpeg reports a normal end of file whether it was or not. */
final class TruncationDetector {
    /** Headers round their duration, and some count the last packet's length where the packets do not. */
    private static final double SLACK_SECONDS = 0.25;

    private final Demuxer input;
    private double reachedSeconds;
    private double longestStep;
    private long reachedByte;
    private long nextVideoStamp = AV_NOPTS_VALUE;

    TruncationDetector(Demuxer input) {
        this.input = input;
    }

    /** Whether there is a gap between the end of the previous video packet and this one. */
    boolean jumps(AVPacket packet) {
        return nextVideoStamp != AV_NOPTS_VALUE && packet.dts() > nextVideoStamp + Math.max(1, packet.duration() / 2);
    }

    /** Takes note of a packet of any stream. */
    void passed(AVPacket packet, boolean video) {
        if (video && packet.dts() != AV_NOPTS_VALUE) {
            nextVideoStamp = packet.dts() + packet.duration();
        }
        reachedByte = Math.max(reachedByte, packet.pos() + packet.size());
        long stamp = packet.pts() == AV_NOPTS_VALUE ? packet.dts() : packet.pts();
        if (stamp != AV_NOPTS_VALUE) {
            double unit = av_q2d(input.context().streams(packet.stream_index()).time_base());
            double end = (stamp + packet.duration()) * unit;
            if (reachedSeconds > 0 && packet.duration() == 0) {
                longestStep = Math.max(longestStep, end - reachedSeconds);
            }
            reachedSeconds = Math.max(reachedSeconds, end);
        }
    }

    /** Call at the end of the input. */
    boolean isCutOff() {
        AVFormatContext context = input.context();
        if (input.isY4m()) {
            return avio_tell(context.pb()) > reachedByte;
        }
        return context.duration_estimation_method() == AVFMT_DURATION_FROM_STREAM
                && context.duration() != AV_NOPTS_VALUE
                && reachedSeconds + longestStep + SLACK_SECONDS < context.duration() / (double) AV_TIME_BASE;
    }
}
