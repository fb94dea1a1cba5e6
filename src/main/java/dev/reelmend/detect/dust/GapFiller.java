package dev.reelmend.detect.dust;

import dev.reelmend.defect.Defect;
import dev.reelmend.defect.Verdict;
import dev.reelmend.detect.Detector;
import dev.reelmend.graph.Step;
import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Finds opaque damage that was taken in the frames before and after one, and missed in that frame. Dirt that lingers is
 * hardest to see in the middle of its stay, and a repair that skipped a frame would flash.
 */
final class GapFiller {
    /** The two shapes must share this fraction of the larger one. Chosen, like the next two. */
    private static final float LEAST_OVERLAP = 0.6f;

    /** The mark must stand out by this many grey levels, and in this frame by this fraction of that in the last. */
    private static final float LEAST_CONTRAST = 15;

    private static final float LEAST_KEPT = 0.7f;

    private GapFiller() {}

    /** Returns steps with the same defects and verdicts, and those that fill their gaps. */
    static Detector.Steps steps(Step<Picture> pictures, Detector.Steps found) {
        Step<List<Defect>> filled = filled(pictures, found.defects());
        return new Detector.Steps(
                filled,
                new Step<>(
                        "dust verdicts",
                        Step.BufferRetention.NO_PLANE,
                        List.of(found.verdicts().here(), found.defects().here(), filled.here()),
                        (inputs, frame) -> Stream.concat(
                                        inputs.get(found.verdicts(), frame).stream(),
                                        inputs.get(filled, frame).stream()
                                                .skip(inputs.get(found.defects(), frame)
                                                        .size())
                                                .map(each -> new Verdict(
                                                        each.kind(),
                                                        each.shape().box(),
                                                        true,
                                                        "it is taken in the frames on both sides")))
                                .toList()));
    }

    private static Step<List<Defect>> filled(Step<Picture> pictures, Step<List<Defect>> defects) {
        return new Step<>(
                "dust",
                Step.BufferRetention.NO_PLANE,
                List.of(defects.within(1), new Step.Dependency(pictures, 1, 0)),
                (inputs, frame) -> {
                    List<Defect> all = new ArrayList<>(inputs.get(defects, frame));
                    if (inputs.has(frame - 1) && inputs.has(frame + 1)) {
                        for (Defect before : inputs.get(defects, frame - 1)) {
                            again(before, inputs.get(defects, frame + 1))
                                    .filter(both -> all.stream().noneMatch(own -> shareMuch(own.shape(), both.shape())))
                                    .filter(both -> isThere(
                                            before.shape(),
                                            inputs.get(pictures, frame - 1),
                                            inputs.get(pictures, frame)))
                                    .ifPresent(all::add);
                        }
                    }
                    return all;
                });
    }

    /** If a later frame has an opaque defect again, one that covers both. */
    private static Optional<Defect> again(Defect defect, List<Defect> later) {
        return later.stream()
                .filter(other ->
                        defect.layer() == null && other.layer() == null && shareMuch(defect.shape(), other.shape()))
                .findFirst()
                .map(other -> new Defect(
                        defect.kind(),
                        defect.shape().with(other.shape()),
                        Math.min(defect.confidence(), other.confidence()),
                        null));
    }

    private static boolean shareMuch(Mask a, Mask b) {
        return a.box().clippedTo(b.box()).area() > 0 && a.overlap(b) >= LEAST_OVERLAP * Math.max(a.area(), b.area());
    }

    private static boolean isThere(Mask shape, Picture before, Picture now) {
        CandidatePixels.Points inside = CandidatePixels.sampleOf(shape);
        CandidatePixels.Points rim =
                CandidatePixels.sampleOf(shape.grown(2, now.bounds()).without(shape));
        float was = inside.mean(levels(before)) - rim.mean(levels(before));
        return Math.abs(was) >= LEAST_CONTRAST
                && (inside.mean(levels(now)) - rim.mean(levels(now))) / was >= LEAST_KEPT;
    }

    private static CandidatePixels.Values levels(Picture picture) {
        return (x, y) -> AnalysisLuma.levelsIn(picture, new Box(x, y, 1, 1))[0];
    }
}
