package dev.reelmend.correct;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelmend.Footage;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Picture;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class WeaveTest {
    private static final Footage.Shot STILL = Footage.landscape(1);
    private static final Box WHOLE = new Box(0, 0, 240, 160);
    private static final int FRAMES = 36;

    @TempDir
    Path folder;

    private List<Picture> corrected(List<Picture> frames, String... settings) throws IOException {
        return Reels.corrected(folder, "gray", frames, "weave", settings);
    }

    private void assertSteadied(Footage.Shot intended, Footage.Shot scanned, Box where) throws IOException {
        List<Picture> answer = Reels.film(intended, FRAMES, 0);
        List<Picture> shaken = Reels.film(scanned, FRAMES, 0);
        assertThat(Reels.difference(corrected(shaken), answer, where))
                .isLessThan(0.35 * Reels.difference(shaken, answer, where));
    }

    static Stream<Named<Footage.Shot>> intentions() {
        return Stream.of(
                Named.of("a still camera", STILL),
                Named.of("a pan that gathers speed", (x, y, frame) -> STILL.at(x + 0.05 * frame * frame, y, frame)),
                Named.of(
                        "a zoom",
                        (x, y, frame) ->
                                STILL.at((x - 120) / (1 + 0.005 * frame), (y - 80) / (1 + 0.005 * frame), frame)),
                Named.of("a walker", (x, y, frame) -> {
                    double share = Math.max(0, Math.min(1, (35 - Math.abs(x - 40 - 4 * frame)) / 4));
                    return share * Footage.landscape(5).at(x - 4 * frame, y + 3 * Math.sin(frame), 0)
                            + (1 - share) * STILL.at(x, y, frame);
                }));
    }

    @ParameterizedTest
    @MethodSource("intentions")
    void weaveGoesAndTheRestSurvives(Footage.Shot intended) throws IOException {
        assertSteadied(intended, Reels.woven(intended), WHOLE);
    }

    @Test
    void jumpAtASpliceGoesAndItsBorderComesFromOtherFrames() throws IOException {
        List<Picture> answer = Reels.film(STILL, FRAMES, 1);

        List<Picture> result =
                corrected(Reels.film((x, y, frame) -> STILL.at(x, y + (frame == 15 ? 7 : 0), frame), FRAMES, 1));

        assertThat(Reels.difference(result.subList(15, 16), answer.subList(15, 16), new Box(0, 0, 240, 7)))
                .isLessThan(2);
        assertThat(Reels.difference(result, answer, WHOLE)).isLessThan(0.5);
    }

    @Test
    void perforationIsLockedAndTheCamerasShakeStays() throws IOException {
        Footage.Shot scan = Reels.overscanned(
                (x, y, frame) -> STILL.at(x + 2 * Reels.random(5, frame), y + 2 * Reels.random(6, frame), frame));

        assertSteadied(scan, Reels.woven(scan), WHOLE);
    }

    @Test
    void barsThatWereAddedLaterStayStill() throws IOException {
        Footage.Shot bars = (x, y, frame) -> Math.abs(x - 119.5) > 88 ? 1 : 0;

        assertSteadied(STILL.under(bars, 0), Reels.woven(STILL).under(bars, 0), new Box(24, 8, 16, 144));
    }

    @Test
    void swayOfAHandHeldCameraIsLeftNearlyAlone() throws IOException {
        List<Picture> frames = Reels.film(
                (x, y, frame) -> STILL.at(x + 4 * Math.sin(frame / 2.5), y + 3 * Math.cos(frame / 3.1), frame),
                FRAMES,
                1);

        assertThat(Reels.difference(corrected(frames), frames, WHOLE)).isLessThan(0.3);
    }

    @Test
    void grainKeepsItsStrength() throws IOException {
        List<Picture> result = corrected(Reels.film(Reels.woven(STILL), FRAMES, 6));

        double kept = Reels.difference(result.subList(0, 30), result.subList(1, 31), WHOLE.grown(-8)) / Math.sqrt(2);
        assertThat(kept).isBetween(5.6, 6.4);
    }
}
