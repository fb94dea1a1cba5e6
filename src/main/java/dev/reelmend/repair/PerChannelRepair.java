package dev.reelmend.repair;

import dev.reelmend.analysis.AnalysisSteps;
import dev.reelmend.defect.Defect;
import dev.reelmend.detect.ColourKey;
import dev.reelmend.graph.FrameSource;
import dev.reelmend.graph.Step;
import dev.reelmend.graph.StepInputs;
import dev.reelmend.inpaint.Inpainter;
import dev.reelmend.picture.ColourSpace;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.picture.Plane;
import dev.reelmend.picture.PlaneAllocator;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Repairs each colour plane as a grey picture with its own holes, for impulse noise that hits the planes independently.
 * Discarding whole pixels would lose good samples: with 80% noise in each plane, only 0.8% of the pixels would remain.
 */
public record PerChannelRepair(
        Inpainter method, boolean liftLayers, ColourKey colourKey, ColourSpace colourSpace, Mask barriers) {
    /** Returns the repair step. The defects are holes in every plane, in addition to what the colour key selects. */
    public Step<Repair.Result> of(Step<Picture> pictures, Step<List<Defect>> defects) {
        return new Step<>(
                "repair by plane",
                List.of(pictures.here(), defects.here()),
                (inputs, frame) -> repair(inputs.get(pictures, frame), inputs.get(defects, frame), frame));
    }

    private Repair.Result repair(Picture picture, List<Defect> defects, int frame) {
        PixelLayout layout = picture.layout();
        Mask common = Defect.union(defects, picture.bounds());
        Mask marked = new Mask(picture.bounds());
        Mask changed = new Mask(picture.bounds());
        List<Plane> planes = new ArrayList<>(picture.planes());
        for (int index = 0; index < layout.colourPlanes(); index++) {
            int shiftX = layout.shiftX(index);
            int shiftY = layout.shiftY(index);
            Mask shared = common.subsampled(shiftX, shiftY);
            Mask both = colourKey.samples(picture, colourSpace, index);
            both.add(shared);
            // A plane that is selected entirely, such as blue in a yellow title, is picture content and not noise.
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

    private Plane filled(Plane plane, int depth, Mask holes, Mask planeBarriers, int frame) {
        Step<List<Defect>> holeStep =
                new Step<>("holes of a plane", List.of(), (inputs, any) -> List.of(Defect.marked(holes)));
        FrameSource source = FrameSource.decoded();
        return new SinglePicture(source.picture(), new Picture(PixelLayout.grey(depth), List.of(plane)), frame)
                .get(Repair.of(new AnalysisSteps(source), holeStep, method, liftLayers, planeBarriers), frame)
                .picture()
                .plane(0);
    }

    /** Step inputs for a single picture. Each step is computed when it is first requested. */
    private static final class SinglePicture implements StepInputs {
        private final Map<Step<?>, Object> results = new HashMap<>();
        private final int frameNumber;

        SinglePicture(Step<Picture> source, Picture picture, int frame) {
            results.put(source, picture);
            frameNumber = frame;
        }

        @Override
        public PlaneAllocator allocator() {
            return PlaneAllocator.HEAP;
        }

        @Override
        public PlaneAllocator scratch() {
            return allocator();
        }

        @Override
        public boolean has(int frame) {
            return frame == frameNumber;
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
