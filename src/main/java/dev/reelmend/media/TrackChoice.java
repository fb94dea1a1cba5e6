package dev.reelmend.media;

import static org.bytedeco.ffmpeg.global.avutil.av_get_media_type_string;

import dev.reelmend.base.UsageException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.bytedeco.ffmpeg.avformat.AVStream;

/**
 * Which tracks, other than the restored video, go into the output.
 *
 * @param words each a track's number, or the name of a kind of track
 */
public record TrackChoice(List<String> words) {
    public static final TrackChoice ALL = new TrackChoice(List.of("all"));

    /** Reads words with commas between them. */
    public static TrackChoice parse(String text) {
        List<String> words = List.of(
                text.strip().toLowerCase(Locale.ROOT).replace("sound", "audio").split("[ ,]+"));
        if (words.isEmpty() || !words.stream().allMatch(word -> word.matches("\\d{1,4}|all|none|audio|subtitles?"))) {
            throw new UsageException("--tracks " + text
                    + " is not known; give track numbers, audio or subtitles, with commas; or all or none");
        }
        return new TrackChoice(words);
    }

    public String text() {
        return String.join(",", words);
    }

    boolean takes(AVStream stream) {
        String kind = Ffmpeg.text(av_get_media_type_string(stream.codecpar().codec_type()));
        return words.stream()
                .anyMatch(word -> word.equals("all")
                        || word.startsWith(kind.isEmpty() ? "unknown" : kind)
                        || number(word) == stream.index());
    }

    /** Fails if a number names no track of the input. */
    void requireIn(Demuxer input) {
        for (String word : words) {
            if (number(word) >= input.streams().size()) {
                throw new UsageException("%s has no track %s; it has %s"
                        .formatted(
                                input.name(),
                                word,
                                input.streams().stream()
                                        .map(SideTracks::describe)
                                        .collect(Collectors.joining(", "))));
            }
        }
    }

    private static int number(String word) {
        return Character.isDigit(word.charAt(0)) ? Integer.parseInt(word) : -1;
    }
}
