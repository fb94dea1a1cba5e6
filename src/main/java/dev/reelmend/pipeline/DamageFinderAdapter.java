package dev.reelmend.pipeline;

import dev.reelmend.analysis.AnalysisSteps;
import dev.reelmend.analysis.Transition;
import dev.reelmend.base.UsageException;
import dev.reelmend.defect.Defect;
import dev.reelmend.detect.Detector;
import dev.reelmend.graph.Step;
import dev.reelmend.graph.StepInputs;
import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.picture.Plane;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Adapts a user's {@link DamageFinder} to the internal {@link Detector} interface. */
record DamageFinderAdapter(DamageFinder finder, int reach) implements Detector {
    private static final int MAX_REACH = 60;

    static DamageFinderAdapter of(DamageFinder finder) {
        int reach = finder.reach();
        if (reach < 0 || reach > MAX_REACH) {
            throw new UsageException("a detector cannot reach " + reach + " frames; choose from 0 to " + MAX_REACH);
        }
        return new DamageFinderAdapter(finder, reach);
    }

    @Override
    public Step<List<Defect>> step(AnalysisSteps analysis, Step<List<Defect>> earlier) {
        List<Step.Dependency> dependencies = new ArrayList<>(
                List.of(analysis.picture().within(reach), analysis.luma().within(reach)));
        if (reach > 0) {
            dependencies.add(analysis.transition().within(reach));
        }
        return new Step<>("own detector", Step.BufferRetention.NO_PLANE, dependencies, (inputs, frame) -> {
            View view = new View(analysis, inputs, frame, reach);
            finder.find(view);
            if (view.marked.area() == view.marked.box().area()) {
                throw new UsageException(
                        "your detector marked all of frame " + frame + ", which leaves nothing to fill it from");
            }
            return view.marked.isEmpty() ? List.of() : List.of(Defect.marked(view.marked));
        });
    }

    private static final class View implements DamageFinder.Sight {
        private final int number;
        private final int before;
        private final List<Picture> pictures = new ArrayList<>();
        private final List<Plane> lumas = new ArrayList<>();
        private final Mask marked;

        View(AnalysisSteps analysis, StepInputs inputs, int frame, int reach) {
            number = frame;
            int first = frame;
            while (first > frame - reach && continuesShot(analysis, inputs, first)) {
                first--;
            }
            int last = frame;
            while (last < frame + reach && continuesShot(analysis, inputs, last + 1)) {
                last++;
            }
            before = frame - first;
            for (int other = first; other <= last; other++) {
                pictures.add(inputs.get(analysis.picture(), other));
                lumas.add(inputs.get(analysis.luma(), other));
            }
            marked = new Mask(pictures.get(0).bounds());
        }

        private static boolean continuesShot(AnalysisSteps analysis, StepInputs inputs, int frame) {
            return frame > 0 && inputs.has(frame) && inputs.get(analysis.transition(), frame) != Transition.CUT;
        }

        @Override
        public int number() {
            return number;
        }

        @Override
        public int width() {
            return marked.box().width();
        }

        @Override
        public int height() {
            return marked.box().height();
        }

        @Override
        public int planes() {
            return pictures.get(0).layout().colourPlanes();
        }

        @Override
        public boolean has(int offset) {
            return offset >= -before && offset < pictures.size() - before;
        }

        @Override
        public float brightness(int offset, int x, int y) {
            return lumas.get(index(offset)).nearest(x, y) / (float) AnalysisLuma.MAX;
        }

        @Override
        public float sample(int offset, int plane, int x, int y) {
            Picture picture = pictures.get(index(offset));
            PixelLayout layout = picture.layout();
            return picture.plane(Objects.checkIndex(plane, planes()))
                            .nearest(x >> layout.shiftX(plane), y >> layout.shiftY(plane))
                    / (float) layout.maxSample();
        }

        @Override
        public void mark(int x, int y) {
            marked.add(x, y);
        }

        private int index(int offset) {
            if (!has(offset)) {
                throw new IllegalArgumentException(
                        "frame %d has none at offset %d; ask has() first, and declare a reach()"
                                .formatted(number, offset));
            }
            return before + offset;
        }
    }
}
