package dev.reelmend.inpaint;

import dev.reelmend.detect.Defect;
import dev.reelmend.detect.Veil;
import dev.reelmend.motion.Analysis;
import dev.reelmend.motion.Grain;
import dev.reelmend.motion.Neighbourhood;
import dev.reelmend.motion.Reel;
import dev.reelmend.motion.Step;
import dev.reelmend.picture.Layout;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import java.util.ArrayList;
import java.util.List;

/** Applies a list of defects to each frame: lifts what is translucent, and has a method fill what is lost. */
public final class Repair {
    /**
     * One finished frame.
     *
     * @param changedPixels how many pixels differ from the input in any plane
     */
    public record Result(Picture picture, List<Defect> defects, long changedPixels) {}

    private final Step<List<Defect>> defects;
    private final Inpainter method;
    private final boolean liftVeils;
    private final Mask barriers;
    private final Step<Scene.Holed> holed;

    private Repair(Step<List<Defect>> defects, Inpainter method, boolean liftVeils, Mask barriers) {
        this.defects = defects;
        this.method = method;
        this.liftVeils = liftVeils;
        this.barriers = barriers;
        holed = new Step<>("holes", List.of(Step.PICTURE.here(), defects.here()), this::prepare);
    }

    /** With {@code liftVeils} off, translucent damage is inpainted like any other. Barriers hold for all frames. */
    public static Step<Result> of(Step<List<Defect>> defects, Inpainter method, boolean liftVeils, Mask barriers) {
        Repair repair = new Repair(defects, method, liftVeils, barriers);
        List<Step.Need> needs =
                new ArrayList<>(List.of(Step.PICTURE.here(), defects.here(), repair.holed.within(method.reach())));
        if (method.reach() > 0) {
            needs.add(Analysis.NEIGHBOURHOOD.here());
        }
        return new Step<>("repair", needs, repair::finish);
    }

    private Scene.Holed prepare(Reel reel, int frame) {
        Picture original = reel.get(Step.PICTURE, frame);
        List<Defect> list = reel.get(defects, frame);
        boolean lifting = liftVeils && list.stream().anyMatch(defect -> defect.veil() != null);
        boolean marked = list.stream().anyMatch(defect -> defect.kind() == Defect.Kind.MASK);
        Picture picture = lifting || marked ? original.copy() : original;
        Mask holes = new Mask(original.bounds());
        for (Defect defect : list) {
            Veil veil = defect.veil();
            if (veil != null && liftVeils) {
                veil.liftFrom(picture);
                holes.add(veil.lostPart(defect.shape()));
            } else {
                holes.add(defect.shape());
            }
        }
        Scene.Holed result = new Scene.Holed(picture, holes);
        // Lining frames up and interpolating them glances into their holes, and must find nothing of a mask's content.
        for (int plane = 0; marked && plane < picture.layout().colourPlanes(); plane++) {
            picture.plane(plane).bridge(result.holesIn(plane));
        }
        return result;
    }

    private Result finish(Reel reel, int frame) {
        Scene.Holed own = reel.get(holed, frame);
        Picture result = own.picture();
        if (!own.holes().isEmpty()) {
            result = result.copy();
            method.fill(scene(reel, frame, own), result);
        }
        List<Defect> list = reel.get(defects, frame);
        return new Result(result, list, changedPixels(reel.get(Step.PICTURE, frame), result, list));
    }

    private Scene scene(Reel reel, int frame, Scene.Holed own) {
        if (method.reach() == 0) {
            return new Scene(own, List.of(), Grain.UNKNOWN, barriers, frame);
        }
        Neighbourhood neighbourhood = reel.get(Analysis.NEIGHBOURHOOD, frame);
        List<Scene.Source> sources = neighbourhood.within(method.reach()).stream()
                .map(neighbour -> new Scene.Source(reel.get(holed, neighbour.frame()), neighbour))
                .toList();
        return new Scene(own, sources, neighbourhood.grain(), barriers, neighbourhood.filmFrame());
    }

    private static long changedPixels(Picture before, Picture after, List<Defect> defects) {
        Layout layout = before.layout();
        Mask changed = new Mask(before.bounds());
        for (Defect defect : defects) {
            defect.shape().forEach((x, y) -> {
                for (int plane = 0; plane < layout.colourPlanes(); plane++) {
                    int column = x >> layout.shiftX(plane);
                    int row = y >> layout.shiftY(plane);
                    if (before.plane(plane).get(column, row)
                            != after.plane(plane).get(column, row)) {
                        changed.add(x, y);
                        break;
                    }
                }
            });
        }
        return changed.area();
    }
}
