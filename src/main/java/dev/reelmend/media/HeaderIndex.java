package dev.reelmend.media;

import static org.bytedeco.ffmpeg.avformat.AVIndexEntry.AVINDEX_KEYFRAME;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_KEY;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avformat.avformat_index_get_entries_count;
import static org.bytedeco.ffmpeg.global.avformat.avformat_index_get_entry;

import dev.reelmend.media.file.MediaPath;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVStream;

/**
 * Finds key frames from a container's own index, where that leaves no doubt about their numbers. Unlike a {@link PacketIndex}, it needs no reading
 * of the whole file. Any thread may use it.
 *
 * <p>QuickTime and MP4 list every frame, in the order of decoding. Matroska lists the times of key frames alone, which give their numbers only if they are evenly spaced, and the codec counts the frames from one to the next, as FFV1 and ProRes do.
 */
public final class HeaderIndex implements AutoCloseable {
    private final NativeScope scope;
    private final Demuxer input;
    private final AVStream stream;
    private final AVPacket packet;

    /** The positions of the key frames in the container's index. */
    private final int[] keys;

    /** In Matroska, the frames from each key frame to the next. */
    private final int interval;

    private final boolean isSound;
    private boolean closed;

    static Optional<HeaderIndex> of(MediaPath source, VideoFormat format, long firstStamp) throws IOException {
        HeaderIndex index = NativeScope.building(scope -> new HeaderIndex(source, format, firstStamp, scope));
        if (!index.isSound) {
            index.close();
        }
        return Optional.of(index).filter(each -> each.isSound);
    }

    private HeaderIndex(MediaPath source, VideoFormat format, long firstStamp, NativeScope scope) throws IOException {
        this.scope = scope;
        input = new Demuxer(source, scope);
        stream = input.video();
        packet = scope.packet();
        // Matroska's index is read at the first seek.
        boolean usable = PacketIndex.hasOnePacketAFrame(stream, format.isInterlaced())
                && (input.isQuickTime() || (input.isMatroska() && hasFixedGroups() && input.seek(stream, firstStamp)));
        int entries = usable ? avformat_index_get_entries_count(stream) : 0;
        keys = IntStream.range(0, entries)
                .filter(entry -> flags(entry) == AVINDEX_KEYFRAME)
                .toArray();
        double period =
                1 / (format.rate().value() * Rational.of(stream.time_base()).value());
        interval = input.isQuickTime() || entries < 2 ? 0 : (int) Math.round((stamp(1) - stamp(0)) / period);
        boolean isComplete = input.isQuickTime()
                ? entries == stream.nb_frames()
                        && IntStream.range(0, entries).allMatch(entry -> flags(entry) <= AVINDEX_KEYFRAME)
                : interval > 0
                        && coversAll(entries, period)
                        && firstGroupLength() == interval
                        && IntStream.range(0, entries)
                                .allMatch(
                                        entry -> Math.abs(stamp(entry) - firstStamp - period * interval * entry) <= 1);
        isSound = keys.length > 0 && isComplete && keyFrameAt(keys[0]).equals(Optional.of(new KeyFrame(0, firstStamp)));
    }

    private boolean hasFixedGroups() {
        return PacketIndex.hasOnlyKeyFrames(stream) || Demuxer.codecName(stream).equals("ffv1");
    }

    /** The number of frames before the second key frame. */
    private int firstGroupLength() throws IOException {
        int count = 0;
        for (boolean ended = false; !ended && input.read(packet); av_packet_unref(packet)) {
            if (packet.stream_index() == stream.index()) {
                ended = count > 0 && (packet.flags() & AV_PKT_FLAG_KEY) != 0;
                count += ended ? 0 : 1;
            }
        }
        return count;
    }

    /** Without an index in the file, FFmpeg lists only the few packets that it has read. */
    private boolean coversAll(int entries, double period) {
        return entries
                        * period
                        * (interval + 1)
                        * Rational.of(stream.time_base()).value()
                >= input.context().duration() / 1e6;
    }

    /** A frame that an edit list hides has a higher flag than a key frame's. */
    private int flags(int entry) {
        return avformat_index_get_entry(stream, entry).flags() & 3;
    }

    private long stamp(int entry) {
        return avformat_index_get_entry(stream, entry).timestamp();
    }

    /** The last key frame at or before a frame. */
    public synchronized Optional<KeyFrame> before(int frame) throws IOException {
        int found = Arrays.binarySearch(keys, frame / Math.max(1, interval));
        for (int key = found < 0 ? -found - 2 : found; key >= 0 && !closed; key--) {
            Optional<KeyFrame> candidate = keyFrameAt(keys[key]);
            if (candidate.isEmpty() || candidate.get().frame() <= frame) {
                return candidate;
            }
        }
        return Optional.empty();
    }

    /** In QuickTime, the frames that are decoded just after a key frame but shown before it add to its number. */
    private Optional<KeyFrame> keyFrameAt(int entry) throws IOException {
        long listed = stamp(entry);
        if (interval > 0) {
            return Optional.of(new KeyFrame(entry * interval, listed));
        }
        Optional<KeyFrame> key = Optional.empty();
        boolean goesOn = input.seek(stream, listed) || input.seek(stream, 0);
        for (; goesOn && input.read(packet); av_packet_unref(packet)) {
            if (packet.stream_index() != stream.index() || packet.dts() < listed) {
                continue;
            }
            if (key.isEmpty()) {
                goesOn = packet.dts() == listed;
                key = Optional.of(new KeyFrame(entry, packet.pts())).filter(any -> packet.dts() == listed);
            } else if (packet.pts() < key.get().stamp()) {
                key = Optional.of(new KeyFrame(key.get().frame() + 1, key.get().stamp()));
            } else {
                goesOn = false;
            }
        }
        return key;
    }

    @Override
    public synchronized void close() {
        closed = true;
        scope.close();
    }
}
