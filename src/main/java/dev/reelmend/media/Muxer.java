package dev.reelmend.media;

import static org.bytedeco.ffmpeg.global.avcodec.av_packet_rescale_ts;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_copy;
import static org.bytedeco.ffmpeg.global.avformat.AVIO_FLAG_DIRECT;
import static org.bytedeco.ffmpeg.global.avformat.AVIO_FLAG_WRITE;
import static org.bytedeco.ffmpeg.global.avformat.av_interleaved_write_frame;
import static org.bytedeco.ffmpeg.global.avformat.av_write_trailer;
import static org.bytedeco.ffmpeg.global.avformat.avformat_alloc_output_context2;
import static org.bytedeco.ffmpeg.global.avformat.avformat_new_stream;
import static org.bytedeco.ffmpeg.global.avformat.avformat_write_header;
import static org.bytedeco.ffmpeg.global.avformat.avio_close;
import static org.bytedeco.ffmpeg.global.avformat.avio_close_dyn_buf;
import static org.bytedeco.ffmpeg.global.avformat.avio_open;
import static org.bytedeco.ffmpeg.global.avformat.avio_open_dyn_buf;
import static org.bytedeco.ffmpeg.global.avutil.AV_TIME_BASE;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_copy;
import static org.bytedeco.ffmpeg.global.avutil.av_free;

import java.io.IOException;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVIOContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVRational;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacpp.BytePointer;

/** Writes an output container through FFmpeg. Add the streams, start it, write the packets, and finish it. */
final class Muxer {
    private final AVFormatContext context = new AVFormatContext(null);
    private final Container container;
    private final String failure;

    Muxer(Container container, String name, NativeScope scope) throws IOException {
        this.container = container;
        failure = "cannot write " + name;
        Ffmpeg.check(avformat_alloc_output_context2(context, null, container.muxer(), null), failure);
        scope.own(context, avformat::avformat_free_context);
        scope.own(context, open -> avio_close(open.pb()));
        // While a sparse track has no packets, FFmpeg would otherwise buffer ten seconds of video to wait for one.
        context.max_interleave_delta(AV_TIME_BASE);
        if (container == Container.Y4M) {
            // Deep and 4:1:1 Y4M count as extensions of the format.
            context.strict_std_compliance(avcodec.FF_COMPLIANCE_UNOFFICIAL);
        }
    }

    /** Whether the container takes a copy of this stream. Only trying tells: the muxers' own lists are incomplete. */
    static boolean canCopy(Container container, AVStream stream) throws IOException {
        try (NativeScope scope = new NativeScope()) {
            Muxer trial = new Muxer(container, "a trial file", scope);
            trial.addCopyOf(stream);
            AVIOContext memory = new AVIOContext(null);
            Ffmpeg.check(avio_open_dyn_buf(memory), trial.failure);
            boolean taken = avformat_write_header(trial.context.pb(memory), (AVDictionary) null) >= 0;
            BytePointer written = new BytePointer((BytePointer) null);
            avio_close_dyn_buf(memory, written);
            av_free(written);
            trial.context.pb(null);
            return taken;
        }
    }

    Container container() {
        return container;
    }

    AVFormatContext context() {
        return context;
    }

    AVStream addStream() {
        return avformat_new_stream(context, null);
    }

    /** A stream with the same codec, timing, tags and flags. */
    AVStream addCopyOf(AVStream source) throws IOException {
        AVStream copy = addStream();
        Ffmpeg.check(avcodec_parameters_copy(copy.codecpar(), source.codecpar()), failure);
        copy.codecpar().codec_tag(0);
        AVDictionary tags = new AVDictionary(null);
        av_dict_copy(tags, source.metadata(), 0);
        return copy.time_base(source.time_base())
                .disposition(source.disposition())
                .metadata(tags);
    }

    /** Writes the header. {@code software} becomes the {@code encoder} tag; if it is empty, FFmpeg names itself. */
    void start(BytePointer url, String software) throws IOException {
        AVIOContext io = new AVIOContext(null);
        // For a pipe, a buffer would only add a copy of each Y4M frame. FFmpeg's file writer needs its buffer.
        int direct = Ffmpeg.text(url).startsWith("pipe:") ? AVIO_FLAG_DIRECT : 0;
        Ffmpeg.check(avio_open(io, url, AVIO_FLAG_WRITE | direct), failure);
        Ffmpeg.check(avformat.avformat_init_output(context.pb(io), (AVDictionary) null), failure);
        if (!software.isEmpty()) {
            // Initialising overwrites the tag, and MP4 takes it from another key.
            AVDictionary tags = new AVDictionary(context.metadata());
            avutil.av_dict_set(tags, "encoder", software, 0);
            if (container == Container.MP4 && !hasFreeTags()) {
                avutil.av_dict_set(tags, "encoding_tool", software, 0);
            }
            context.metadata(tags);
        }
        Ffmpeg.check(avformat_write_header(context, (AVDictionary) null), failure);
    }

    private boolean hasFreeTags() {
        return avutil.av_opt_flag_is_set(context.priv_data(), "movflags", "use_metadata_tags") != 0;
    }

    /** Writes and empties a packet whose times are in the given base. */
    void write(AVPacket packet, AVRational timeBase, AVStream stream) throws IOException {
        av_packet_rescale_ts(packet, timeBase, stream.time_base());
        Ffmpeg.check(
                av_interleaved_write_frame(
                        context, packet.stream_index(stream.index()).pos(-1)),
                failure);
    }

    void finish() throws IOException {
        Ffmpeg.check(av_write_trailer(context), failure);
        AVIOContext io = context.pb();
        context.pb(null);
        Ffmpeg.check(avio_close(io), failure);
    }
}
