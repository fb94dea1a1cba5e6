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
 * <p>It works in four stages:
 *
 * <ol>
 *   <li>{@link LineFinder} finds each frame's near-vertical lines in the {@link RidgeScores} of its
 *       {@link RowBinnedLuma}.
 *   <li>{@link ScratchClassifier} keeps the lines that do not move like part of the scene.
 *   <li>A line that was not kept is still accepted if two nearby frames have a scratch at the same position.
 *   <li>{@link ScratchFit} models each scratch as a translucent layer, so that it can be removed.
 * </ol>
 *
 * <p>The plan is that of Newson, Almansa, Gousseau and Pérez, "Robust automatic line scratch detection in films"
 * (2014): detect lines in each frame with more evidence required in texture, then filter false detections over time.
 * Their a-contrario test is not computed here. Instead, contrast is normalised locally, and its sum along a line is
 * compared with a fixed threshold.
 */
public final class ScratchDetector implements Detector {
    /**
     * The settings.
     *
     * @param sensitivity 1 is the default, and higher values accept fainter lines
     * @param maxWidth in pixels at standard definition
     * @param maxSlant in degrees from vertical
     */
    public record Tuning(double sensitivity, double maxWidth, double maxSlant) {}

    /** One frame's lines, with the fine bins for measuring them and the coarse bins in which they were found. */
    private record FrameLines(RowBinnedLuma fine, RowBinnedLuma coarse, List<LineCandidate> lines) {}

    /** How many frames on each side may confirm a line. */
    private static final int VOTE_REACH = 4;

    private final Tuning tuning;

    public ScratchDetector(Tuning tuning) {
        this.tuning = tuning;
    }

    @Override
    public Step<List<Defect>> step(AnalysisSteps analysis, Step<List<Defect>> earlier) {
        Step<Plane> luma = analysis.luma();
        Step<FrameLines> frameLines =
                new Step<>("lines", Step.BufferRetention.OWN_PLANES, List.of(luma.here()), (inputs, frame) -> {
                    RowBinnedLuma fine = RowBinnedLuma.fine(inputs.get(luma, frame), inputs.allocator());
                    RowBinnedLuma coarse = fine.coarse(inputs.allocator());
                    return new FrameLines(fine, coarse, LineFinder.find(coarse, tuning, inputs.allocator()));
                });
        Step<List<LineCandidate>> accepted = new Step<>(
                "suspect lines",
                Step.BufferRetention.NO_PLANE,
                List.of(
                        frameLines.within(TemporalWindow.REACH),
                        analysis.window().here()),
                (inputs, frame) -> classify(inputs.get(analysis.window(), frame), inputs, frame, frameLines));
        return new Step<>(
                "scratches",
                Step.BufferRetention.NO_PLANE,
                List.of(
                        accepted.within(VOTE_REACH),
                        frameLines.here(),
                        analysis.picture().here()),
                (inputs, frame) -> {
                    FrameLines found = inputs.get(frameLines, frame);
                    List<LineCandidate> lines = found.lines().stream()
                            .filter(line -> isConfirmed(line, found.coarse(), inputs, frame, accepted))
                            .toList();
                    return measure(
                            lines,
                            found.coarse().rowsPerBin(),
                            found.fine(),
                            inputs.get(analysis.picture(), frame),
                            inputs.allocator());
                });
    }

    /** Fits each line after removing the earlier ones near it, so that no scratch is repaired twice. */
    private List<Defect> measure(
            List<LineCandidate> lines,
            int coarseRowsPerBin,
            RowBinnedLuma original,
            Picture picture,
            PlaneAllocator owner) {
        List<Defect> defects = new ArrayList<>();
        RowBinnedLuma fine = original;
        for (int i = 0; i < lines.size(); i++) {
            LineCandidate line = lines.get(i);

            TranslucentLayer layer = ScratchFit.of(line, coarseRowsPerBin, fine, tuning.maxWidth(), picture)
                    .orElse(null);
            Mask shape = layer == null ? Mask.NONE : layer.shape();
            if (layer != null && !shape.isEmpty()) {
                defects.add(new Defect(Defect.Kind.SCRATCH, shape, Defect.confidenceOf(line.evidence()), layer));
                if (lines.subList(i + 1, lines.size()).stream().anyMatch(line::comesNear)) {
                    fine = fine.means() == original.means()
                            ? new RowBinnedLuma(original.means().copy(owner), original.rowsPerBin(), original.scale())
                            : fine;
                    layer.liftFromLuma(fine.means(), 0, Integer.numberOfTrailingZeros(fine.rowsPerBin()));
                }
            }
        }
        return defects;
    }

    private List<LineCandidate> classify(
            TemporalWindow window, StepInputs inputs, int frame, Step<FrameLines> frameLines) {
        FrameLines found = inputs.get(frameLines, frame);
        List<ScratchClassifier.ReferenceLines> references = new ArrayList<>();
        for (ReferenceFrame reference : window.references()) {
            FrameLines other = inputs.get(frameLines, reference.frame());
            references.add(new ScratchClassifier.ReferenceLines(reference, other.coarse(), other.lines()));
        }
        ScratchClassifier classifier = new ScratchClassifier(found.coarse(), found.lines(), references);
        return found.lines().stream().filter(classifier::isScratch).toList();
    }

    /** A line is a scratch if it was accepted in this frame, or if two nearby frames have one at the same position. */
    private static boolean isConfirmed(
            LineCandidate line,
            RowBinnedLuma binned,
            StepInputs inputs,
            int frame,
            Step<List<LineCandidate>> accepted) {
        if (inputs.get(accepted, frame).contains(line)) {
            return true;
        }
        int votes = 0;
        for (int other = frame - VOTE_REACH; other <= frame + VOTE_REACH; other++) {
            float maxDrift = ScratchClassifier.maxDrift(binned, other - frame);
            if (inputs.has(other)
                    && inputs.get(accepted, other).stream()
                            .anyMatch(each ->
                                    Math.abs(line.offsetTo(each)) <= maxDrift && line.isParallelTo(each, maxDrift))) {
                votes++;
            }
        }
        return votes >= 2;
    }
}
