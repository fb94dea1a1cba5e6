package dev.reelmend.detect;

/** Functions whose results are the same on every machine, as those of {@link Math} need not be. */
public final class PortableMath {
    private PortableMath() {}

    public static float log(float value) {
        return (float) StrictMath.log(value);
    }

    public static float square(float value) {
        return value * value;
    }

    public static float length(float dx, float dy) {
        return (float) Math.sqrt(dx * dx + dy * dy);
    }
}
