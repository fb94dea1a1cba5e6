package dev.reelmend.detect;

/** Functions that give the same result on every machine, which {@link Math} does not guarantee. */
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
