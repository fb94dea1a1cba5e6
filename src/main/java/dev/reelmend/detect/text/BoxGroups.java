package dev.reelmend.detect.text;

import dev.reelmend.picture.Box;
import java.util.ArrayList;
import java.util.List;

/** Joins boxes that overlap. */
final class BoxGroups {
    private BoxGroups() {}

    /** Returns boxes that hold all the given ones and do not overlap. */
    static List<Box> merged(List<Box> boxes) {
        List<Box> merged = new ArrayList<>();
        for (Box box : boxes) {
            Box whole = box;
            for (int i = 0; i < merged.size(); i++) {
                if (merged.get(i).clippedTo(whole).area() > 0) {
                    whole = whole.around(merged.remove(i));
                    i = -1;
                }
            }
            merged.add(whole);
        }
        return merged;
    }
}
