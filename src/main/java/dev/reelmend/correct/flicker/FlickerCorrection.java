package dev.reelmend.correct.flicker;

import dev.reelmend.analysis.AnalysisSteps;
import dev.reelmend.correct.Adjustment;
import dev.reelmend.correct.CorrectedPicture;
import dev.reelmend.correct.Shot;
import dev.reelmend.correct.SurveySteps;
import dev.reelmend.graph.Step;
import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Picture;
import java.util.List;
import java.util.stream.IntStream;

/** Builds the steps that even out brightness and colour along each shot. */
public final class FlickerCorrection {
    private static final Shot.Reach PATH = new Shot.Reach(36, 24);

    /** The brightness that the report plots is measured on about so many rows. */
    private static final int BRIGHTNESS_ROWS = 48;

    private FlickerCorrection() {}

    /** Takes the level of black in 8-bit levels. */
    public static Step<CorrectedPicture> of(
            SurveySteps survey, int planes, float black, Step<CorrectedPicture> pictures) {
        AnalysisSteps analysis = survey.analysis;
        Step<List<LightMeasurement>> measured = survey.shared.get(
                List.of("flicker measurement"),
                () -> new Step<>(
                        "flicker measurement",
                        Step.BufferRetention.NO_PLANE,
                        List.of(
                                new Step.Dependency(survey.thumbnails, 1, 0),
                                analysis.flows().here(),
                                survey.scenes.here()),
                        (inputs, frame) -> IntStream.range(0, planes)
                                .mapToObj(plane -> inputs.get(analysis.flows(), frame)
                                        .map(flows -> LightMeasurement.of(
                                                inputs.get(survey.thumbnails, frame - 1),
                                                inputs.get(survey.thumbnails, frame),
                                                plane,
                                                flows.backward().smooth(),
                                                inputs.get(survey.scenes, frame),
                                                black))
                                        .orElseGet(LightMeasurement::none))
                                .toList()));
        Step<List<LightChange>> flicker = survey.shared.get(
                List.of("flicker path"),
                () -> new Step<>(
                        "flicker path",
                        Step.BufferRetention.NO_PLANE,
                        List.of(PATH.of(analysis.transition()), PATH.of(measured)),
                        (inputs, frame) -> {
                            Shot whole = Shot.around(inputs, analysis.transition(), frame, PATH);
                            Shot shot = FlickerPath.withoutSteps(whole, ofPlane(whole.results(inputs, measured), 0));
                            return IntStream.range(0, planes)
                                    .mapToObj(plane ->
                                            FlickerPath.flicker(shot, ofPlane(shot.results(inputs, measured), plane)))
                                    .toList();
                        }));
        return new Step<>(
                "flicker",
                Step.BufferRetention.OWN_PLANES,
                List.of(pictures.here(), flicker.here(), survey.scenes.here()),
                (inputs, frame) -> {
                    CorrectedPicture own = inputs.get(pictures, frame);
                    Picture result = own.picture().withColourUnfilled(inputs.allocator());
                    for (int plane = 0; plane < planes; plane++) {
                        FlickerRemoval.apply(
                                inputs.get(flicker, frame).get(plane),
                                own.picture(),
                                plane,
                                black,
                                result.plane(plane));
                    }
                    float before = brightness(own.picture(), inputs.get(survey.scenes, frame));
                    return own.then(
                            result,
                            Adjustment.ofFlicker(
                                    before, brightness(result, inputs.get(survey.scenes, frame)) - before));
                });
    }

    private static List<LightMeasurement> ofPlane(List<List<LightMeasurement>> frames, int plane) {
        return frames.stream().map(planes -> planes.get(plane)).toList();
    }

    /** The mean of some rows, spread evenly. */
    private static float brightness(Picture picture, Box scene) {
        int step = 1 + scene.height() / BRIGHTNESS_ROWS;
        double sum = 0;
        int count = 0;
        for (int y = scene.y() + step / 2; y < scene.bottom(); y += step, count += scene.width()) {
            for (float level : AnalysisLuma.levelsIn(picture, new Box(scene.x(), y, scene.width(), 1))) {
                sum += level;
            }
        }
        return (float) (sum / count);
    }
}
