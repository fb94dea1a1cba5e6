package dev.reelmend.media;

import static org.bytedeco.ffmpeg.global.avutil.AV_LOG_ERROR;
import static org.bytedeco.ffmpeg.global.avutil.av_log_set_level;
import static org.bytedeco.ffmpeg.global.avutil.setLogCallback;

import org.bytedeco.ffmpeg.avutil.LogCallback;
import org.bytedeco.javacpp.BytePointer;

/** Captures, for each thread, the errors that FFmpeg reports only in its log. Nothing of the log is printed. */
final class FfmpegLog {
    private static final ThreadLocal<String> FIRST = ThreadLocal.withInitial(() -> "");

    /** Held here, since FFmpeg's pointer would not keep it alive. */
    private static final LogCallback LISTENER = new LogCallback() {
        @Override
        public void call(int level, BytePointer line) {
            if (level <= AV_LOG_ERROR && FIRST.get().isEmpty()) {
                FIRST.set(Ffmpeg.text(line));
            }
        }
    };

    private FfmpegLog() {}

    static void listen() {
        av_log_set_level(AV_LOG_ERROR);
        setLogCallback(LISTENER);
    }

    /** Returns and clears this thread's first error since the last call, with its source prefix, or an empty string. */
    static String take() {
        String first = FIRST.get();
        FIRST.remove();
        return first;
    }

    static String withoutSource(String loggedError) {
        return loggedError.replaceAll("\\[[^]]* @ [^]]*] ", "").strip();
    }
}
