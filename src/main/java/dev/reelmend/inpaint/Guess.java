package dev.reelmend.inpaint;

import dev.reelmend.picture.Dice;
import dev.reelmend.picture.Layout;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.Plane;
import java.util.List;

/**
 * Pixels that no other frame shows.
 *
 * @param grain the deviation of the grain that they are to get, in samples
 */
record Guess(Mask hole, float grain) {
    /** Has a spatial method fill them all, and leaves them without grain. */
    static void fill(List<Guess> guesses, Inpainter spatial, Picture result) {
        if (!guesses.isEmpty()) {
            Mask all = new Mask(result.bounds());
            guesses.forEach(each -> all.add(each.hole()));
            spatial.fill(Scene.still(result, all), result);
        }
    }

    void addGrain(Scene scene, Picture result) {
        Layout layout = result.layout();
        int planes = layout.model() == Layout.Model.RGB ? 3 : 1;
        if (grain < layout.greyLevel() / 8f) {
            return;
        }
        hole.forEachRun((x, y, length) -> {
            float[] speckle =
                    Dice.grain(scene.seed(), x, y, length, scene.grain().spread());
            for (Plane plane : result.planes().subList(0, planes)) {
                for (int i = 0; i < length; i++) {
                    plane.set(x + i, y, layout.quantise(plane.get(x + i, y) + grain * speckle[i]));
                }
            }
        });
    }
}
