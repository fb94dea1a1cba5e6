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
 * What the restorer said of one frame, or of one field of it.
 *
 * @param listed the defects of a list, in place of detection
 * @param barred where nothing may be repaired
 * @param kept where repairs are taken back
 * @param ownMethods what is filled again by another method
 */
public record FrameOverrides(List<Defect> listed, Mask barred, Mask kept, Map<String, Mask> ownMethods) {
    public static final FrameOverrides NONE = new FrameOverrides(List.of(), Mask.NONE, Mask.NONE, Map.of());

    /**
     * What holds for the whole reel.
     *
     * @param listsDefects whether a list takes the place of detection
     * @param methods those that its lines ask for
     */
    record Extent(boolean listsDefects, boolean refusesAnything, List<String> methods) {
        static final Extent NONE = new Extent(false, false, List.of());
    }

    FrameOverrides in(FieldParity field, PixelLayout layout) {
        Mask wholeSamples = field.of(barred).inWholeSamples(layout);
        Map<String, Mask> own = new TreeMap<>();
        ownMethods.forEach((method, where) -> own.put(method, field.of(where).without(wholeSamples)));
        return new FrameOverrides(
                listed.stream()
                        .map(defect -> defect.in(field))
                        .filter(defect -> !defect.shape().isEmpty())
                        .toList(),
                wholeSamples,
                field.of(kept),
                own);
    }

    static Step<List<Defect>> listedDefects(Step<FrameOverrides> overrides) {
        return new Step<>(
                "listed defects", List.of(overrides.here()), (inputs, frame) -> inputs.get(overrides, frame).listed);
    }

    /** These defects without what lies in a frame's mask. */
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

    static Step<Mask> filledBy(Step<FrameOverrides> overrides, String method) {
        return new Step<>(
                "overrides",
                List.of(overrides.here()),
                (inputs, frame) -> inputs.get(overrides, frame).ownMethods.getOrDefault(method, Mask.NONE));
    }

    /** Puts the input back wherever a repair is refused. */
    static Step<Repair.Result> takenBack(
            Step<FrameOverrides> overrides, Step<Picture> pictures, Step<Repair.Result> repaired) {
        return new Step<>("overrides", List.of(repaired.here(), overrides.here(), pictures.here()), (inputs, frame) -> {
            Repair.Result result = inputs.get(repaired, frame);
            Mask refused = inputs.get(overrides, frame).kept.with(inputs.get(overrides, frame).barred);
            if (refused.isEmpty() || result.defects().isEmpty()) {
                return result;
            }
            Picture original = inputs.get(pictures, frame);
            return Repair.Result.of(
                    original,
                    result.picture().patched(refused, original, inputs.allocator()),
                    without(result.defects(), refused));
        });
    }
}
