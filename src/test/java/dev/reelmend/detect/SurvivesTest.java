package dev.reelmend.detect;

import static dev.reelmend.Footage.disc;
import static dev.reelmend.Footage.line;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reelmend.Footage;
import dev.reelmend.Footage.Shot;
import dev.reelmend.graph.InMemoryRun;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.Plane;
import dev.reelmend.picture.PositionalRandom;
import dev.reelmend.preset.PresetFile;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Things in the scene that look like damage, and that the default preset must leave. */
@Tag("slow")
class SurvivesTest {
    private static final Shot STILL = Footage.landscape(1);
    private static final Shot PAN = STILL.panned(2.4, 0.7);
    private static final int FRAMES = 9;

    private static Shot weaving(Shot scene) {
        return (x, y, frame) -> scene.at(x + 0.7 * Math.sin(frame * 2.1), y + 0.5 * Math.cos(frame * 1.3), frame);
    }

    /** One thing in each cell of a grid, at a place of its own, all moving alike. */
    private static Shot scattered(int cell, double dx, double dy, Shot thing) {
        return (x, y, frame) -> {
            double u = x - dx * frame;
            double v = y - dy * frame;
            int column = (int) Math.floor(u / cell);
            int row = (int) Math.floor(v / cell);
            return thing.at(
                    u - cell * (column + 0.5 + 0.2 * Math.tanh(PositionalRandom.normal(1, column, row))),
                    v - cell * (row + 0.5 + 0.2 * Math.tanh(PositionalRandom.normal(2, column, row))),
                    frame + column + 2 * row);
        };
    }

    static Stream<Named<Shot>> scenes() {
        Shot panelling = STILL.under((x, y, frame) -> 0.5 * line((x + 900) % 14 - 7, 2), 30);
        Shot door = STILL.under((x, y, frame) -> 2.5 - Math.abs(Math.abs(x - 160) - 45), 220);
        Shot railing = STILL.under((x, y, frame) -> y > 130 ? line((x + 900) % 23 - 11, 2.5) : 0, 20);
        Shot rope =
                STILL.under((x, y, frame) -> line(x - 150 - 0.04 * y - 1.5 * Math.sin(frame * 0.7) * y / 240, 2), 25);
        Shot letters = (x, y, frame) -> Math.abs(x - 161) < 104.5
                ? Math.min(40 - Math.abs(y - 120), 1) * 1.5 * line((x + 900) % 11 - 5, 2.5)
                : 0;
        Shot black = (x, y, frame) -> 20;
        return Stream.of(
                Named.of("panelling, locked off", weaving(panelling)),
                Named.of("panelling in a pan", panelling.panned(2.4, 0)),
                Named.of("door frame, locked off", weaving(door)),
                Named.of("railing in a pan", railing.panned(3.3, 0.4)),
                Named.of("swaying rope", weaving(rope)),
                Named.of(
                        "birds beating their wings",
                        STILL.under(
                                scattered(
                                        110,
                                        7,
                                        -2,
                                        (x, y, frame) -> Math.abs(x) < 6
                                                ? line(y + 0.5 * Math.sin(frame * 0.9) * Math.abs(x), 2.5)
                                                : 0),
                                25)),
                Named.of(
                        "fast, blurred ball",
                        PAN.under(
                                (x, y, frame) -> disc(Math.max(0, Math.abs(x + 60 - 55 * frame) - 9), y - 100, 3),
                                240)),
                Named.of(
                        "glint that swells and fades",
                        PAN.under(
                                (x, y, frame) -> disc(x - 150 + 2.4 * frame, y - 100 + 0.7 * frame, 2.5)
                                        * line(frame - 4, 2.5)
                                        / 3,
                                250)),
                Named.of("snow", STILL.under(scattered(36, 3, 9, (x, y, frame) -> disc(x, y, 1.8)), 240)),
                Named.of("hail", STILL.under(scattered(40, -6, 27, (x, y, frame) -> disc(x, y / 2, 1.5)), 240)),
                Named.of(
                        "flash frame",
                        (x, y, frame) -> frame == 4 ? 120 + 0.65 * PAN.at(x, y, frame) : PAN.at(x, y, frame)),
                Named.of("fade", (x, y, frame) -> 16 + (PAN.at(x, y, frame) - 16) * (1 - frame / 8.0)),
                Named.of(
                        "dissolve",
                        (x, y, frame) -> PAN.at(x, y, frame) * (1 - frame / 8.0)
                                + Footage.landscape(8).at(x, y, frame) * frame / 8),
                Named.of("title card", weaving(black.under(letters, 230))));
    }

    /** There are about 280 drops. One that the frame's edge cuts off occasionally has no match in another frame. */
    @Test
    void nearlyEveryRaindropStays() {
        Shot rain = STILL.under(scattered(50, 0, 31, (x, y, frame) -> 0.4 * line(x, 1.5) * line(y, 16)), 240);
        assertThat(InMemoryRun.repair(PresetFile.load("film"), Footage.film(rain, FRAMES)).stream()
                        .flatMap(result -> result.defects().stream()))
                .hasSizeLessThan(4);
    }

    @ParameterizedTest
    @MethodSource("scenes")
    void noPixelMovesByTenLevels(Shot scene) {
        List<Picture> frames = Footage.film(scene, FRAMES);
        List<Picture> restored = InMemoryRun.restore(frames);
        for (int frame = 0; frame < FRAMES; frame++) {
            Plane before = frames.get(frame).plane(0);
            Plane after = restored.get(frame).plane(0);
            assertThat(Mask.where(before.bounds(), (x, y) -> Math.abs(before.get(x, y) - after.get(x, y)) > 10)
                            .area())
                    .as("pixels changed in frame %d", frame)
                    .isZero();
        }
    }
}
