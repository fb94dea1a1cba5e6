package dev.reelmend.engine;

import dev.reelmend.defect.Defect;
import dev.reelmend.graph.Step;
import dev.reelmend.picture.FieldParity;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.repair.Repair;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * The user's instructions for one frame or field, and the graph steps that apply them.
 *
 * @param listed the defects from a defect list, which replace detection
 * @param protectedArea the pixels that must not be repaired
 * @param rejectedArea the pixels whose repairs are reverted
 * @param methodOverrides the pixels to refill with another method, by the method's name
 */
public record FrameOverrides(
        List<Defect> listed, Mask protectedArea, Mask rejectedArea, Map<String, Mask> methodOverrides) {
    public static final FrameOverrides NONE = new FrameOverrides(List.of(), Mask.NONE, Mask.NONE, Map.of());

    /**
     * Which kinds of override occur anywhere in the reel. This decides which steps the graph needs.
     *
     * @param listsDefects whether a defect list replaces detection
     * @param excludesAnything whether any pixels may be protected or rejected
     * @param methods the methods that lines of the lists ask for
     */
    record ReelSummary(boolean listsDefects, boolean excludesAnything, List<String> methods) {
        static final ReelSummary NONE = new ReelSummary(false, false, List.of());
    }

    FrameOverrides in(FieldParity field, PixelLayout layout) {
        Mask wholeSamples = field.of(protectedArea).inWholeSamples(layout);
        Map<String, Mask> own = new TreeMap<>();
        methodOverrides.forEach(
                (method, where) -> own.put(method, field.of(where).without(wholeSamples)));
        return new FrameOverrides(
                listed.stream()
                        .map(defect -> defect.in(field))
                        .filter(defect -> !defect.shape().isEmpty())
                        .toList(),
                wholeSamples,
                field.of(rejectedArea),
                own);
    }

    static Step<List<Defect>> listedDefects(Step<FrameOverrides> overrides) {
        return new Step<>(
                "listed defects", List.of(overrides.here()), (inputs, frame) -> inputs.get(overrides, frame).listed);
    }

    /** Returns a step that removes from the defects whatever lies in the mask that {@code where} selects. */
    static Step<List<Defect>> outside(
            Step<FrameOverrides> overrides, Step<List<Defect>> defects, Function<FrameOverrides, Mask> where) {
        return new Step<>(
                "overrides",
                List.of(defects.here(), overrides.here()),
                (inputs, frame) -> without(inputs.get(defects, frame), where.apply(inputs.get(overrides, frame))));
    }

    private static List<Defect> without(List<Defect> defects, Mask mask) {
        return defects.stream()
                .map(defect -> defect.without(mask))
                .filter(defect -> !defect.shape().isEmpty())
                .toList();
    }

    static Step<Repair.Refill> filledBy(Step<FrameOverrides> overrides, String method, Mask barriers) {
        return overrides.map(
                "overrides", own -> new Repair.Refill(own.methodOverrides.getOrDefault(method, Mask.NONE), barriers));
    }

    /** Returns a step that puts the input back wherever a repair is rejected or the picture is protected. */
    static Step<Repair.Result> revertExcluded(
            Step<FrameOverrides> overrides, Step<Picture> pictures, Step<Repair.Result> repaired) {
        return new Step<>("overrides", List.of(repaired.here(), overrides.here(), pictures.here()), (inputs, frame) -> {
            Repair.Result result = inputs.get(repaired, frame);
            Mask excluded = inputs.get(overrides, frame).rejectedArea.with(inputs.get(overrides, frame).protectedArea);
            if (excluded.isEmpty() || result.defects().isEmpty()) {
                return result;
            }
            Picture original = inputs.get(pictures, frame);
            return Repair.Result.of(
                    original,
                    result.picture().patched(excluded, original, inputs.allocator()),
                    without(result.defects(), excluded));
        });
    }
}
