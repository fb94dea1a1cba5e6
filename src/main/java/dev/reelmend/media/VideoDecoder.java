package dev.reelmend.media;

import static org.bytedeco.ffmpeg.avutil.AVFrame.AV_FRAME_FLAG_CORRUPT;
import static org.bytedeco.ffmpeg.global.avcodec.AVDISCARD_DEFAULT;
import static org.bytedeco.ffmpeg.global.avcodec.AVDISCARD_NONREF;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_CORRUPT;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_DISCARD;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_KEY;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_flush_buffers;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_frame;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_packet;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EAGAIN;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;
import static org.bytedeco.ffmpeg.global.avutil.av_q2d;

import dev.reelmend.media.file.MediaPath;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.jspecify.annotations.Nullable;

/** Decodes one video stream into FFmpeg frames, and reports every sign of damage as an error or a warning. */
final class VideoDecoder {
    private static final int MAX_WARNINGS = 10;

    final Demuxer input;
    final AVStream stream;
    final AVCodecContext decoder;
    final AVFrame frame;

    private final ReadOptions readOptions;
    private final AVPacket packet;
    private final TruncationDetector truncation;
    private final @Nullable Ffv1Checksums checksums;
    private final boolean checksStrips;

    /** The times of the packets since the last jump, while they are wanted. */
    private final List<Long> fedStamps = new ArrayList<>();

    /** Up to this count of fed packets, frames that no other depends on are not decoded. */
    private int hurryUntil;

    /** How many frames have come out, and how many packets have gone in. */
    private int decoded;

    private int fed;
    private boolean hasHadKey;
    private boolean ended;
    private int warned;

    VideoDecoder(MediaPath source, ReadOptions readOptions, NativeScope scope) throws IOException {
        this.readOptions = readOptions;
        input = new Demuxer(source, scope);
        stream = input.video();
        decoder = input.openDecoder(stream, input.isStill() ? 1 : readOptions.threads(), !readOptions.salvage());
        packet = scope.packet();
        frame = scope.frame();
        truncation = new TruncationDetector(input);
        checksStrips = Demuxer.codecName(stream).equals("tiff");
        checksums = Demuxer.codecName(stream).equals("ffv1") ? new Ffv1Checksums() : null;
    }

    /** Decodes the next frame; false at the end. */
    boolean next() throws IOException {
        FfmpegLog.take();
        for (int status; (status = avcodec_receive_frame(decoder, frame)) != AVERROR_EOF; ) {
            if (status >= 0) {
                if (frame.decode_error_flags() != 0 || (frame.flags() & AV_FRAME_FLAG_CORRUPT) != 0) {
                    damaged(decoded, "part of the picture is lost");
                }
                if (checksStrips && FfmpegLog.take().matches("(?is)\\[tiff(?!.*(tag|exif|temporary buffer)).*")) {
                    damaged(decoded, "a strip cannot be unpacked");
                }
                decoded++;
                return true;
            }
            if (status == AVERROR_EAGAIN()) {
                feed();
            } else {
                check(status);
            }
        }
        if (!ended && decoded > 0 && truncation.isCutOff()) {
            damaged(decoded, "it ends before its header says");
        }
        ended = true;
        return false;
    }

    /** Gives the decoder one video packet, or the end. */
    private void feed() throws IOException {
        while (readPacket()) {
            if (isVideo()) {
                send();
                return;
            }
            av_packet_unref(packet);
        }
        check(avcodec_send_packet(decoder, null));
    }

    private boolean isVideo() {
        return packet.stream_index() == stream.index() && packet.size() > 0;
    }

    private boolean readPacket() throws IOException {
        int status = input.tryRead(packet);
        String loggedError = input.takeLoggedError(status < 0 || (isVideo() && truncation.jumps(packet)));
        if (!loggedError.isEmpty() || (status < 0 && status != AVERROR_EOF)) {
            ended = status < 0;
            damaged(fed, loggedError.isEmpty() ? Ffmpeg.cause(status) : loggedError);
        }
        if (status >= 0) {
            truncation.passed(packet, isVideo());
        }
        return status >= 0;
    }

