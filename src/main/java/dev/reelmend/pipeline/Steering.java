package dev.reelmend.pipeline;

import dev.reelmend.detect.Defect;
import dev.reelmend.inpaint.Repair;
import dev.reelmend.motion.Step;
import dev.reelmend.picture.Field;
import dev.reelmend.picture.Layout;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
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
record Steering(List<Defect> listed, Mask barred, Mask kept, Map<String, Mask> ownMethods) {
    static final Steering NONE = new Steering(List.of(), Mask.NONE, Mask.NONE, Map.of());
    static final Step<Steering> STEP = Step.supplied("steering", NONE);

    /**
     * What holds for the whole reel.
     *
     * @param listsDefects whether a list takes the place of detection
     * @param methods those that its lines ask for
     */
    record Extent(boolean listsDefects, boolean refusesAnything, List<String> methods) {
        static final Extent NONE = new Extent(false, false, List.of());
    }

    Steering in(Field field, Layout layout) {
        Mask wholeSamples = field.of(barred).inWholeSamples(layout);
        Map<String, Mask> own = new TreeMap<>();
        ownMethods.forEach((method, where) -> own.put(method, field.of(where).without(wholeSamples)));
        return new Steering(
                listed.stream()
                        .map(defect -> defect.in(field))
                        .filter(defect -> !defect.shape().isEmpty())
                        .toList(),
                wholeSamples,
                field.of(kept),
                own);
    }

    static Step<List<Defect>> listedDefects() {
        return new Step<>("listed defects", List.of(STEP.here()), (reel, frame) -> reel.get(STEP, frame).listed);
    }

    /** These defects without what lies in a frame's mask. */
    static Step<List<Defect>> outside(Step<List<Defect>> defects, Function<Steering, Mask> where) {
        return new Step<>(
                "steering",
                List.of(defects.here(), STEP.here()),
                (reel, frame) -> without(reel.get(defects, frame), where.apply(reel.get(STEP, frame))));
    }

    private static List<Defect> without(List<Defect> defects, Mask mask) {
        return defects.stream()
                .map(defect -> defect.without(mask))
                .filter(defect -> !defect.shape().isEmpty())
                .toList();
    }

    static Step<Mask> filledBy(String method) {
        return new Step<>(
                "steering",
                List.of(STEP.here()),
                (reel, frame) -> reel.get(STEP, frame).ownMethods.getOrDefault(method, Mask.NONE));
    }

    /** Puts the input back wherever a repair is refused. */
    static Step<Repair.Result> takenBack(Step<Repair.Result> repaired) {
        return new Step<>("steering", List.of(repaired.here(), STEP.here(), Step.PICTURE.here()), (reel, frame) -> {
            Repair.Result result = reel.get(repaired, frame);
            Mask refused = reel.get(STEP, frame).kept.with(reel.get(STEP, frame).barred);
            if (refused.isEmpty() || result.defects().isEmpty()) {
                return result;
            }
            Picture original = reel.get(Step.PICTURE, frame);
            return Repair.Result.of(
                    original, result.picture().patched(refused, original), without(result.defects(), refused));
        });
    }
}
