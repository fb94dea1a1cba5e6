package dev.reelmend.inpaint;

import dev.reelmend.picture.Dice;
import dev.reelmend.picture.Layout;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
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
        hole.forEach((x, y) -> {
            float speckle = grain * Dice.grain(scene.seed(), x, y, scene.grain().spread());
            for (int plane = 0; plane < planes; plane++) {
                result.plane(plane)
                        .set(x, y, layout.quantise(result.plane(plane).get(x, y) + speckle));
            }
        });
    }
}
