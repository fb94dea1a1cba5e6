package dev.reelmend.media;

import static java.util.Objects.requireNonNull;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_KEY;
import static org.bytedeco.ffmpeg.global.avcodec.av_new_packet;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.jspecify.annotations.Nullable;

/** Encodes frames into packets, and later muxes those into a container together with the input's other tracks. */
final class ChunkedVideoOutput implements ChunkedOutput {
    private final NativeScope scope;
    private final VideoTarget target;
    private final Path workFolder;
    private final Consumer<String> warnings;
    private final Encoder encoder;
    private final AVPacket packet;
    private @Nullable VideoMuxer muxer;

    ChunkedVideoOutput(
            VideoTarget target,
            VideoReader origin,
            VideoFormat format,
            Path workFolder,
            int threads,
            Consumer<String> warnings,
            NativeScope scope)
            throws IOException {
        this.scope = scope;
        this.target = target;
        this.workFolder = workFolder;
        this.warnings = warnings;
        encoder = target.encoder(format, origin, false, threads, warnings, scope);
        packet = scope.packet();
    }

    @Override
    public String title() {
        return encoder.title();
    }

    @Override
    public int setup() {
        return Arrays.hashCode(Ffmpeg.bytes(
                        encoder.context().extradata(), encoder.context().extradata_size()))
                + encoder.revision();
    }

    @Override
    public void encode(int number, VideoFrame frame, EncodedPacket.Sink sink) throws IOException {
        encoder.encode(frame, adapt(sink));
    }

    @Override
    public int framesHeld() {
        return encoder.framesHeld();
    }

    @Override
    public void flush(EncodedPacket.Sink sink) throws IOException {
        encoder.flush(adapt(sink));
    }

    private static Encoder.Sink adapt(EncodedPacket.Sink sink) {
        return made -> sink.accept(new EncodedPacket(
                made.pts(),
                made.dts(),
                made.duration(),
                (made.flags() & AV_PKT_FLAG_KEY) != 0,
                made.data().capacity(made.size()).asByteBuffer()));
    }

    @Override
    public void prepare(VideoWriter.Origin origin) throws IOException {
        muxer = new VideoMuxer(target, encoder, origin, workFolder, warnings, scope);
    }

    @Override
    public void add(EncodedPacket encoded) throws IOException {
        int size = encoded.data().remaining();
        Ffmpeg.check(av_new_packet(packet, size), "cannot put the video together");
        packet.data().capacity(size).asByteBuffer().put(encoded.data());
        requireNonNull(muxer)
                .write(packet.pts(encoded.time())
                        .dts(encoded.nominalDts())
                        .duration(encoded.duration())
                        .flags(encoded.key() ? AV_PKT_FLAG_KEY : 0));
    }

    @Override
    public void finish() throws IOException {
        requireNonNull(muxer).finish();
    }

    @Override
    public void close() {
        scope.close();
    }
}