    private void send() throws IOException {
        hasHadKey |= (packet.flags() & AV_PKT_FLAG_KEY) != 0;

        if ((packet.flags() & AV_PKT_FLAG_CORRUPT) != 0 && hasHadKey) {
            damaged(fed, "part of its data is missing");
        } else if (checksums != null && !checksums.verify(packet)) {
            damaged(fed, "a checksum does not match");
        }
        fed += (packet.flags() & AV_PKT_FLAG_DISCARD) == 0 ? 1 : 0;
        if (hurryUntil > 0) {
            fedStamps.add(packet.pts());
            decoder.skip_frame(fed < hurryUntil ? AVDISCARD_NONREF : AVDISCARD_DEFAULT);
        }
        int status = avcodec_send_packet(decoder, packet);
        av_packet_unref(packet);
        check(status);
    }

    /**
     * Reports a decoding error, except before the first key frame, since a recording may begin between key frames. Threads
     * report such an error late, so a broadcast is excused until its first picture.
     */
    private void check(int status) throws IOException {
        if (status < 0 && status != AVERROR_EOF && (decoded > 0 || (hasHadKey && !input.clockMayJump()))) {
            String loggedError = FfmpegLog.take();
            FrameLimit.require(input.name(), loggedError);
            damaged(decoded, loggedError.isEmpty() ? Ffmpeg.cause(status) : FfmpegLog.withoutSource(loggedError));
        }
    }

    private void damaged(int at, String symptom) throws IOException {
        if (input.isStill()) {
            throw new IOException("%s is damaged or cut off (%s)".formatted(input.name(), symptom));
        }
        String message = "%s is cut off or damaged at frame %d (%s)".formatted(input.name(), at, symptom);
        if (!readOptions.salvage()) {
            throw new IOException(message + "; --salvage keeps what can be read");
        }
        if (++warned <= MAX_WARNINGS) {
            readOptions.warnings().accept(message + (warned == MAX_WARNINGS ? "; further damage is not listed" : ""));
        }
    }

    /** Seeks to a key frame and decodes it. If this returns false, the decoder cannot be used any more. */
    boolean jumpTo(KeyFrame keyFrame) throws IOException {
        long second = Math.round(1 / av_q2d(stream.time_base()));
        // Formats without an index land near a time, not at it.
        for (long early : new long[] {0, 2 * second, 20 * second}) {
            if (input.seek(stream, keyFrame.stamp() - early) && readUpTo(keyFrame)) {
                avcodec_flush_buffers(decoder);
                decoded = keyFrame.frame();
                fed = decoded;
                truncation.passed(packet, true);
                send();
                while (next()) {
                    if (frame.best_effort_timestamp() >= keyFrame.stamp()) {
                        decoded = keyFrame.frame() + 1;
                        return frame.best_effort_timestamp() == keyFrame.stamp();
                    }
                }
                return false;
            }
        }
        return false;
    }

    private boolean readUpTo(KeyFrame keyFrame) {
        for (boolean past = false; !past && input.tryRead(packet) >= 0; av_packet_unref(packet)) {
            if (isVideo() && packet.pts() == keyFrame.stamp()) {
                return true;
            }
            past = isVideo() && packet.dts() > keyFrame.stamp();
        }
        return false;
    }

    /**
     * Like {@link #jumpTo}, and goes on until {@link #frame} holds a later frame. On the way, H.264 passes over the frames that no other
     * depends on, so a frame's number is found from the times of the packets. HEVC's mark for such frames holds only within a layer.
     */
    boolean hurryTo(KeyFrame keyFrame, int number) throws IOException {
        hurryUntil = Demuxer.codecName(stream).equals("h264") ? Math.max(1, number - 1) : 1;
        try {
            boolean found = jumpTo(keyFrame);
            for (; found; found = next()) {
                long stamp = frame.best_effort_timestamp();
                long reached = keyFrame.frame()
                        + fedStamps.stream()
                                .filter(each -> each >= keyFrame.stamp() && each < stamp)
                                .count();
                if (reached >= number) {
                    decoded = number + 1;
                    return reached == number && fed >= hurryUntil;
                }
            }
            return false;
        } finally {
            hurryUntil = 0;
            fedStamps.clear();
            decoder.skip_frame(AVDISCARD_DEFAULT);
        }
    }
}
