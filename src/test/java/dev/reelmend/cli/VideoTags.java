package dev.reelmend.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bytedeco.ffmpeg.global.avformat.avformat_close_input;
import static org.bytedeco.ffmpeg.global.avformat.avformat_open_input;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_get;

import java.nio.file.Path;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVDictionaryEntry;

/** Reads a video's tags as {@code ffprobe} shows them, with none of Reelmend's own code. */
final class VideoTags {
    private VideoTags() {}

    /** The name of the program that wrote a file, or nothing. */
    static String encoder(Path video) {
        AVFormatContext file = new AVFormatContext(null);
        assertThat(avformat_open_input(file, video.toString(), null, (AVDictionary) null))
                .isZero();
        try {
            AVDictionaryEntry tag = av_dict_get(file.metadata(), "encoder", null, 0);
            return tag == null ? "" : tag.value().getString();
        } finally {
            avformat_close_input(file);
        }
    }
}
