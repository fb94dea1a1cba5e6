package dev.reelmend.detect;

/** Functions whose results are the same on every machine, as those of {@link Math} need not be. */
final class Arithmetic {
    private Arithmetic() {}

    static float log(float value) {
        return (float) StrictMath.log(value);
    }

    static float square(float value) {
        return value * value;
    }

    static float length(float dx, float dy) {
        return (float) Math.sqrt(dx * dx + dy * dy);
    }
}
