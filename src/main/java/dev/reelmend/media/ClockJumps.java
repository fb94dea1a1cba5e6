package dev.reelmend.media;

import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_CORRUPT;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_clone;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_move_ref;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avformat.av_read_frame;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_AUDIO;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_VIDEO;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;
import static org.bytedeco.ffmpeg.global.avutil.av_q2d;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.global.avcodec;

/**
 * Reads packets from a format whose clock may jump, as where two recordings are joined, and makes their times run on.
 *
 * <p>All tracks get one offset at each jump, so they stay in step. They reach the jump at different places in the file,
 * so packets are read ahead until each has. The offset is then the least with which none of them overlaps itself.
 */
final class ClockJumps {
    /** A step back or forward of more than these many seconds is a jump. A shorter step forward is a gap in the reception. */
    private static final double BACK = 0.2;

    private static final double FORWARD = 10;

    /** A track that runs on for this many seconds has not jumped with the others. */
    private static final double RUNS_ON = 2;

    private static final int MOST_AHEAD = 2000;

    /** A packet that was read ahead, and whether it comes after the jump. */
    private record Waiting(AVPacket packet, boolean later) {}

    private final AVFormatContext context;
    private final Deque<AVPacket> ready = new ArrayDeque<>();

    /** For each picture and sound track, the time at which its last packet ended, in the file's own seconds. */
    private final Map<Integer, Double> ends = new HashMap<>();

    private double offset;
    private boolean jumped;

    /** The status that ended a reading ahead, until it has been given. */
    private int lastStatus;

    ClockJumps(AVFormatContext context) {
        this.context = context;
    }

    boolean hasJumped() {
        return jumped;
    }

    /** Forgets the packets so far, as after a seek. */
    void reset() {
        ready.forEach(avcodec::av_packet_free);
        ready.clear();
        ends.clear();
        lastStatus = 0;
    }

    /** Reads into an empty packet, and returns FFmpeg's status code. */
    int read(AVPacket packet) {
        if (ready.isEmpty()) {
            int status = lastStatus < 0 ? lastStatus : av_read_frame(context, packet);
            lastStatus = 0;
            if (status < 0) {
                return status;
            }
            if (!jumps(packet) && (packet.flags() & AV_PKT_FLAG_CORRUPT) == 0) {
                pass(packet);
                move(packet, offset);
                return status;
            }
            readPastJump(packet);
        }
        AVPacket next = ready.remove();
        av_packet_move_ref(packet, next);
        av_packet_free(next);
        return 0;
    }

    /** Takes a packet that has jumped, or one that is flagged as corrupt, as the last before a join is. */
    private void readPastJump(AVPacket packet) {
        Map<Integer, Double> before = new HashMap<>(ends);
        // For each track that has jumped, how far back it went.
        Map<Integer, Double> steps = new HashMap<>();
        Map<Integer, Double> lastEnds = new HashMap<>();
        List<Waiting> waiting = new ArrayList<>();
        boolean runsOn = false;
        do {
            int track = packet.stream_index();
            if (jumps(packet)) {
                lastEnds.putIfAbsent(track, ends.getOrDefault(track, 0.0));
                steps.putIfAbsent(track, ends.getOrDefault(track, 0.0) - seconds(packet));
            }
            pass(packet);
            runsOn = !steps.containsKey(track)
                    && before.containsKey(track)
                    && ends.getOrDefault(track, 0.0) > before.get(track) + RUNS_ON;
            waiting.add(new Waiting(av_packet_clone(packet), steps.containsKey(track) || !before.containsKey(track)));
            av_packet_unref(packet);
        } while (!runsOn
                && !steps.keySet().containsAll(before.keySet())
                && waiting.size() < MOST_AHEAD
                && (lastStatus = av_read_frame(context, packet)) >= 0);

        // If one track runs on, the other has only paused.
        boolean joined = !runsOn && !steps.isEmpty();
        double step = joined ? Collections.max(steps.values()) : 0;
        jumped |= joined;
        if (joined) {
            // A track that ended before the jump may begin again after it.
            ends.keySet().removeIf(track -> before.containsKey(track) && !steps.containsKey(track));
        }
        for (Waiting each : waiting) {
            AVPacket next = each.packet();
            double lastEnd = lastEnds.getOrDefault(next.stream_index(), Double.MAX_VALUE);
            if (joined && (next.dts() == AV_NOPTS_VALUE || (!each.later() && seconds(next) > lastEnd - BACK))) {
                // A broadcast's packet counter breaks at a join, though nothing is lost.
                next.flags(next.flags() & ~AV_PKT_FLAG_CORRUPT);
            }
            move(next, offset + (each.later() ? step : 0));
            ready.add(next);
        }
        offset += step;
    }

    private boolean jumps(AVPacket packet) {
        Double end = ends.get(packet.stream_index());
        return end != null
                && packet.dts() != AV_NOPTS_VALUE
                && (seconds(packet) < end - BACK - packet.duration() * unit(packet) || seconds(packet) > end + FORWARD);
    }

    private void pass(AVPacket packet) {
        int type = context.streams(packet.stream_index()).codecpar().codec_type();
        if (type == AVMEDIA_TYPE_VIDEO || type == AVMEDIA_TYPE_AUDIO) {
            double duration = packet.duration() * unit(packet);
            if (packet.dts() != AV_NOPTS_VALUE) {
                ends.put(packet.stream_index(), seconds(packet) + duration);
            } else {
                ends.computeIfPresent(packet.stream_index(), (track, end) -> end + duration);
            }
        }
    }

    private void move(AVPacket packet, double seconds) {
        long ticks = Math.round(seconds / unit(packet));
        packet.dts(packet.dts() == AV_NOPTS_VALUE ? AV_NOPTS_VALUE : packet.dts() + ticks);
        packet.pts(packet.pts() == AV_NOPTS_VALUE ? AV_NOPTS_VALUE : packet.pts() + ticks);
    }

    private double seconds(AVPacket packet) {
        return packet.dts() * unit(packet);
    }

    private double unit(AVPacket packet) {
        return av_q2d(context.streams(packet.stream_index()).time_base());
    }
}
