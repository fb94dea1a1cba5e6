package dev.reelmend.media;

import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_alloc_context3;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avutil;

/** Owns native FFmpeg objects, and frees them in reverse order. Their own {@code close} methods would not free them. */
final class NativeScope implements AutoCloseable {
    /** Builds something out of owned objects. */
    interface Builder<T> {
        T build(NativeScope scope) throws IOException;
    }

    private final Deque<Runnable> releases = new ArrayDeque<>();

    /** Runs a builder in a new scope. The result must close that scope. If the builder fails, it is closed here. */
    static <T> T building(Builder<T> builder) throws IOException {
        Ffmpeg.load();
        NativeScope scope = new NativeScope();
        try {
            return builder.build(scope);
        } catch (IOException | RuntimeException e) {
            scope.close();
            throw e;
        }
    }

    <T> T own(T object, Consumer<T> release) {
        releases.push(() -> release.accept(object));
        return object;
    }

    /** Like {@link #own}, but frees the object last, because objects owned earlier still use it. */
    <T> T ownLast(T object, Consumer<T> release) {
        releases.addLast(() -> release.accept(object));
        return object;
    }

    AVFrame frame() {
        return own(av_frame_alloc(), avutil::av_frame_free);
    }

    AVPacket packet() {
        return own(av_packet_alloc(), avcodec::av_packet_free);
    }

    AVCodecContext codecContext(AVCodec codec) {
        return own(avcodec_alloc_context3(codec), avcodec::avcodec_free_context);
    }

    @Override
    public void close() {
        while (!releases.isEmpty()) {
            releases.pop().run();
        }
    }
}
