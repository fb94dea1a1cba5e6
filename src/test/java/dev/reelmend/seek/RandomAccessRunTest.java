package dev.reelmend.seek;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reelmend.Footage;
import dev.reelmend.engine.Cancellation;
import dev.reelmend.engine.Request;
import dev.reelmend.media.Clips;
import dev.reelmend.media.HeaderIndex;
import dev.reelmend.media.VideoReader;
import dev.reelmend.media.file.MediaPath;
import dev.reelmend.picture.Picture;
import dev.reelmend.pipeline.Restoration;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RandomAccessRunTest {
    @TempDir
    static Path folder;

    private static void assertAnyOrderGivesTheFramesOfAPlainReading(Path input) throws IOException {
        List<Picture> frames = Clips.read(input);
        Request request = new Request(
                new MediaPath(input),
                new MediaPath(folder.resolve("unused.mkv")),
                Request.Mode.RESTORE,
                new Cancellation());
        try (RandomAccessRun run = new RandomAccessRun(request, request.settings())) {
            Random random = new Random(2);
            for (int visit = 0; visit < 40; visit++) {
                int frame = visit == 5 ? frames.size() - 1 : visit == 6 ? 0 : random.nextInt(frames.size());
                Picture seen = run.original(frame, Picture::copy);
                assertThat(Footage.squaredError(List.of(frames.get(frame)), List.of(seen)))
                        .as("frame " + frame)
                        .isZero();
            }
            // The frames after a seek must be right too, in case the decoder passed over some on its way.
            for (int first = frames.size() - 6; first >= 0; first -= 7) {
                for (int frame = first; frame < first + 6; frame++) {
                    assertThat(Footage.squaredError(
                                    List.of(frames.get(frame)), List.of(run.<Picture>original(frame, Picture::copy))))
                            .as("frame " + frame)
                            .isZero();
                }
            }
            assertThatThrownBy(() -> run.original(frames.size(), Picture::copy))
                    .hasMessageContaining("there is no frame " + frames.size());
            assertThat(run.length()).isEqualTo(frames.size());
        }
    }

    @ParameterizedTest
    @CsvSource({
        "closed.mp4, h264, g=10, true",
        "long.mp4, h264, x264-params=bframes=7:b-adapt=0, true",
        "open.mp4, h264, x264-params=keyint=10:open-gop=1:b-adapt=0, true",
        "open.mov, hevc, x265-params=keyint=10:min-keyint=10:b-adapt=0:log-level=none, true",
        "even.mkv, ffv1, g=12, true",
        "uneven.mkv, h264, x264-params=keyint=10:open-gop=1:b-adapt=0, false",
        "prores.mov, prores, , true",
        "raw.y4m, , , false",
        "scans/%03d.png, , , false"
    })
    void framesComeInAnyOrder(String name, @Nullable String codec, @Nullable String option, boolean hasHeaderIndex)
            throws IOException {
        Path clean = folder.resolve("clean.y4m");
        if (!Files.exists(clean)) {
            Clips.write(
                    clean, "yuv420p", Footage.film(Footage.landscape(1).panned(1.5, 0), 70, 1, Footage.YUV420, 64, 48));
        }
        Restoration encoding = Restoration.of(clean, folder.resolve(name)).option("--detect", "none");
        Optional.ofNullable(codec).ifPresent(value -> encoding.option("--codec", value));
        Optional.ofNullable(option).ifPresent(value -> encoding.option("--encoder-option", value));
        encoding.run();

        assertAnyOrderGivesTheFramesOfAPlainReading(folder.resolve(name));
        try (VideoReader reader = VideoReader.open(new MediaPath(folder.resolve(name)), 1)) {
            Optional<HeaderIndex> index = reader.headerIndex();
            index.ifPresent(HeaderIndex::close);
            assertThat(index.isPresent()).isEqualTo(hasHeaderIndex);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"gap.mkv", "uneven.mkv", "late.ts", "loose.nut", "cover.mp4", "palette.avi"})
    void soDoThoseOfIrregularFiles(String name) throws IOException {
        assertAnyOrderGivesTheFramesOfAPlainReading(Clips.sample(name));
    }
}
