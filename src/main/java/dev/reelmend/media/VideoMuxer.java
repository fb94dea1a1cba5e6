package dev.reelmend.media;

import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_from_context;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_PRI_UNSPECIFIED;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_RGB;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_UNSPECIFIED;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_TRC_UNSPECIFIED;
import static org.bytedeco.ffmpeg.global.avutil.AV_OPT_SEARCH_CHILDREN;
import static org.bytedeco.ffmpeg.global.avutil.av_opt_set;

import dev.reelmend.media.file.MediaPath;
import dev.reelmend.media.file.OutputFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.Consumer;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVRational;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.Pointer;
import org.jspecify.annotations.Nullable;

/** Puts an encoder's packets into a file or a pipe, together with the other tracks and the tags of their input. */
final class VideoMuxer {
    /** By how many frames x264 and x265 may store a frame late. */
    private static final int REORDERING = 2;

    private final VideoFormat format;
    private final Consumer<String> warnings;
    private final Muxer muxer;
    private final AVStream stream;
    private final AVRational timeBase;
    private final @Nullable OutputFile file;
    private final @Nullable SideTracks tracks;
    private final boolean rebased;

    /** The time in the input at which a whole output begins. */
    private final double startSeconds;

    private final int delay;

    /** The decoding timestamps of the next packets. They are computed here, since several encoders may contribute. */
    private final Queue<Long> decodingTimes = new ArrayDeque<>();

    private long written;
    private long firstTime;
    private boolean rateHasVaried;

    /** Until it is complete, the file is kept in the work folder, or beside its final path if there is none. */
    VideoMuxer(
            VideoTarget target,
            Encoder encoder,
            VideoWriter.@Nullable Origin origin,
            @Nullable Path workFolder,
            Consumer<String> warnings,
            NativeScope scope)
            throws IOException {
        this.warnings = warnings;
        format = encoder.stored();
        timeBase = format.timeBase().toNative();
        MediaPath output = target.output();
        file = output.isStream() ? null : scope.own(new OutputFile(output.path(), workFolder), OutputFile::close);
        muxer = new Muxer(target.container(), output.asOutput(), scope);
        boolean y4m = target.container() == Container.Y4M;
        stream = muxer.addStream();
        Ffmpeg.check(avcodec_parameters_from_context(stream.codecpar(), encoder.context()), "cannot set up the video");
        stream.time_base((y4m ? format.rate().inverse() : format.timeBase()).toNative())
                .avg_frame_rate(format.rate().toNative())
                .sample_aspect_ratio(format.aspect().toNative());
        Codec codec = target.encoderOptions().codec();
        delay = codec == Codec.H264 || codec == Codec.HEVC ? REORDERING : 0;
        if (codec == Codec.HEVC && target.container() != Container.MKV) {
            // Apple's players take only this tag.
            stream.codecpar().codec_tag('h' | 'v' << 8 | 'c' << 16 | '1' << 24);
        }
        if (codec == Codec.DNXHR && format.isInterlaced() && target.container() == Container.MOV) {
            warnings.accept(
                    "DNxHR in .mov cannot hold the field order; both fields are kept, but a player must be told");
        }
        if (y4m && hasColourTags(format.colour())) {
            warnings.accept("Y4M cannot hold the colour tags (matrix, primaries, transfer); they are left out");
        }
        if (!y4m && target.container() != Container.MKV && hasColourTags(format.colour())) {
            // FFmpeg otherwise writes the tags only if all three are known.
            av_opt_set(muxer.context(), "movflags", "+write_colr", AV_OPT_SEARCH_CHILDREN);
        }
        rebased = origin != null && !origin.fromStart();
        startSeconds = origin == null ? 0 : origin.reader().input().startSeconds();
        tracks = origin == null ? null : new SideTracks(origin, muxer, warnings, scope);
        if (origin != null) {
            MetadataCopier.carry(origin, muxer, stream, warnings);
        }
        muxer.start(
                output.isStandardStream()
                        ? new BytePointer("pipe:1")
                        : Ffmpeg.url(file == null ? output.path() : file.partial()),
                origin == null ? "" : origin.software());
    }

    private static boolean hasColourTags(VideoFormat.Colour colour) {
        return colour.primaries() != AVCOL_PRI_UNSPECIFIED
                || colour.transfer() != AVCOL_TRC_UNSPECIFIED
                || (colour.matrix() != AVCOL_SPC_UNSPECIFIED && colour.matrix() != AVCOL_SPC_RGB);
    }

    /** Takes and empties a packet as an {@link Encoder} gives it. */
    void write(AVPacket packet) throws IOException {
        long nominalDts = packet.dts();
        long duration = packet.duration();
        if (written == 0) {
            firstTime = nominalDts;
            declareSetupIn(packet);
            for (int early = delay; early > 0; early--) {
                decodingTimes.add(nominalDts - early * Math.max(1, duration));
            }
        }
        decodingTimes.add(nominalDts);
        long decodingTime = decodingTimes.remove();
        double unit = format.timeBase().value();
        long shift = rebased ? firstTime : Math.round(startSeconds / unit);
        if (muxer.container() == Container.Y4M) {
            warnIfUneven((nominalDts - firstTime) * unit);
            // Y4M's only times are frame numbers.
            muxer.write(packet.pts(written).dts(written).duration(1), stream.time_base(), stream);
        } else {
            muxer.write(packet.pts(packet.pts() - shift).dts(decodingTime - shift), timeBase, stream);
        }
        written++;
        if (tracks != null) {
            tracks.copy(shift * unit, (nominalDts + duration) * unit);
        }
    }

    /** The AV1 encoder gives its sequence header only inside a key frame, from which the muxer then extracts it. */
    private void declareSetupIn(AVPacket first) {
        if (stream.codecpar().codec_id() == avcodec.AV_CODEC_ID_AV1
                && stream.codecpar().extradata_size() == 0) {
            Pointer.memcpy(
                    avcodec.av_packet_new_side_data(first, avcodec.AV_PKT_DATA_NEW_EXTRADATA, first.size()),
                    first.data(),
                    first.size());
        }
    }

    private void warnIfUneven(double seconds) {
        if (!rateHasVaried && Math.abs(seconds * format.rate().value() - written) > 0.5) {
            rateHasVaried = true;
            warnings.accept("the frame rate varies at frame " + written
                    + ", which Y4M cannot hold; every frame is kept, evenly spaced. Write .mkv to keep the timing");
        }
    }

    void finish() throws IOException {
        if (tracks != null) {
            tracks.finish();
        }
        muxer.finish();
        if (file != null) {
            file.commit();
        }
    }
}
