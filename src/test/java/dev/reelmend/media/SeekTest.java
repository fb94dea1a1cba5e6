package dev.reelmend.media;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reelmend.Footage;
import dev.reelmend.media.file.MediaPath;
import dev.reelmend.picture.Picture;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A range is reached by seeking, and holds exactly the frames and times that decoding from the start gives. */
class SeekTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "mp4, h264, bf=3",
        "mkv, h264, x264-params=open-gop=1",
        "mp4, hevc, x265-params=log-level=none:open-gop=1",
        "mkv, av1, cpu-used=8",
        "mkv, ffv1, g=12",
        "mov, prores, g=1"
    })
    void longGroupsAtAVaryingRate(String extension, String codec, String option) throws IOException {
        Path file = folder.resolve("in." + extension);
        String[] parts = option.split("=", 2);
        VideoTarget target = VideoTarget.of(new MediaPath(file), codec, null, Map.of(parts[0], parts[1]));
        try (VideoWriter writer = VideoWriter.open(target, Clips.format("yuv420p", 64, 64), null, 1, warning -> {})) {
            Random random = new Random(1);
            long time = 0;
            for (Picture picture : Footage.film(Footage.landscape(1).panned(1, 0), 110, 2, Footage.YUV420, 64, 64)) {
                int duration = 1 + random.nextInt(3);
                writer.write(new VideoFrame(picture, time, duration));
                time += duration;
            }
            writer.finish();
        }
        assertSought(file, 50, 95, 96, 109);
    }

    @Test
    void transportStreamThatStartsLate() throws IOException {
        assertSought(Clips.sample("late.ts"), 39, 40, 99);
    }

    private static void assertSought(Path file, int... starts) throws IOException {
        List<VideoFrame> all = Clips.frames(file);
        for (int start : starts) {
            try (FileVideoReader reader = FileVideoReader.of(new MediaPath(file), ReadOptions.strict(2))) {
                reader.skipTo(start);
                assertThat(reader.hasSought()).as("sought frame %d", start).isTrue();
                for (VideoFrame expected : all.subList(start, all.size())) {
                    VideoFrame frame = requireNonNull(reader.read());
                    assertThat(frame.time()).isEqualTo(expected.time());
                    assertThat(frame.picture().plane(0).samples())
                            .isEqualTo(expected.picture().plane(0).samples());
                }
                assertThat(reader.read()).isNull();
            }
        }
    }
}
