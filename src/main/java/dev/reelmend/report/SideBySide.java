package dev.reelmend.report;

import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.picture.Plane;

/** Joins two pictures into one, with the original on the left and the restored one on the right. */
public final class SideBySide {
    private SideBySide() {}

    /** Returns the joint width. Each half is padded to a whole number of chroma samples. */
    public static int width(int one, PixelLayout layout) {
        return 2 * (-(-one >> layout.chromaShiftX()) << layout.chromaShiftX());
    }

    public static Picture of(Picture before, Picture after) {
        Picture both = Picture.blank(before.layout(), width(before.width(), before.layout()), before.height());
        for (int index = 0; index < both.planes().size(); index++) {
            Plane plane = both.plane(index);
            int half = plane.width() / 2;
            for (int y = 0; y < plane.height(); y++) {
                for (int x = 0; x < half; x++) {
                    plane.set(x, y, before.plane(index).nearest(x, y));
                    plane.set(half + x, y, after.plane(index).nearest(x, y));
                }
            }
        }
        return both;
    }
}
