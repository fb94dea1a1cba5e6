package dev.reelmend.media;

import static org.bytedeco.ffmpeg.global.avcodec.AVDISCARD_ALL;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_decoder;
import static org.bytedeco.ffmpeg.global.avformat.AV_DISPOSITION_ATTACHED_PIC;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_AUDIO;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_DATA;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;
import static org.bytedeco.ffmpeg.global.avutil.av_get_media_type_string;
import static org.bytedeco.ffmpeg.global.avutil.av_q2d;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVStream;

/**
 * Copies or converts every track except the restored video into the output.
 *
 * <p>It reads the input a second time, in step with the frames written, so no packet has to travel through the
 * restoration with them.
 */
final class SideTracks {
    /** Takes the packets of one input stream to the output. */
    interface Track {
        void write(AVPacket packet) throws IOException;

        default void finish() throws IOException {}
    }

    /** How far apart, in seconds, a file may store packets of the same time. */
    private static final double MAX_INTERLEAVE_SECONDS = 10;

    private final Map<Integer, Track> tracks = new HashMap<>();
    private final VideoWriter.Origin origin;
    private final Demuxer input;
    private final AVPacket packet;
    private boolean holdsPacket;
    private double zeroSeconds;
    private double untilSeconds;
    private boolean ignoreErrors;

    SideTracks(VideoWriter.Origin origin, Muxer muxer, Consumer<String> warnings, NativeScope scope)
            throws IOException {
        this.origin = origin;
        ignoreErrors = origin.salvage();
        packet = scope.packet();
        Demuxer first = origin.reader().input();
        boolean reopened = first.streams().size() > 1
                && muxer.container() != Container.Y4M
                && !origin.reader().source().isStream();
        input = reopened ? new Demuxer(origin.reader().source(), scope) : first;
        origin.tracks().requireIn(input);
        int video = input.video().index();
        for (AVStream stream : input.streams()) {
            if (stream.index() != video
                    && !isStoredAsTags(stream)
                    && origin.tracks().takes(stream)) {
                if (reopened) {
                    add(stream, muxer, warnings, scope);
                } else {
                    warnings.accept(describe(stream) + " is left out: "
                            + (muxer.container() == Container.Y4M
                                    ? "Y4M holds only video"
                                    : "only video can be read from a pipe"));
                }
            }
            // Jumps in the clock are measured on all tracks.
            if (reopened && !tracks.containsKey(stream.index()) && !input.clockMayJump()) {
                stream.discard(AVDISCARD_ALL);
            }
        }
        if (!origin.reader().source().isStream() && first.clockMayJump() && muxer.container() != Container.Y4M) {
            warnOfLateTracks(input.streams().size(), warnings);
        }
    }

    /** These formats have no list of their tracks, and one that begins late is found only by reading up to it. */
    private void warnOfLateTracks(int known, Consumer<String> warnings) throws IOException {
        try (NativeScope scope = new NativeScope()) {
            Demuxer whole = new Demuxer(origin.reader().source(), scope);
            for (AVPacket each = scope.packet(); whole.tryRead(each) >= 0; ) {
                av_packet_unref(each);
            }
            whole.streams().stream()
                    .skip(known)
                    .filter(origin.tracks()::takes)
                    .filter(stream -> stream.codecpar().codec_type() != AVMEDIA_TYPE_DATA)
                    .forEach(
                            stream -> warnings.accept(
                                    describe(stream)
                                            + " is left out: it begins too late in the file to be found at its start; copy the input into .mkv first to keep it"));
        }
    }

    /** QuickTime keeps timecode and chapters in tracks, which FFmpeg reads into tags and writes anew from them. */
    private static boolean isStoredAsTags(AVStream stream) {
        return stream.codecpar().codec_type() == AVMEDIA_TYPE_DATA
                && (stream.discard() == AVDISCARD_ALL
                        || MetadataCopier.read(stream.metadata()).containsKey("timecode"));
    }

