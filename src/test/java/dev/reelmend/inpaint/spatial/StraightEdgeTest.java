package dev.reelmend.inpaint.spatial;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelmend.Footage;
import dev.reelmend.inpaint.InpaintRequest;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.preset.Preset;
import dev.reelmend.preset.PresetFile;
import dev.reelmend.preset.StepFactory;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A plain straight edge that crosses a hole 20 pixels wide. */
class StraightEdgeTest {
    private static final Box FRAME = new Box(0, 0, 320, 140);
    private static final Mask BAND = Mask.where(FRAME, (x, y) -> y >= 60 && y < 80);
    private static final Mask DISC = Mask.where(FRAME, (x, y) -> Math.hypot(x - 160, y - 70) < 10);

    /** The root mean square error in the hole, for a step of 130 levels. */
    private static double error(Preset preset, Mask hole, double degrees) {
        double angle = Math.toRadians(degrees);
        Picture clean = Footage.film(
                        (x, y, frame) -> 60
                                + 130
                                        * Math.max(
                                                0,
                                                Math.min(
                                                        1,
                                                        (y - 69.8) * Math.cos(angle) - (x - 160.2) * Math.sin(angle))),
                        1,
                        0,
                        PixelLayout.grey(8),
                        FRAME.width(),
                        FRAME.height())
                .get(0);
        Picture result = clean.copy();
        hole.forEach((x, y) -> result.plane(0).set(x, y, 255));
        StepFactory.method(preset).fill(InpaintRequest.still(result, hole), result);
        return Math.sqrt(Footage.squaredError(List.of(clean), List.of(result)) / hole.area());
    }

    @ParameterizedTest
    @ValueSource(doubles = {8, 17, 30, 45, 62, 90, 115, 160})
    void autoKeepsItStraightAndSharp(double degrees) {
        for (String preset : List.of("film", "subtitles")) {
            assertThat(error(PresetFile.load(preset), BAND, degrees)).isLessThan(3);
            assertThat(error(PresetFile.load(preset), DISC, degrees)).isLessThan(5);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {30, 45, 60})
    void coherenceFollowsTheHolesWidthUnlessItIsGivenValues(double degrees) {
        Preset coherence = PresetFile.load("film").with("method", "coherence");
        Preset given = coherence
                .with("coherence.radius", 5)
                .with("coherence.sharpness", 25)
                .with("coherence.smoothing", 1.4)
                .with("coherence.integration", 4);

        assertThat(error(coherence, BAND, degrees)).isLessThan(7).isLessThan(0.7 * error(given, BAND, degrees));
    }
}
