package dev.reelmend.media;

import static java.awt.image.BufferedImage.TYPE_BYTE_BINARY;
import static java.awt.image.BufferedImage.TYPE_BYTE_GRAY;
import static java.awt.image.BufferedImage.TYPE_BYTE_INDEXED;
import static java.awt.image.BufferedImage.TYPE_INT_ARGB;
import static java.awt.image.BufferedImage.TYPE_INT_RGB;
import static java.awt.image.BufferedImage.TYPE_USHORT_GRAY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.reelmend.Footage;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class MaskReaderTest {
    private static final Box FRAME = new Box(0, 0, 43, 30);
    private static final Mask STROKES = Mask.where(FRAME, (x, y) -> x == y || Math.hypot(x - 36, y - 9) < 7);

    @TempDir
    Path folder;

    private static Mask column(int at) {
        return Mask.where(FRAME, (x, y) -> x == at);
    }

    private static MaskReader open(Path path) throws IOException {
        return MaskReader.open(path, FRAME.width(), FRAME.height());
    }

    private static void assertNext(MaskReader reader, Mask expected) throws IOException {
        assertThat(reader.read().window(FRAME)).isEqualTo(expected.window(FRAME));
    }

    static Stream<Arguments> savedMasks() {
        return Stream.of(
                arguments("bits.png", TYPE_BYTE_BINARY, Stills.WHITE, Stills.BLACK),
                arguments("bits.tiff", TYPE_BYTE_BINARY, Stills.WHITE, Stills.BLACK),
                arguments("palette.png", TYPE_BYTE_INDEXED, Stills.WHITE, Stills.BLACK),
                arguments("palette.gif", TYPE_BYTE_INDEXED, Stills.WHITE, Stills.BLACK),
                arguments("deep.png", TYPE_USHORT_GRAY, Stills.WHITE, 0xFF404040),
                arguments("blue.bmp", TYPE_INT_RGB, 0xFF0000FF, Stills.BLACK),
                arguments("ringing.jpg", TYPE_BYTE_GRAY, Stills.WHITE, Stills.BLACK),
                arguments("ringing-rgb.jpg", TYPE_INT_RGB, Stills.WHITE, Stills.BLACK),
                arguments("opaque.png", TYPE_INT_ARGB, Stills.WHITE, Stills.BLACK),
                arguments("black-on-clear.png", TYPE_INT_ARGB, Stills.BLACK, 0x00FFFFFF),
                arguments("faint-on-clear.png", TYPE_INT_ARGB, 0x50FF0000, 0),
                arguments("100%d:.png", TYPE_BYTE_GRAY, Stills.WHITE, Stills.BLACK));
    }

    @ParameterizedTest
    @MethodSource("savedMasks")
    void pictureAsPeopleSaveItServesEveryFrame(String name, int type, int ink, int ground) throws IOException {
        try (MaskReader reader = open(Stills.paint(folder.resolve(name), STROKES, type, ink, ground))) {
            assertNext(reader, STROKES);
            assertNext(reader, STROKES);
        }
    }

    @Test
    void untouchedLayerIsEmpty() throws IOException {
        try (MaskReader reader = open(Stills.paint(folder.resolve("m.png"), STROKES, TYPE_INT_ARGB, 0xFFFFFF, 0))) {
            assertThat(reader.read().isEmpty()).isTrue();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "m%d.png"})
    void filesComeInTheOrderOfTheirNumbersAndLitterIsIgnored(String name) throws IOException {
        for (int number = 8; number <= 11; number++) {
            Stills.paint(folder.resolve("m" + number + ".png"), column(number));
        }
        for (String litter : new String[] {"._m8.png", "Thumbs.db", ".DS_Store", "notes.txt"}) {
            Files.writeString(folder.resolve(litter), "litter");
        }
        try (MaskReader reader = open(folder.resolve(name))) {
            assertNext(reader, column(8));
            reader.skipTo(2);
            assertNext(reader, column(10));
            assertNext(reader, column(11));
            assertThatIOException().isThrownBy(reader::read).withMessageContaining("none for frame 4");
        }
    }

    @Test
    void gapInTheNumbersIsNamed() throws IOException {
        Stills.paint(folder.resolve("0101.png"), STROKES);
        Stills.paint(folder.resolve("0103.png"), STROKES);
        assertThatIOException()
                .isThrownBy(() -> open(folder.resolve("%04d.png")))
                .withMessageContaining("0102.png is missing");
    }

    @Test
    void strayFileOfAnotherSizeFailsAtOnce() throws IOException {
        Stills.paint(folder.resolve("0.png"), STROKES);
        Stills.paint(folder.resolve("1.png"), new Mask(new Box(0, 0, 8, 9)));
        assertThatIOException().isThrownBy(() -> open(folder)).withMessageContaining("1.png is 8x9");
    }

    @Test
    void limitedRangeVideoGivesOneMaskAFrame() throws IOException {
        Path video = Clips.write(
                folder.resolve("m.mkv"),
                "yuv420p",
                Footage.film((x, y, frame) -> x == frame ? 235 : 16, 3, 2, Footage.YUV420, 43, 30));
        try (MaskReader reader = open(video)) {
            assertNext(reader, column(0));
            reader.skipTo(2);
            assertNext(reader, column(2));
            assertThatIOException().isThrownBy(reader::read).withMessageContaining("none for frame 3");
        }
    }
}
