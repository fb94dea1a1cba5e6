package dev.reelmend.inpaint;

import dev.reelmend.picture.Box;
import dev.reelmend.picture.Layout;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import java.util.List;

/** A method that fills a hole from the picture around it. It sees only a {@link Canvas}; the cropping is done here. */
public interface SpatialMethod extends Inpainter {
    /** Gives every unknown pixel a value, and leaves the known ones alone. */
    void fill(Canvas canvas);

    /** How many pixels around a hole it reads. */
    int margin();

    @Override
    default void fill(Scene scene, Mask hole, Picture result) {
        Layout layout = result.layout();
        for (List<Integer> planes : PlaneGroups.of(layout)) {
            int first = planes.get(0);
            Mask own = hole.subsampled(layout.shiftX(first), layout.shiftY(first));
            Box box = own.box().grown(margin()).clippedTo(result.plane(first).bounds());
            Mask lost = scene.frame().holesIn(first);
            boolean[] unknown = new boolean[box.area()];
            int known = 0;
            for (int i = 0; i < unknown.length; i++) {
                unknown[i] = lost.has(box.x() + i % box.width(), box.y() + i / box.width());
                known += unknown[i] ? 0 : 1;
            }
            if (known == 0) {
                continue;
            }
            float[][] values = new float[planes.size()][];
            for (int p = 0; p < values.length; p++) {
                values[p] = scene.picture().plane(planes.get(p)).window(box);
                for (int i = 0; i < unknown.length; i++) {
                    values[p][i] = unknown[i] ? 0 : values[p][i] / layout.maxSample();
                }
            }
            fill(new Canvas(box.width(), box.height(), values, unknown));
            own.forEach((x, y) -> {
                for (int p = 0; p < values.length; p++) {
                    float value = values[p][box.index(x, y)] * layout.maxSample();
                    result.plane(planes.get(p)).set(x, y, layout.quantise(value));
                }
            });
        }
    }
}
