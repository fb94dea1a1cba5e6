package dev.reelmend.pipeline;

import dev.reelmend.detect.Defect;
import dev.reelmend.detect.Selection;
import dev.reelmend.inpaint.Inpainter;
import dev.reelmend.inpaint.Repair;
import dev.reelmend.media.Colours;
import dev.reelmend.motion.Reel;
import dev.reelmend.motion.Step;
import dev.reelmend.picture.Layout;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.Plane;
import dev.reelmend.preset.Catalogue;
import dev.reelmend.preset.Preset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Repairs each colour plane as a grey picture with holes of its own, for noise that strikes the planes apart. Taking
 * whole pixels instead would throw away good samples: at 80% noise a plane, all but 0.8% of them.
 */
record PlaneRepair(Preset preset, Inpainter method, Selection selection, Colours colours, Mask barriers) {
    /** The defects are holes in every plane. */
    Step<Repair.Result> of(Step<List<Defect>> defects) {
        return new Step<>(
                "repair by plane",
                List.of(Step.PICTURE.here(), defects.here()),
                (reel, frame) -> repair(reel.get(Step.PICTURE, frame), reel.get(defects, frame), frame));
    }

    private Repair.Result repair(Picture picture, List<Defect> defects, int frame) {
        Layout layout = picture.layout();
        Mask common = Defect.union(defects, picture.bounds());
        Mask marked = new Mask(picture.bounds());
        Mask changed = new Mask(picture.bounds());
        List<Plane> planes = new ArrayList<>(picture.planes());
        for (int index = 0; index < layout.colourPlanes(); index++) {
            int shiftX = layout.shiftX(index);
            int shiftY = layout.shiftY(index);
            Mask shared = common.subsampled(shiftX, shiftY);
            Mask both = selection.samples(picture, colours, index);
            both.add(shared);
            // A plane that is all at one end, such as blue in a yellow title, is picture and not noise.
            Mask holes = both.area() < both.box().area() ? both : shared;
            Plane before = picture.plane(index);
            Plane after = filled(before, layout.depth(), holes, barriers.subsampled(shiftX, shiftY), frame);
            planes.set(index, after);
            marked.add(Mask.where(picture.bounds(), (x, y) -> holes.has(x >> shiftX, y >> shiftY)));
            changed.add(Mask.where(
                    picture.bounds(),
                    (x, y) -> before.get(x >> shiftX, y >> shiftY) != after.get(x >> shiftX, y >> shiftY)));
        }
        List<Defect> all = new ArrayList<>(defects);
        all.removeIf(defect -> defect.kind() == Defect.Kind.MASK);
        if (!marked.isEmpty()) {
            all.add(Defect.marked(marked));
        }
        return new Repair.Result(new Picture(layout, planes), all, changed.area(), false);
    }

    private Plane filled(Plane plane, int depth, Mask holes, Mask lines, int frame) {
        Step<List<Defect>> lost =
                new Step<>("holes of a plane", List.of(), (reel, any) -> List.of(Defect.marked(holes)));
        return new Alone(new Picture(Layout.grey(depth), List.of(plane)), frame)
                .get(Catalogue.repair(preset, method, lost, lines), frame)
                .picture()
                .plane(0);
    }

    /** A reel of one picture, whose steps are worked out when first asked for. */
    private static final class Alone implements Reel {
        private final Map<Step<?>, Object> results = new HashMap<>();
        private final int only;

        Alone(Picture picture, int frame) {
            results.put(Step.PICTURE, picture);
            only = frame;
        }

        @Override
        public boolean has(int frame) {
            return frame == only;
        }

        @Override
        @SuppressWarnings("unchecked") // Each step is filed with its own result.
        public <T> T get(Step<T> step, int frame) {
            T result = (T) results.get(step);
            if (result == null) {
                result = step.compute(this, frame);
                results.put(step, result);
            }
            return result;
        }
    }
}
