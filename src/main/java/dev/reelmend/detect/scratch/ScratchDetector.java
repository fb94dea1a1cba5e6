package dev.reelmend.detect.scratch;

import dev.reelmend.analysis.AnalysisSteps;
import dev.reelmend.analysis.ReferenceFrame;
import dev.reelmend.analysis.TemporalWindow;
import dev.reelmend.defect.Defect;
import dev.reelmend.defect.TranslucentLayer;
import dev.reelmend.defect.Verdict;
import dev.reelmend.detect.ExplainingDetector;
import dev.reelmend.graph.Step;
import dev.reelmend.graph.StepInputs;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.Plane;
import dev.reelmend.picture.PlaneAllocator;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/**
 * Finds scratches that run along the film.
 *
 * <p>It works in four stages:
 *
 * <ol>
 *   <li>{@link LineFinder} finds each frame's near-vertical lines in the {@link RidgeScores} of its
 *       {@link RowBinnedLuma}, and {@link CurveFinder} its wavy ones.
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
public final class ScratchDetector implements ExplainingDetector {
    /**
     * The settings.
     *
     * @param sensitivity 1 is the default, and higher values accept fainter lines
     * @param maxWidth  in pixels at standard definition
     * @param maxSlant in degrees from vertical
     */
    public record Tuning(double sensitivity, double maxWidth, double maxSlant) {
        /** In columns for each row. */
        float largestSlope() {
            return (float) Math.tan(Math.toRadians(maxSlant));
        }
    }

    /** One frame's lines, with the fine bins for measuring them and the coarse bins in which they were found. */
    private record FrameLines(RowBinnedLuma fine, RowBinnedLuma coarse, List<LineCandidate> lines) {}

    private record Result(List<Defect> defects, List<Verdict> verdicts) {}

    /** How many frames on each side may confirm a line. */
    private static final int VOTE_REACH = 4;

    /** The fraction of the frame's height at which a line must show, to be taken at a greater width, and that factor. Chosen. */
    private static final float WIDE_COVERAGE = 0.8f;

    private static final double WIDE_FACTOR = 1.6;

    /** The factor on the usual limit of asymmetry for a hairline. Chosen. */
    private static final float HAIRLINE_ASYMMETRY = 2.5f;

    private final Tuning tuning;

    public ScratchDetector(Tuning tuning) {
        this.tuning = tuning;
    }

    @Override
    public Steps steps(AnalysisSteps analysis, Step<List<Defect>> earlier) {
        Step<Plane> luma = analysis.luma();
        Step<FrameLines> frameLines =
                new Step<>("lines", Step.BufferRetention.OWN_PLANES, List.of(luma.here()), (inputs, frame) -> {
                    RowBinnedLuma fine = RowBinnedLuma.fine(inputs.get(luma, frame), inputs.allocator());
                    RowBinnedLuma coarse = fine.coarse(inputs.allocator());
                    return new FrameLines(fine, coarse, linesIn(coarse, inputs.scratch()));
                });
        Step<Map<LineCandidate, LineFinding>> findings = new Step<>(
                "suspect lines",
                Step.BufferRetention.NO_PLANE,
                List.of(
                        frameLines.within(TemporalWindow.REACH),
                        analysis.window().here()),
                (inputs, frame) -> classify(inputs.get(analysis.window(), frame), inputs, frame, frameLines));
        Step<Result> results = new Step<>(
                "scratches",
                Step.BufferRetention.NO_PLANE,
                List.of(
                        findings.within(VOTE_REACH),
                        frameLines.here(),
                        analysis.picture().here()),
                (inputs, frame) -> {
                    FrameLines found = inputs.get(frameLines, frame);
                    return measure(
                            found,
                            line -> afterVote(line, found.coarse(), inputs, frame, findings),
                            inputs.get(analysis.picture(), frame),
                            inputs.allocator());
                });
        return new Steps(results.map("scratches", Result::defects), results.map("scratches", Result::verdicts));
    }

    private List<LineCandidate> linesIn(RowBinnedLuma coarse, PlaneAllocator owner) {
        RidgeScores scores = new RidgeScores(coarse, tuning, owner);
        List<LineCandidate> curves = CurveFinder.find(coarse, scores, tuning, owner);
        return CurveFinder.merged(curves, LineFinder.find(coarse, scores, tuning));
    }

    /** Fits each line after removing the earlier ones near it, so that no scratch is repaired twice. */
    private Result measure(
            FrameLines found, Function<LineCandidate, LineFinding> findings, Picture picture, PlaneAllocator owner) {
        Result result = new Result(new ArrayList<>(), new ArrayList<>());
        List<LineCandidate> lines = found.lines();
        int rowsPerBin = found.coarse().rowsPerBin();
        RowBinnedLuma fine = found.fine();
        List<LineCandidate> taken = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            LineCandidate line = lines.get(i);
            LineFinding finding =
                    taken.stream().anyMatch(other -> other.isCurved() && 2 * line.binsOn(other) > line.length())
                            ? LineFinding.PART_OF_CURVE
                            : findings.apply(line);
            if (finding.isScratch) {
                ScratchFit fit = ScratchFit.of(line, rowsPerBin, fine);
                TranslucentLayer layer = fit.layer(picture);
                Mask shape = layer.shape();
                finding = fit.objection(widest(line, found.coarse()), mostAsymmetry(line, taken, found.coarse()))
                        .orElse(shape.isEmpty() ? LineFinding.INVISIBLE : finding);
                if (finding.isScratch) {
                    result.defects()
                            .add(new Defect(Defect.Kind.SCRATCH, shape, Defect.confidenceOf(line.evidence()), layer));
                    taken.add(line);
                    if (lines.subList(i + 1, lines.size()).stream().anyMatch(line::comesNear)) {
                        fine = fine.means() == found.fine().means()
                                ? new RowBinnedLuma(fine.means().copy(owner), fine.rowsPerBin(), fine.scale())
                                : fine;
                        layer.liftFromLuma(fine.means(), 0, Integer.numberOfTrailingZeros(fine.rowsPerBin()));
                    }
                }
            }
            Box box = line.box(rowsPerBin).clippedTo(picture.bounds());
            result.verdicts()
                    .add(new Verdict(
                            Defect.Kind.SCRATCH,
                            box,
                            finding.isScratch,
                            (line.isCurved() ? "a curve from top to bottom: " : "a straight line: ") + finding.words));
        }
        return result;
    }

    /** Little in a scene is straight, runs from top to bottom and hides other things, so such a line may be wider. */
    private double widest(LineCandidate line, RowBinnedLuma binned) {
        boolean plain = !line.isCurved() && line.coverage() >= WIDE_COVERAGE && line.crossesDetail(binned.means());
        return (plain ? WIDE_FACTOR : 1) * tuning.maxWidth();
    }

    /** A hairline from top to bottom may run along an edge in the scene. But beside another scratch, such a line is one side of its halo. */
    private static float mostAsymmetry(LineCandidate line, List<LineCandidate> taken, RowBinnedLuma binned) {
        boolean lone = line.radius() <= Math.round(2 * binned.scale())
                && line.length() >= ScratchClassifier.FULL_HEIGHT * binned.count()
                && taken.stream().noneMatch(line::comesNear);
        return (lone ? HAIRLINE_ASYMMETRY : 1) * ScratchClassifier.MAX_ASYMMETRY;
    }

    private Map<LineCandidate, LineFinding> classify(
            TemporalWindow window, StepInputs inputs, int frame, Step<FrameLines> frameLines) {
        FrameLines found = inputs.get(frameLines, frame);
        List<ScratchClassifier.ReferenceLines> references = new ArrayList<>();
        for (ReferenceFrame reference : window.references()) {
            FrameLines other = inputs.get(frameLines, reference.frame());
            references.add(new ScratchClassifier.ReferenceLines(reference, other.coarse(), other.lines()));
        }
        ScratchClassifier classifier = new ScratchClassifier(found.coarse(), found.lines(), references);
        Map<LineCandidate, LineFinding> findings = new HashMap<>();
        found.lines().forEach(line -> findings.put(line, classifier.classify(line)));
        return findings;
    }

    /** A line is a scratch if it was accepted in this frame, or if two nearby frames have one at the same position. */
    private static LineFinding afterVote(
            LineCandidate line,
            RowBinnedLuma binned,
            StepInputs inputs,
            int frame,
            Step<Map<LineCandidate, LineFinding>> findings) {
        LineFinding own = Objects.requireNonNull(inputs.get(findings, frame).get(line));
        if (own.isScratch || own == LineFinding.CROSSES_NOTHING) {
            return own;
        }
        int votes = 0;
        for (int other = frame - VOTE_REACH; other <= frame + VOTE_REACH; other++) {
            float maxDrift = ScratchClassifier.maxDrift(binned, other - frame);
            if (inputs.has(other)
                    && inputs.get(findings, other).entrySet().stream()
                            .filter(each -> each.getValue().isScratch)
                            .map(Map.Entry::getKey)
                            .anyMatch(each -> each.isCurved()
                                    ? ScratchClassifier.spans(line, binned) && line.distanceTo(each) <= 2 * maxDrift
                                    : Math.abs(line.offsetTo(each)) <= maxDrift && line.isParallelTo(each, maxDrift))) {
                votes++;
            }
        }
        return votes >= 2 ? LineFinding.CONFIRMED : own;
    }
}
