package dev.reelmend.media;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.within;

import dev.reelmend.Footage;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RoundTripTest {
    @TempDir
    Path folder;

    private void assertExact(String pixelFormat, String extension) throws IOException {
        Random random = new Random(pixelFormat.hashCode());
        for (int[] size : new int[][] {
            {1, 1}, {3, 5}, {720, 66}, {131, 97}, {721, 3}, {5, 401}, {2 + random.nextInt(200), 2 + random.nextInt(99)}
        }) {
            VideoFormat format = Clips.format(pixelFormat, size[0], size[1]);
            List<Picture> pictures = Stream.generate(() -> Footage.random(format.layout(), size[0], size[1], random))
                    .limit(3)
                    .toList();
            Path file = folder.resolve("clip" + extension);
            assertThat(Clips.write(file, format, pictures)).isEmpty();
            assertThat(Footage.squaredError(Clips.read(file), pictures))
                    .as("%dx%d", size[0], size[1])
                    .isZero();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "gray",
                "gray10le",
                "gray16be",
                "ya8",
                "yuv420p",
                "yuv422p",
                "yuv444p",
                "yuv411p",
                "yuva420p",
                "nv12",
                "yuv420p10le",
                "yuv422p10le",
                "yuv444p12le",
                "yuv420p16le",
                "rgb24",
                "rgba",
                "gbrp",
                "gbrp10le",
                "gbrp16le",
                "rgb48be"
            })
    void ffv1KeepsEverySample(String pixelFormat) throws IOException {
        assertExact(pixelFormat, ".mkv");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"gray", "gray16le", "yuv420p", "yuv422p", "yuv444p", "yuv420p10le", "yuv422p12le", "yuv444p16le"
            })
    void y4mKeepsEverySample(String pixelFormat) throws IOException {
        assertExact(pixelFormat, ".y4m");
    }

    @ParameterizedTest
    @ValueSource(strings = {"yuv420p", "yuv411p", "yuv410p"})
    void ffv1KeepsTheLastChromaSampleAtEverySize(String pixelFormat) throws IOException {
        Random random = new Random(1);
        for (int round = 0; round < 60; round++) {
            PixelLayout layout = Clips.format(pixelFormat, 1, 1).layout();
            List<Picture> one = List.of(Footage.random(
                    layout,
                    1 + random.nextInt(round < 50 ? 400 : 2000),
                    1 + random.nextInt(round < 50 ? 400 : 1100),
                    random));
            assertThat(Footage.squaredError(Clips.read(Clips.write(folder.resolve("clip.mkv"), pixelFormat, one)), one))
                    .isZero();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "yuv422p10le, 64, .mov, yuv422p10le, 0",
        "yuv420p, 64, .mov, yuv422p10le, 1",
        "yuv420p, 65, .mov, yuv444p12le, 1",
        "yuv420p, 64, .mp4, yuv420p, 0",
        "yuv420p10le, 64, .mp4, yuv420p10le, 0",
        "yuv420p, 65, .mp4, yuv444p, 1"
    })
    void lossyCodecsKeepTheSizeAndSayWhenTheyConvert(
            String given, int width, String extension, String stored, int warnings) throws IOException {
        VideoFormat format = Clips.format(given, width, 48);
        List<Picture> pictures = Footage.film(Footage.landscape(1), 3, 0, format.layout(), width, 48);
        Path file = folder.resolve("clip" + extension);
        assertThat(Clips.write(file, format, pictures)).hasSize(warnings);
        assertThat(Clips.formatOf(file).pixelFormat()).isEqualTo(stored);
        List<Picture> read = Clips.read(file);
        assertThat(read).hasSize(3).allMatch(picture -> picture.width() == width);
        Picture last = read.get(2);
        for (int plane = 0; plane < 3; plane++) {
            assertThat(last.plane(plane).nearest(width, 20) / last.layout().greyLevel())
                    .isCloseTo(
                            pictures.get(2).plane(plane).nearest(width, 20)
                                    / format.layout().greyLevel(),
                            within(6));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {".mkv", ".y4m"})
    void fileThatIsCutOffIsAnError(String extension) throws IOException {
        Path file = Clips.write(
                folder.resolve("clip" + extension),
                "yuv420p",
                Footage.film(Footage.landscape(1), 30, 2, Footage.YUV420, 64, 48));
        byte[] whole = Files.readAllBytes(file);
        Files.write(file, Arrays.copyOf(whole, whole.length * 51 / 100));
        assertThatIOException()
                .isThrownBy(() -> Clips.read(file))
                .withMessageMatching(".*clip.* is cut off.* frame 1[45] .*");
    }

    @ParameterizedTest
    @ValueSource(strings = {"http:a.mkv", "concat:a|b.mkv", "100% it's.mkv", "UPPER.MKV"})
    void nameIsOnlyEverAFileName(String name) throws IOException {
        Path file = Clips.write(folder.resolve(name), "gray", List.of(Picture.blank(PixelLayout.grey(8), 8, 8)));
        assertThat(Clips.read(file)).hasSize(1);
        assertThat(folder.toFile().list()).containsExactly(name);
    }
}
