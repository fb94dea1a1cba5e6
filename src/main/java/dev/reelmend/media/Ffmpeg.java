package dev.reelmend.media;

import static org.bytedeco.ffmpeg.global.avcodec.avcodec_open2;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EPIPE;
import static org.bytedeco.ffmpeg.global.avutil.AV_OPT_SEARCH_CHILDREN;
import static org.bytedeco.ffmpeg.global.avutil.av_opt_set;
import static org.bytedeco.ffmpeg.global.avutil.av_strerror;

import dev.reelmend.base.ClosedPipeException;
import dev.reelmend.base.UsageException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.Loader;
import org.jspecify.annotations.Nullable;

/** Loads FFmpeg's libraries, never avdevice (which needs PulseAudio), and turns their status codes into errors. */
final class Ffmpeg {
    private static boolean loaded;

    private Ffmpeg() {}

    static synchronized void load() throws IOException {
        if (loaded) {
            return;
        }
        // JavaCPP otherwise fails once the process outgrows a multiple of the heap, whatever holds the memory.
        System.getProperties().putIfAbsent("org.bytedeco.javacpp.maxBytes", "0");
        System.getProperties().putIfAbsent("org.bytedeco.javacpp.maxPhysicalBytes", "0");
        try {
            Loader.load(avformat.class);
        } catch (LinkageError e) {
            throw new IOException("cannot load the bundled FFmpeg libraries: " + e.getMessage(), e);
        }
        FfmpegLog.listen();
        loaded = true;
    }

    /** Returns the status, or throws an exception with the message "{@code failure}: cause" if it is an error. */
    static int check(int status, String failure) throws IOException {
        if (status == AVERROR_EPIPE()) {
            throw new ClosedPipeException(failure + ": " + cause(status));
        }
        if (status < 0) {
            throw new IOException(failure + ": " + cause(status));
        }
        return status;
    }

    static String cause(int status) {
        byte[] text = new byte[256];
        av_strerror(status, text, text.length);
        return new String(text, StandardCharsets.UTF_8).split("\0", -1)[0];
    }

    /** The path as a URL, so that a colon in its name is not taken for a protocol. */
    static BytePointer url(Path path) {
        return new BytePointer("file:" + path.toAbsolutePath(), StandardCharsets.UTF_8);
    }

    static String text(@Nullable BytePointer text) {
        return text == null || text.isNull() ? "" : text.getString(StandardCharsets.UTF_8);
    }

    static byte[] bytes(@Nullable BytePointer data, long size) {
        byte[] bytes = new byte[(int) size];
        if (data != null && size > 0) {
            data.get(bytes);
        }
        return bytes;
    }

    /** Opens an encoder. An option that it lacks, or whose value it refuses, is a {@link UsageException}. */
    static void openCodec(AVCodecContext context, AVCodec codec, Map<String, String> options, String failure)
            throws IOException {
        for (Map.Entry<String, String> option : options.entrySet()) {
            int status = av_opt_set(context, option.getKey(), option.getValue(), AV_OPT_SEARCH_CHILDREN);
            if (status < 0) {
                throw new UsageException("the encoder %s does not take %s=%s: %s"
                        .formatted(text(codec.name()), option.getKey(), option.getValue(), cause(status)));
            }
        }
        FfmpegLog.take();
        int status = avcodec_open2(context, codec, (AVDictionary) null);
        String loggedError = FfmpegLog.withoutSource(FfmpegLog.take());
        check(status, loggedError.isEmpty() ? failure : failure + " (" + loggedError + ")");
    }
}
