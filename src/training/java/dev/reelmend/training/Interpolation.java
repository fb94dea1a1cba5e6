package dev.reelmend.training;

import dev.reelmend.picture.Plane;

/** Reads a plane between its samples. */
final class Interpolation {
    private Interpolation() {}

    /** Catmull-Rom. Near and beyond an edge, the nearest place with all sixteen samples stands in. */
    static float cubic(Plane plane, double placeX, double placeY) {
        float x = (float) (placeX < 1 ? 1 : placeX > plane.width() - 2.01 ? plane.width() - 2.01 : placeX);
        float y = (float) (placeY < 1 ? 1 : placeY > plane.height() - 2.01 ? plane.height() - 2.01 : placeY);
        short[] samples = plane.samples();
        int at = plane.index((int) x - 1, (int) y - 1);
        int stride = plane.stride();
        float t = x - (int) x;
        return cubic(
                row(samples, at, t),
                row(samples, at + stride, t),
                row(samples, at + 2 * stride, t),
                row(samples, at + 3 * stride, t),
                y - (int) y);
    }

    private static float row(short[] samples, int at, float t) {
        return cubic(samples[at], samples[at + 1], samples[at + 2], samples[at + 3], t);
    }

    private static float cubic(float a, float b, float c, float d, float t) {
        return b + t / 2 * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
    }
}