    private void add(AVStream stream, Muxer muxer, Consumer<String> warnings, NativeScope scope) throws IOException {
        String extension = muxer.container().extension();
        boolean cover = (stream.disposition() & AV_DISPOSITION_ATTACHED_PIC) != 0;
        boolean audio = stream.codecpar().codec_type() == AVMEDIA_TYPE_AUDIO;
        boolean mp4 = muxer.container() == Container.MP4;
        boolean unplayable = mp4 ? Demuxer.codecName(stream).startsWith("pcm_") : cover;
        if (audio
                && (stream.codecpar().sample_rate() <= 0
                        || stream.codecpar().ch_layout().nb_channels() <= 0)) {
            warnings.accept(describe(stream) + " is left out: it is empty, or begins too late in the file to be read");
        } else if (audio && input.formatName().equals("dv")) {
            // The rate changes where recordings are joined, and only a conversion can follow that.
            tracks.put(
                    stream.index(), new TranscodedAudioTrack(input, stream, muxer, origin.salvage(), warnings, scope));
        } else if (!unplayable && !isForeign(stream, muxer) && Muxer.canCopy(muxer.container(), stream)) {
            tracks.put(stream.index(), new CopiedTrack(stream, muxer, origin.fromStart()));
        } else if (audio && avcodec_find_decoder(stream.codecpar().codec_id()) == null) {
            warnings.accept(describe(stream) + " is left out: " + extension
                    + " cannot hold it, and there is no decoder to convert it");
        } else if (audio) {
            TranscodedAudioTrack track =
                    new TranscodedAudioTrack(input, stream, muxer, origin.salvage(), warnings, scope);
            tracks.put(stream.index(), track);
            warnings.accept(describe(stream) + " is converted to " + track.title() + ": " + extension
                    + " cannot hold it as it is");
        } else if (ConvertedSubtitles.isText(stream)) {
            tracks.put(stream.index(), new ConvertedSubtitles(input, stream, muxer, scope));
            warnings.accept(describe(stream) + " is converted to " + ConvertedSubtitles.codecFor(muxer.container())
                    + ": " + extension + " cannot hold it as it is");
        } else {
            warnings.accept(describe(stream) + " is left out: " + extension + " cannot hold it");
        }
    }

    /** FFmpeg puts sound of Microsoft's codecs into QuickTime under their WAVE codes, where it cannot be read again. */
    private boolean isForeign(AVStream stream, Muxer muxer) {
        return muxer.container() != Container.MKV
                && !input.isQuickTime()
                && Demuxer.codecName(stream).matches("wma.*|adpcm_.*|gsm_ms|truespeech|atrac.*");
    }

    static String describe(AVStream stream) {
        String kind = Ffmpeg.text(av_get_media_type_string(stream.codecpar().codec_type()));
        return "track %d (%s, %s)".formatted(stream.index(), kind.replace("audio", "sound"), Demuxer.codecName(stream));
    }

    /**
     * Copies the packets that start before a time.
     *
     * @param zero the time in the input, in seconds, at which the output starts
     * @param until the time in the input, in seconds
     */
    void copy(double zero, double until) throws IOException {
        zeroSeconds = zero;
        untilSeconds = until;
        while (!tracks.isEmpty() && (holdsPacket || (ignoreErrors ? input.tryRead(packet) >= 0 : input.read(packet)))) {
            holdsPacket = true;
            Track track = tracks.get(packet.stream_index());
            if (track != null) {
                if (packet.dts() != AV_NOPTS_VALUE && packet.dts() * unit() >= until) {
                    return;
                }
                if (moveBack(Math.round(zero / unit()))) {
                    track.write(packet);
                }
            }
            av_packet_unref(packet);
            holdsPacket = false;
        }
    }

    /** Returns the time base of the current packet, in seconds. */
    private double unit() {
        return av_q2d(input.context().streams(packet.stream_index()).time_base());
    }

    /** Shifts the packet earlier. Returns false if it would start before an output that holds part of the input. */
    private boolean moveBack(long ticks) {
        if (origin.fromStart() && (packet.pts() == AV_NOPTS_VALUE || ticks == 0)) {
            return true;
        }
        if (packet.pts() == AV_NOPTS_VALUE || (packet.pts() < ticks && !origin.fromStart())) {
            return false;
        }
        packet.pts(packet.pts() - ticks).dts(packet.dts() == AV_NOPTS_VALUE ? packet.pts() : packet.dts() - ticks);
        return true;
    }

    void finish() throws IOException {
        if (origin.toEnd()) {
            copy(zeroSeconds, Double.POSITIVE_INFINITY);
        }
        // One track has passed the end, but another may lag behind. Read errors beyond the end are ignored.
        ignoreErrors = true;
        while (holdsPacket && packet.dts() * unit() < untilSeconds + MAX_INTERLEAVE_SECONDS) {
            av_packet_unref(packet);
            holdsPacket = false;
            copy(zeroSeconds, untilSeconds);
        }
        for (Track track : tracks.values()) {
            track.finish();
        }
    }
}
