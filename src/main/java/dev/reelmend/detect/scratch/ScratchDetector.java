package dev.reelmend.detect.scratch;

import dev.reelmend.analysis.AnalysisSteps;
import dev.reelmend.analysis.ReferenceFrame;
import dev.reelmend.analysis.TemporalWindow;
import dev.reelmend.defect.Defect;
import dev.reelmend.defect.TranslucentLayer;
import dev.reelmend.detect.Detector;
import dev.reelmend.graph.Step;
import dev.reelmend.graph.StepInputs;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.Plane;
import dev.reelmend.picture.PlaneAllocator;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds scratches that run along the film.
 *
 * <p>Four steps: find each frame's near-vertical lines; keep those that do not behave like part of the scene; let
 * the frames around confirm or overrule that; measure what is left, so that it can be taken off again.
 */
public final class ScratchDetector implements Detector {
    /**
     * The settings.
     *
     * @param maxWidth in pixels at standard definition
     * @param maxSlant in degrees
     */
    public record Tuning(double sensitivity, double maxWidth, double maxSlant) {}

    /** One frame's lines, and the bands they were found in. */
    private record FrameLines(RowBinnedLuma fine, RowBinnedLuma bands, List<LineCandidate> lines) {}

    /** How many frames to each side may vouch for a line. */
    private static final int VOTE_REACH = 4;

    private final Tuning tuning;

    public ScratchDetector(Tuning tuning) {
        this.tuning = tuning;
    }

    @Override
    public Step<List<Defect>> step(AnalysisSteps analysis, Step<List<Defect>> earlier) {
        Step<Plane> luma = analysis.luma();
        Step<FrameLines> surveys =
                new Step<>("lines", Step.BufferRetention.OWN_PLANES, List.of(luma.here()), (inputs, frame) -> {
                    RowBinnedLuma fine = RowBinnedLuma.fine(inputs.get(luma, frame), inputs.allocator());
                    RowBinnedLuma bands = fine.coarse(inputs.allocator());
                    return new FrameLines(fine, bands, LineFinder.find(bands, tuning, inputs.allocator()));
                });
        Step<List<LineCandidate>> suspects = new Step<>(
                "suspect lines",
                Step.BufferRetention.NO_PLANE,
                List.of(surveys.within(TemporalWindow.REACH), analysis.window().here()),
                (inputs, frame) -> suspects(inputs.get(analysis.window(), frame), inputs, frame, surveys));
        return new Step<>(
                "scratches",
                Step.BufferRetention.NO_PLANE,
                List.of(
                        suspects.within(VOTE_REACH),
                        surveys.here(),
                        analysis.picture().here()),
                (inputs, frame) -> {
                    FrameLines survey = inputs.get(surveys, frame);
                    List<LineCandidate> lines = survey.lines().stream()
                            .filter(line -> isConfirmed(line, survey.bands(), inputs, frame, suspects))
                            .toList();
                    return measure(
                            lines,
                            survey.bands().rows(),
                            survey.fine(),
                            inputs.get(analysis.picture(), frame),
                            inputs.allocator());
                });
    }

    /** Measures each line with those near it taken off, so that none is repaired twice. */
    private List<Defect> measure(
            List<LineCandidate> lines, int bandRows, RowBinnedLuma whole, Picture picture, PlaneAllocator owner) {
        List<Defect> defects = new ArrayList<>();
        RowBinnedLuma fine = whole;
        for (int i = 0; i < lines.size(); i++) {
            LineCandidate line = lines.get(i);

            TranslucentLayer layer = ScratchFit.of(line, bandRows, fine, tuning.maxWidth(), picture)
                    .orElse(null);
            Mask shape = layer == null ? Mask.NONE : layer.shape();
            if (layer != null && !shape.isEmpty()) {
                defects.add(new Defect(Defect.Kind.SCRATCH, shape, Defect.confidenceOf(line.evidence()), layer));
                if (lines.subList(i + 1, lines.size()).stream().anyMatch(line::comesNear)) {
                    fine = fine.means() == whole.means()
                            ? new RowBinnedLuma(whole.means().copy(owner), whole.rows(), whole.scale())
                            : fine;
                    layer.liftFromLuma(fine.means(), 0, Integer.numberOfTrailingZeros(fine.rows()));
                }
            }
        }
        return defects;
    }

    private List<LineCandidate> suspects(
            TemporalWindow window, StepInputs inputs, int frame, Step<FrameLines> surveys) {
        FrameLines survey = inputs.get(surveys, frame);
        List<ScratchClassifier.ReferenceLines> witnesses = new ArrayList<>();
        for (ReferenceFrame neighbour : window.references()) {
            FrameLines other = inputs.get(surveys, neighbour.frame());
            witnesses.add(new ScratchClassifier.ReferenceLines(neighbour, other.bands(), other.lines()));
        }
        ScratchClassifier judge = new ScratchClassifier(survey.bands(), survey.lines(), witnesses);
        return survey.lines().stream().filter(judge::isScratch).toList();
    }

    /** A line is a scratch if this frame says so, or if two frames nearby have one at the same place on the film. */
    private static boolean isConfirmed(
            LineCandidate line, RowBinnedLuma bands, StepInputs inputs, int frame, Step<List<LineCandidate>> suspects) {
        if (inputs.get(suspects, frame).contains(line)) {
            return true;
        }
        int votes = 0;
        for (int other = frame - VOTE_REACH; other <= frame + VOTE_REACH; other++) {
            float wander = ScratchClassifier.wander(bands, other - frame);
            if (inputs.has(other)
                    && inputs.get(suspects, other).stream()
                            .anyMatch(
                                    each -> Math.abs(line.offsetTo(each)) <= wander && line.runsAlong(each, wander))) {
                votes++;
            }
        }
        return votes >= 2;
    }
}
