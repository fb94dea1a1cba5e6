package dev.reelmend.report;

import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.picture.Plane;

/** A frame before on the left and after on the right. */
public final class SideBySide {
    private SideBySide() {}

    /** The left one is padded to whole chroma samples. */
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
