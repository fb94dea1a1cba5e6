package dev.reelmend.correct;

import dev.reelmend.analysis.AnalysisSteps;
import dev.reelmend.graph.SharedSteps;
import dev.reelmend.graph.Step;
import dev.reelmend.picture.Box;
import java.util.List;

/** The steps on whole input frames that several corrections use. */
public final class SurveySteps {
    public final AnalysisSteps analysis;
    public final Step<Thumbnail> thumbnails;
    public final Step<FilmFrame> filmFrames;

    /** The part of each frame that shows the scene: its film frame, within any crop. */
    public final Step<Box> scenes;

    /** The measurements that corrections build on this survey. No edit or strength changes them. */
    public final SharedSteps shared = new SharedSteps();

    public SurveySteps(AnalysisSteps analysis, Box size, Box crop) {
        this.analysis = analysis;
        Step<Thumbnail> small = analysis.picture().map("thumbnail", Thumbnail::of);
        thumbnails = small;
        filmFrames = new Step<>(
                "film frame",
                Step.BufferRetention.NO_PLANE,
                List.of(small.here(), analysis.reducedLuma().here()),
                (inputs, frame) ->
                        FilmFrame.of(inputs.get(small, frame), inputs.get(analysis.reducedLuma(), frame), size));
        scenes = filmFrames.map(
                "film frame",
                found -> found.area().clippedTo(crop).area() > 0 ? found.area().clippedTo(crop) : crop);
    }
}
