package dev.reelmend.media;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reelmend.Footage;
import dev.reelmend.Fuzz;
import dev.reelmend.media.file.Sequence;
import dev.reelmend.media.tags.DpxRaster;
import dev.reelmend.media.tags.StillKind;
import dev.reelmend.media.tags.StillTags;
import dev.reelmend.picture.Orientation;
import dev.reelmend.picture.Picture;
import dev.reelmend.pipeline.Restoration;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ParserFuzzTest {
    @TempDir
    Path folder;

    private static Picture noise(String pixelFormat) throws IOException {
        return Footage.random(Clips.format(pixelFormat, 1, 1).layout(), 5, 4, new Random(1));
    }

    @ParameterizedTest
    @EnumSource(StillKind.class)
    void tagsOfAnyFileAreReadAndWrittenAgain(StillKind kind) throws IOException {
        Path file = folder.resolve("out." + kind);
        Restoration.of(Stills.write(folder.resolve("in.png"), "rgb24", noise("rgb24")), file)
                .run();
        byte[] plain = Files.readAllBytes(file);
        StillTags tags = new StillTags();
        tags.orientation = Orientation.CLOCKWISE;
        tags.profile = new byte[40];
        tags.densityX = 300;
        tags.densityY = 300;
        assertThat(StillTags.of(kind, ByteBuffer.wrap(tags.addedTo(plain.clone(), kind, false))).orientation)
                .as("the intact file's orientation, which EXR does not store")
                .isEqualTo(kind == StillKind.EXR ? Orientation.UPRIGHT : Orientation.CLOCKWISE);
        Fuzz.run(
                tags.addedTo(plain.clone(), kind, false),
                4000,
                input -> StillTags.of(kind, ByteBuffer.wrap(input)).addedTo(plain.clone(), kind, false));
    }

    @ParameterizedTest
    @ValueSource(strings = {"gbrp10be", "gbrp12le", "rgb48be"})
    void dpxIsPatchedOrRefused(String pixelFormat) throws IOException {
        Picture picture = noise(pixelFormat);
        byte[] valid = Files.readAllBytes(Stills.write(folder.resolve("in.dpx"), pixelFormat, picture));
        assertThat(DpxRaster.of(ByteBuffer.wrap(valid.clone()), picture))
                .as("the intact file is recognised")
                .hasValueSatisfying(raster -> assertThat(raster.patch(picture, Picture.blank(picture.layout(), 5, 4)))
                        .isTrue());
        Fuzz.run(
                valid,
                9000,
                input -> DpxRaster.of(ByteBuffer.wrap(input.clone()), picture)
                        .ifPresent(raster -> raster.patch(picture, Picture.blank(picture.layout(), 5, 4))));
    }

    @ParameterizedTest
    @ValueSource(strings = {"in.mkv", "in.y4m", "in.mov"})
    void videoIsReadOrRefused(String name) throws IOException {
        Path file = Clips.write(folder.resolve(name), "yuv420p", Collections.nCopies(3, noise("yuv420p")));
        Fuzz.run(Files.readAllBytes(file), 200, input -> Clips.read(Files.write(file, input)));
    }

    @Test
    void namesAndRatesAreTakenOrRefused() throws IOException {
        Fuzz.text("24000/1001", 2000, Rational::parseRate);
        Fuzz.text("23.976", 2000, Rational::parseRate);
        Files.writeString(folder.resolve("f_0001.png"), "x");
        for (String name : List.of("f_%04d.png", "f?*.png")) {
            Fuzz.run(
                    name.getBytes(UTF_8),
                    1000,
                    input -> Sequence.of(folder.resolve(new String(input, UTF_8).replaceAll("[\0/]", ""))));
        }
    }
}
