package dev.reelmend.media;

import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_CONTENT_LIGHT_LEVEL;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_DISPLAYMATRIX;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_MASTERING_DISPLAY_METADATA;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_side_data_get;
import static org.bytedeco.ffmpeg.global.avutil.AV_FRAME_DATA_A53_CC;
import static org.bytedeco.ffmpeg.global.avutil.AV_FRAME_DATA_CONTENT_LIGHT_LEVEL;
import static org.bytedeco.ffmpeg.global.avutil.AV_FRAME_DATA_DISPLAYMATRIX;
import static org.bytedeco.ffmpeg.global.avutil.AV_FRAME_DATA_DOVI_RPU_BUFFER;
import static org.bytedeco.ffmpeg.global.avutil.AV_FRAME_DATA_DYNAMIC_HDR_PLUS;
import static org.bytedeco.ffmpeg.global.avutil.AV_FRAME_DATA_MASTERING_DISPLAY_METADATA;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_get_side_data;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_side_data_new;

import dev.reelmend.picture.Orientation;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacketSideData;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.javacpp.IntPointer;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.javacpp.PointerPointer;

/**
 * The metadata that a video carries inside its first frame, and that its container may lack.
 *
 * @param hdr the mastering display and the light levels, as FFmpeg's structures
 * @param displayMatrix how a player turns the picture, as FFmpeg's structure; empty if there is none
 * @param timecode empty if there is none
 * @param lost what changes from frame to frame and is not carried over, in words
 */
record FrameSideData(Map<Hdr, byte[]> hdr, ByteBuffer displayMatrix, String timecode, List<String> lost) {
    static final FrameSideData NONE = new FrameSideData(Map.of(), ByteBuffer.allocate(0), "", List.of());

    /** FFmpeg numbers the same data differently in frames and in containers. */
    enum Hdr {
        DISPLAY(AV_FRAME_DATA_MASTERING_DISPLAY_METADATA, AV_PKT_DATA_MASTERING_DISPLAY_METADATA),
        LIGHT(AV_FRAME_DATA_CONTENT_LIGHT_LEVEL, AV_PKT_DATA_CONTENT_LIGHT_LEVEL);

        final int inFrames;
        final int inContainers;

        Hdr(int inFrames, int inContainers) {
            this.inFrames = inFrames;
            this.inContainers = inContainers;
        }
    }

    static FrameSideData of(AVFrame frame, AVCodecParameters stream) {
        Map<Hdr, byte[]> hdr = new EnumMap<>(Hdr.class);
        for (Hdr kind : Hdr.values()) {
            find(frame, kind.inFrames, stream, kind.inContainers).ifPresent(bytes -> hdr.put(kind, bytes));
        }
        byte[] matrix = find(frame, AV_FRAME_DATA_DISPLAYMATRIX, stream, AV_PKT_DATA_DISPLAYMATRIX)
                .orElse(new byte[0]);
        return new FrameSideData(
                hdr,
                ByteBuffer.wrap(matrix).order(ByteOrder.nativeOrder()),
                MetadataCopier.read(frame.metadata()).getOrDefault("timecode", ""),
                lostFrom(frame));
    }

    private static Optional<byte[]> find(AVFrame frame, int inFrames, AVCodecParameters stream, int inContainers) {
        AVPacketSideData outer =
                av_packet_side_data_get(stream.coded_side_data(), stream.nb_coded_side_data(), inContainers);
        if (outer != null) {
            return Optional.of(Ffmpeg.bytes(outer.data(), outer.size()));
        }
        return Optional.ofNullable(av_frame_get_side_data(frame, inFrames))
                .map(inner -> Ffmpeg.bytes(inner.data(), inner.size()));
    }

    /** Names the data of a frame that no output keeps. */
    static List<String> lostFrom(AVFrame frame) {
        List<String> lost = new ArrayList<>();
        new TreeMap<>(Map.of(
                        AV_FRAME_DATA_DYNAMIC_HDR_PLUS,
                        "HDR10+ data",
                        AV_FRAME_DATA_DOVI_RPU_BUFFER,
                        "Dolby Vision data",
                        AV_FRAME_DATA_A53_CC,
                        "closed captions"))
                .forEach((type, name) -> {
                    if (av_frame_get_side_data(frame, type) != null) {
                        lost.add(name);
                    }
                });
        return lost;
    }

    /** The matrix has three rows of three integers. */
    Orientation orientation() {
        return displayMatrix.limit() == 0
                ? Orientation.UPRIGHT
                : Orientation.ofMatrix(
                        displayMatrix.getInt(0),
                        displayMatrix.getInt(4),
                        displayMatrix.getInt(12),
                        displayMatrix.getInt(16));
    }

    /** Gives the HDR data to an encoder that is not yet open, which writes it into its stream if it can. */
    void attachTo(AVCodecContext encoder) {
        // The binding passes this pointer's own address, and FFmpeg makes the list.
        PointerPointer<Pointer> list = new PointerPointer<>((Pointer) null);
        try (IntPointer count = new IntPointer(1).put(0)) {
            hdr.forEach((kind, bytes) -> av_frame_side_data_new(list, count, kind.inFrames, bytes.length, 0)
                    .data()
                    .put(bytes));
            encoder.decoded_side_data(list).nb_decoded_side_data(count.get());
        }
    }
}
