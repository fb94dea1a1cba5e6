package dev.reelmend.media;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_PROP_INTRA_ONLY;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_DISCARD;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_KEY;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_descriptor_get;
import static org.bytedeco.ffmpeg.global.avformat.avformat_index_get_entries_count;
import static org.bytedeco.ffmpeg.global.avformat.avformat_index_get_entry;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;

import dev.reelmend.media.file.MediaPath;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVStream;

/**
 * The frame count and key frames of a video, found from its packets without decoding them.
 *
 * @param frames how many frames were counted
 * @param keyFrames the key frames in order; none if the frames had to be counted by decoding
 */
public record PacketIndex(int frames, List<KeyFrame> keyFrames) {
    /** The inter-frame codecs that have exactly one packet for each frame. Intra-only codecs always have. */
    private static final Set<String> COUNTABLE = Set.of("ffv1", "h264", "hevc", "av1", "vp9", "mpeg2video");

    /** No codec reorders a frame by more than this many positions. */
    private static final int REORDERING = 32;

    /** The last key frame at or before a frame. */
    public Optional<KeyFrame> before(int frame) {
        return keyFrames.stream().filter(each -> each.frame() <= frame).reduce((earlier, later) -> later);
    }

    /** Returns the frame itself as a key frame, if the container's header alone gives its timestamp. */
    static Optional<KeyFrame> listed(Demuxer input, long firstStamp, int frame) throws IOException {
        AVStream stream = input.video();
        if (input.isY4m()) {
            return Optional.of(new KeyFrame(frame, frame));
        }
        int entries = avformat_index_get_entries_count(stream);
        boolean complete = input.isQuickTime()
                && hasOnlyKeyFrames(stream)
                && frame < entries
                && entries == stream.nb_frames()
                && avformat_index_get_entry(stream, 0).timestamp() == firstStamp;
        return complete
                ? Optional.of(new KeyFrame(
                        frame, avformat_index_get_entry(stream, frame).timestamp()))
                : Optional.empty();
    }

    static boolean hasOnePacketAFrame(AVStream stream, boolean interlaced) {
        String codec = Demuxer.codecName(stream);
        // These may have a packet for each field.
        boolean paired = interlaced && (codec.equals("h264") || codec.equals("hevc"));
        return !paired && (hasOnlyKeyFrames(stream) || COUNTABLE.contains(codec));
    }

    static boolean hasOnlyKeyFrames(AVStream stream) {
        return (avcodec_descriptor_get(stream.codecpar().codec_id()).props() & AV_CODEC_PROP_INTRA_ONLY) != 0;
    }

    /** Indexes the packets to a little past frame {@code upTo}. Returns empty if the frame numbers are uncertain. */
    static Optional<PacketIndex> ofPackets(MediaPath source, boolean interlaced, long firstStamp, int upTo)
            throws IOException {
        LongStream.Builder keys = LongStream.builder();
        return stamps(source, interlaced, firstStamp, upTo, keys).flatMap(stamps -> of(stamps, keys.build()));
    }

    /** Returns the frames' timestamps in their stored order, and passes on those of the key frames. */
    static Optional<long[]> stamps(MediaPath source, boolean interlaced, long firstStamp, int upTo, LongConsumer keys)
            throws IOException {
        try (NativeScope scope = new NativeScope()) {
            Demuxer input = new Demuxer(source, scope);
            AVStream stream = input.video();
            if (firstStamp == AV_NOPTS_VALUE || !hasOnePacketAFrame(stream, interlaced)) {
                return Optional.empty();
            }
            LongStream.Builder stamps = LongStream.builder();
            long count = 0;
            for (AVPacket packet = scope.packet();
                    (count <= (long) upTo + REORDERING || input.clockMayJump()) && input.read(packet);
                    av_packet_unref(packet)) {
                if (packet.stream_index() != stream.index()
                        || packet.size() == 0
                        || (packet.flags() & AV_PKT_FLAG_DISCARD) != 0) {
                    continue;
                }
                // Only the leading packets of the stream may have a timestamp before the first frame's.
                if (packet.pts() == AV_NOPTS_VALUE || (packet.pts() < firstStamp && count > REORDERING)) {
                    return Optional.empty();
                }
                if (packet.pts() >= firstStamp) {
                    count++;
                    stamps.add(packet.pts());
                    if ((packet.flags() & AV_PKT_FLAG_KEY) != 0) {
                        keys.accept(packet.pts());
                    }
                }
            }
            // After a jump, even a later one, a time may stand for two places in the file.
            return input.clockHasJumped()
                    ? Optional.empty()
                    : Optional.of(stamps.build().toArray());
        }
    }

    private static Optional<PacketIndex> of(long[] stored, LongStream keys) {
        long[] shown = stored.clone();
        Arrays.sort(shown);
        for (int i = 0; i < shown.length; i++) {
            if ((i > 0 && shown[i] == shown[i - 1])
                    || Math.abs(Arrays.binarySearch(shown, stored[i]) - i) > REORDERING) {
                return Optional.empty();
            }
        }
        return Optional.of(new PacketIndex(
                shown.length,
                keys.sorted()
                        .mapToObj(stamp -> new KeyFrame(Arrays.binarySearch(shown, stamp), stamp))
                        .toList()));
    }
}
