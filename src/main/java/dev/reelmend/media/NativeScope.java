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

/** Owns FFmpeg objects and frees them, newest first. Their own {@code close} would not. */
final class NativeScope implements AutoCloseable {
    /** Builds something out of owned objects. */
    interface Builder<T> {
        T build(NativeScope natives) throws IOException;
    }

    private final Deque<Runnable> releases = new ArrayDeque<>();

    /** Runs a builder, whose result must close the owner it is given. If the builder fails, that is done here. */
    static <T> T building(Builder<T> builder) throws IOException {
        Ffmpeg.load();
        NativeScope natives = new NativeScope();
        try {
            return builder.build(natives);
        } catch (IOException | RuntimeException e) {
            natives.close();
            throw e;
        }
    }

    <T> T own(T object, Consumer<T> release) {
        releases.push(() -> release.accept(object));
        return object;
    }

    /** For what those owned before it still use. */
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
