package dev.reelmend.inpaint;

import dev.reelmend.detect.Defect;
import dev.reelmend.detect.Veil;
import dev.reelmend.motion.Analysis;
import dev.reelmend.motion.Grain;
import dev.reelmend.motion.Neighbourhood;
import dev.reelmend.motion.Reel;
import dev.reelmend.motion.Step;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;

/** Applies a list of defects to each frame: lifts what is translucent, and has a method fill what is lost. */
public final class Repair {
    /**
     * One finished frame.
     *
     * @param changedPixels how many pixels differ from the input in any plane
     * @param cut whether it begins a shot; false unless that was asked for
     */
    public record Result(Picture picture, List<Defect> defects, long changedPixels, boolean cut) {
        public static Result of(Picture before, Picture after, List<Defect> defects) {
            return new Result(after, defects, before.differences(after, Defect.union(defects, before.bounds())), false);
        }

        public Result withCut(boolean begins) {
            return new Result(picture, defects, changedPixels, begins);
        }
    }

    /** Lifting is not quite the same in another order, and a defect list does not keep the detectors'. */
    private static final Comparator<Defect> LIFTING_ORDER = Comparator.comparingInt(
                    (Defect defect) -> -defect.shape().area())
            .thenComparingLong(defect -> defect.shape().start());

    /** A frame whose holes are filled, and the guesses in it that are still to be steadied. */
    private record Draft(Scene.Holed frame, List<Guess> guesses) {}

    private final Step<List<Defect>> defects;
    private final Inpainter method;
    private final boolean liftVeils;
    private final Mask barriers;
    private final Step<Scene.Holed> holed;
    private final Step<Neighbourhood> neighbourhoods;

    private Repair(Step<List<Defect>> defects, Inpainter method, boolean liftVeils, Mask barriers) {
        this.defects = defects;
        this.method = method;
        this.liftVeils = liftVeils;
        this.barriers = barriers;
        neighbourhoods = Analysis.neighbourhood(method.reach());
        holed = new Step<>("holes", List.of(Step.PICTURE.here(), defects.here()), this::prepare);
    }

    /** With {@code liftVeils} off, translucent damage is inpainted like any other. Barriers hold for all frames. */
    public static Step<Result> of(Step<List<Defect>> defects, Inpainter method, boolean liftVeils, Mask barriers) {
        Repair repair = new Repair(defects, method, liftVeils, barriers);
        List<Step.Need> needs = repair.needs();
        if (!(method instanceof Lasting)) {
            return new Step<>(
                    "repair",
                    needs,
                    (reel, frame) -> repair.result(
                            reel, frame, repair.draft(reel, frame).frame().picture()));
        }
        Step<Draft> drafts = new Step<>("repair", needs, repair::draft);
        return new Step<>(
                "steadying",
                List.of(
                        Step.PICTURE.here(),
                        defects.here(),
                        repair.holed.here(),
                        repair.neighbourhoods.here(),
                        drafts.within(Steadying.REACH)),
                (reel, frame) -> repair.result(reel, frame, repair.steadied(reel, frame, drafts)));
    }

    /** Fills part of each repaired frame once more, by another method. */
    public static Step<Result> again(
            Step<Result> repaired, Step<List<Defect>> defects, Step<Mask> where, Inpainter method, Mask barriers) {
        Repair repair = new Repair(defects, method, false, barriers);
        List<Step.Need> needs = repair.needs();
        needs.addAll(List.of(repaired.here(), where.here()));
        return new Step<>("repair", needs, (reel, frame) -> {
            Result first = reel.get(repaired, frame);
            if (reel.get(where, frame).isEmpty()) {
                return first;
            }
            Picture result = first.picture().copy();
            Mask holes = new Mask(result.bounds());
            holes.add(reel.get(where, frame));
            method.fill(
                    repair.scene(
                            reel,
                            frame,
                            new Scene.Holed(result, holes),
                            method.reach(),
                            other -> reel.get(repair.holed, other)),
                    result);
            return Result.of(reel.get(Step.PICTURE, frame), result, first.defects());
        });
    }

    private List<Step.Need> needs() {
        List<Step.Need> needs =
                new ArrayList<>(List.of(Step.PICTURE.here(), defects.here(), holed.within(method.reach())));
        if (method.reach() > 0) {
            needs.add(neighbourhoods.here());
        }
        return needs;
    }

    /** A frame as others may borrow from it: with every defect a hole, which saves a copy with the veils lifted. */
    private Scene.Holed prepare(Reel reel, int frame) {
        Picture original = reel.get(Step.PICTURE, frame);
        List<Defect> list = reel.get(defects, frame);
        Mask holes = Defect.union(list, original.bounds());
        if (list.stream().noneMatch(defect -> defect.kind() == Defect.Kind.MASK)) {
            return new Scene.Holed(original, holes);
        }
        // Lining frames up and interpolating them glances into their holes, and must find nothing of a mask's content.
        Scene.Holed result = new Scene.Holed(original.copy(), holes);
        for (int plane = 0; plane < original.layout().colourPlanes(); plane++) {
            result.picture().plane(plane).bridge(result.holesIn(plane));
        }
        return result;
    }

    private Draft draft(Reel reel, int frame) {
        Picture original = reel.get(Step.PICTURE, frame);
        List<Defect> list = reel.get(defects, frame);
        if (list.isEmpty()) {
            return new Draft(new Scene.Holed(original, Mask.NONE), List.of());
        }
        Picture result = original.copy();
        Mask holes = new Mask(original.bounds());
        for (Defect defect : list.stream().sorted(LIFTING_ORDER).toList()) {
            Veil veil = defect.veil();
            if (veil != null && liftVeils) {
                veil.liftFrom(result);
                holes.add(veil.lostPart());
            } else {
                holes.add(defect.shape());
            }
        }
        Scene.Holed own = new Scene.Holed(result, holes);
        if (holes.isEmpty()) {
            return new Draft(own, List.of());
        }
        Scene scene = scene(reel, frame, own, method.reach(), other -> reel.get(holed, other));
        if (method instanceof Lasting lasting) {
            return new Draft(own, lasting.draft(scene, result));
        }
        method.fill(scene, result);
        return new Draft(own, List.of());
    }

    private Picture steadied(Reel reel, int frame, Step<Draft> drafts) {
        Draft draft = reel.get(drafts, frame);
        if (draft.guesses().isEmpty()) {
            return draft.frame().picture();
        }
        Picture result = draft.frame().picture().copy();
        Scene scene = scene(
                reel,
                frame,
                draft.frame(),
                Steadying.REACH,
                other -> reel.get(drafts, other).frame());
        draft.guesses().forEach(guess -> Steadying.steady(scene, guess, result));
        return result;
    }

    private Result result(Reel reel, int frame, Picture picture) {
        Picture original = reel.get(Step.PICTURE, frame);
        List<Defect> list = reel.get(defects, frame);
        return new Result(
                picture,
                list,
                original.differences(picture, reel.get(holed, frame).holes()),
                false);
    }

    private Scene scene(Reel reel, int frame, Scene.Holed own, int reach, IntFunction<Scene.Holed> others) {
        if (reach == 0) {
            return new Scene(own, List.of(), Grain.UNKNOWN, barriers, frame);
        }
        Neighbourhood neighbourhood = reel.get(neighbourhoods, frame);
        List<Scene.Source> sources = neighbourhood.within(reach).stream()
                .map(neighbour -> new Scene.Source(others.apply(neighbour.frame()), neighbour))
                .toList();
        return new Scene(own, sources, neighbourhood.grain(), barriers, neighbourhood.filmFrame());
    }
}
