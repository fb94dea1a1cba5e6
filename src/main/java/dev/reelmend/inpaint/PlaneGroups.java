package dev.reelmend.inpaint;

import dev.reelmend.picture.Layout;
import java.util.List;

/** The colour planes of a layout, grouped by size so that each group can be filled in one pass. */
final class PlaneGroups {
    private PlaneGroups() {}

    static List<List<Integer>> of(Layout layout) {
        if (layout.colourPlanes() == 1) {
            return List.of(List.of(0));
        }
        boolean subsampled = layout.chromaShiftX() + layout.chromaShiftY() > 0;
        return subsampled ? List.of(List.of(0), List.of(1, 2)) : List.of(List.of(0, 1, 2));
    }
}
