package dev.reelmend.measure.damage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelmend.Footage;
import dev.reelmend.media.Clips;
import dev.reelmend.media.MaskWriter;
import dev.reelmend.media.VideoTarget;
import dev.reelmend.media.file.MediaPath;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.Plane;
import dev.reelmend.pipeline.Progress;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DamageGeneratorTest {
    @TempDir
    Path folder;

    @Test
    void seedAloneDecidesTheDamage() {
        List<Picture> clean = Footage.film(Footage.landscape(1), 2);
        List<Picture> first = Footage.spoiled(clean, new DamageGenerator(1, 10, 2));
        assertThat(Footage.squaredError(first, Footage.spoiled(clean, new DamageGenerator(1, 10, 2))))
                .isZero();
        assertThat(Footage.squaredError(first, Footage.spoiled(clean, new DamageGenerator(2, 10, 2))))
                .isPositive();
    }

    @ParameterizedTest
    @EnumSource(Wear.class)
    void eachKindOfWearIsSeededAndStaysInItsMask(Wear wear) {
        List<Picture> clean = Footage.film(Footage.landscape(1), 8, 0, Footage.YUV420, 161, 121);
        DamageGenerator generator = new DamageGenerator(1, 0, 0, false, Map.of(wear, 8.0));
        List<Picture> worn = Footage.spoiled(clean, generator);

        assertThat(Footage.squaredError(worn, clean)).isPositive();
        for (int frame = clean.size() - 1; frame >= 0; frame--) {
            Picture again = clean.get(frame).copy();
            Footage.assertSameOutside(generator.spoil(again, frame), clean.get(frame), again);
            assertThat(Footage.squaredError(List.of(again), worn.subList(frame, frame + 1)))
                    .isZero();
        }
    }

    @Test
    void masksCoverAllThatChangedAndLittleElse() throws IOException {
        List<Picture> clean = Footage.film(Footage.landscape(1), 3, 2, Footage.YUV420, 161, 121);
        Path input = Clips.write(folder.resolve("clean.mkv"), "yuv420p", clean);
        Path output = folder.resolve("damaged.mkv");
        new DamageGenerator(1, 10, 2)
                .copy(
                        new MediaPath(input),
                        VideoTarget.of(new MediaPath(output), null),
                        folder.resolve("masks"),
                        false,
                        new Progress() {});
        List<Picture> damaged = Clips.read(output);
        assertThat(folder.resolve("masks").toFile().list())
                .containsExactlyInAnyOrder("0000000.png", "0000001.png", "0000002.png");
        for (int frame = 0; frame < 3; frame++) {
            Plane png = Clips.read(folder.resolve("masks").resolve(MaskWriter.name(frame)))
                    .get(0)
                    .plane(0);
            Mask truth = Mask.where(png.bounds(), (x, y) -> png.get(x, y) == 255);
            Plane before = clean.get(frame).plane(0);
            Plane after = damaged.get(frame).plane(0);
            Footage.assertSameOutside(truth, clean.get(frame), damaged.get(frame));
            assertThat(truth.count((x, y) -> before.get(x, y) != after.get(x, y)))
                    .isGreaterThan(truth.area() * 9 / 10);
        }
    }
}
