package dev.reelmend.correct.fade;

import dev.reelmend.analysis.Transition;
import dev.reelmend.correct.Adjustment;
import dev.reelmend.correct.CorrectedPicture;
import dev.reelmend.correct.Shot;
import dev.reelmend.correct.SurveySteps;
import dev.reelmend.graph.Step;
import dev.reelmend.picture.ColourSpace;
import dev.reelmend.picture.FieldParity;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Builds the steps that bring back faded dyes. The curves come from some seconds of the shot, so they change too slowly to be seen. */
public final class FadeCorrection {
    private static final Shot.Reach REACH = new Shot.Reach(120, 24);

    private FadeCorrection() {}

    /** Takes pictures with three colour planes. Each field's chroma belongs to its own rows, so they are converted apart. */
    public static Step<CorrectedPicture> of(
            SurveySteps survey,
            PixelLayout layout,
            ColourSpace colours,
            List<FieldParity> fields,
            double strength,
            Step<CorrectedPicture> pictures) {
        RgbConversion ofThumbnails = new RgbConversion(layout, colours, 1f / layout.greyLevel());
        Step<Transition> transitions = survey.analysis.transition();
        Step<Optional<DyeStatistics>> measured = survey.shared.get(
                List.of("fade measurement"),
                () -> new Step<>(
                        "fade measurement",
                        Step.BufferRetention.NO_PLANE,
                        List.of(survey.thumbnails.here(), survey.scenes.here()),
                        (inputs, frame) -> DyeStatistics.of(
                                inputs.get(survey.thumbnails, frame), inputs.get(survey.scenes, frame), ofThumbnails)));
        return new Step<>(
                "fade", List.of(pictures.here(), REACH.of(transitions), REACH.of(measured)), (inputs, frame) -> {
                    Shot shot = Shot.around(inputs, transitions, frame, REACH);
                    DyeLoss loss = loss(shot, shot.results(inputs, measured), strength);
                    CorrectedPicture own = inputs.get(pictures, frame);
                    float most = (float) Arrays.stream(loss.factors()).max().orElseThrow() - 1;
                    if (most == 0) {
                        return own;
                    }
                    DyeCurves curves = new DyeCurves(loss, new RgbConversion(layout, colours, 1));
                    return own.then(
                            FieldParity.eachOf(fields, field -> {
                                Picture part = field.of(own.picture());
                                Picture result = part.copy(inputs.allocator());
                                curves.apply(part, result);
                                return result;
                            }),
                            Adjustment.ofFade(most));
                });
    }

    private static DyeLoss loss(Shot shot, List<Optional<DyeStatistics>> frames, double strength) {
        int[] known = IntStream.range(0, frames.size())
                .filter(i -> frames.get(i).isPresent())
                .toArray();
        List<DyeStatistics> statistics =
                frames.stream().flatMap(Optional::stream).toList();
        double[] weights = IntStream.range(0, known.length)
                .mapToDouble(i -> shot.weights()[known[i]] * statistics.get(i).worth())
                .toArray();
        return known.length == 0 ? DyeLoss.NONE : DyeLoss.of(DyeStatistics.meanOf(statistics, weights), strength);
    }
}
