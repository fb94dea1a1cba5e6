package dev.reelmend.correct.weave;

import dev.reelmend.analysis.AnalysisSteps;
import dev.reelmend.analysis.Transition;
import dev.reelmend.correct.Adjustment;
import dev.reelmend.correct.CorrectedPicture;
import dev.reelmend.correct.Shot;
import dev.reelmend.correct.SurveySteps;
import dev.reelmend.graph.Step;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.FieldParity;
import dev.reelmend.picture.Picture;
import java.util.ArrayList;
import java.util.List;

/** Builds the steps that steady the picture. The motion is measured on the input, and the pictures are resampled once, at the end. */
public final class WeaveCorrection {
    /** Frames ahead must be held in memory, and those behind need not. */
    private static final Shot.Reach PATH = new Shot.Reach(60, 28);

    private static final Shot.Reach BORDER = new Shot.Reach(3, 3);

    /** How far a frame is out of place, and the part of it that is moved. */
    private record Placement(Displacement offset, Box area) {}

    private WeaveCorrection() {}

    /** Both fields of a frame are moved alike, but each is resampled alone. */
    public static Step<CorrectedPicture> of(
            SurveySteps survey, Box size, List<FieldParity> fields, Step<CorrectedPicture> pictures) {
        Step<Transition> transitions = survey.analysis.transition();
        Step<FilmMotion> motions = survey.shared.get(List.of("weave motion"), () -> motions(survey, size));
        Step<Placement> placements = survey.shared.get(
                List.of("weave path"),
                () -> new Step<>(
                        "weave path",
                        Step.BufferRetention.NO_PLANE,
                        List.of(PATH.of(transitions), PATH.of(motions)),
                        (inputs, frame) -> {
                            Shot reel = Shot.acrossCuts(inputs, transitions, frame, PATH);
                            Shot shot = reel.unbroken(i -> inputs.get(transitions, reel.frames()[i]) == Transition.CUT
                                    || !inputs.get(motions, reel.frames()[i])
                                            .scene()
                                            .isKnown());
                            WeavePath path = new WeavePath(shot, shot.results(inputs, motions), size);
                            return new Placement(
                                    path.offset(new WeavePath(reel, reel.results(inputs, motions), size)),
                                    path.movingArea());
                        }));
        return new Step<>(
                "weave",
                Step.BufferRetention.OWN_PLANES,
                List.of(placements.here(), BORDER.of(transitions), BORDER.of(motions), BORDER.of(pictures)),
                (inputs, frame) -> {
                    Placement placement = inputs.get(placements, frame);
                    Displacement offset = placement.offset;
                    CorrectedPicture own = inputs.get(pictures, frame);
                    Displacement motion = inputs.get(transitions, frame) == Transition.CUT
                            ? Displacement.NONE
                            : inputs.get(motions, frame).scene().motion();
                    Adjustment adjustment = Adjustment.ofWeave(motion.dx(), motion.dy(), offset.dx(), offset.dy());
                    if (offset.dx() == 0 && offset.dy() == 0 && offset.turn() == 0) {
                        return own.then(own.picture().copy(inputs.allocator()), adjustment);
                    }
                    Shot shot = Shot.around(inputs, transitions, frame, BORDER);
                    List<FrameWarp.View> views = views(
                            own.picture(),
                            offset,
                            shot.own(),
                            shot.results(inputs, pictures),
                            shot.results(inputs, motions));
                    Picture moved = FieldParity.eachOf(
                            fields,
                            field -> new FrameWarp(size, placement.area, field)
                                    .apply(
                                            views.stream()
                                                    .map(view ->
                                                            new FrameWarp.View(field.of(view.picture()), view.offset()))
                                                    .toList(),
                                            inputs.allocator()));
                    return own.then(moved, adjustment);
                });
    }

    private static Step<FilmMotion> motions(SurveySteps survey, Box size) {
        AnalysisSteps analysis = survey.analysis;
        DominantMotion unknown = DominantMotion.of(List.of(), 1, false);
        return new Step<>(
                "weave motion",
                Step.BufferRetention.NO_PLANE,
                List.of(
                        new Step.Dependency(analysis.reducedLuma(), 1, 0),
                        analysis.flows().here(),
                        new Step.Dependency(survey.filmFrames, 1, 0)),
                (inputs, frame) -> inputs.get(analysis.flows(), frame)
                        .map(flows -> FilmMotion.of(
                                inputs.get(analysis.reducedLuma(), frame - 1),
                                inputs.get(analysis.reducedLuma(), frame),
                                flows.backward().smooth(),
                                inputs.get(survey.filmFrames, frame - 1),
                                inputs.get(survey.filmFrames, frame),
                                size))
                        .orElseGet(() -> new FilmMotion(unknown, unknown, inputs.get(survey.filmFrames, frame))));
    }

    /** The frame itself and then its neighbours, the nearest first. */
    private static List<FrameWarp.View> views(
            Picture picture, Displacement offset, int own, List<CorrectedPicture> pictures, List<FilmMotion> motions) {
        List<FrameWarp.View> views = new ArrayList<>(List.of(new FrameWarp.View(picture, offset)));
        Displacement before = offset;
        Displacement after = offset;
        for (int distance = 1; distance < pictures.size(); distance++) {
            if (own - distance >= 0) {
                before = before.plus(motions.get(own - distance + 1).scene().motion(), -1);
                views.add(new FrameWarp.View(pictures.get(own - distance).picture(), before));
            }
            if (own + distance < pictures.size()) {
                after = after.plus(motions.get(own + distance).scene().motion(), 1);
                views.add(new FrameWarp.View(pictures.get(own + distance).picture(), after));
            }
        }
        return views;
    }
}
