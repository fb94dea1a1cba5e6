package dev.reelmend.correct;

/**
 * What was measured and corrected in one frame. A figure is zero if its correction is off.
 *
 * @param motionX how far the picture moved from the frame before, in pixels
 * @param shiftX how far it was moved back, in pixels
 * @param brightness the mean brightness of the input, in 8-bit levels
 * @param brightnessChange what the correction of flicker added to that
 * @param grain the standard deviation of the grain that was found, in 8-bit levels
 * @param density the largest factor by which a dye's density was raised, less one
 */
public record Adjustment(
        float motionX,
        float motionY,
        float shiftX,
        float shiftY,
        float brightness,
        float brightnessChange,
        float grain,
        float density) {
    public static final Adjustment NONE = new Adjustment(0, 0, 0, 0, 0, 0, 0, 0);

    public static Adjustment ofWeave(double motionX, double motionY, double shiftX, double shiftY) {
        return new Adjustment((float) motionX, (float) motionY, (float) shiftX, (float) shiftY, 0, 0, 0, 0);
    }

    public static Adjustment ofFlicker(float brightness, float change) {
        return new Adjustment(0, 0, 0, 0, brightness, change, 0, 0);
    }

    public static Adjustment ofGrain(float grain) {
        return new Adjustment(0, 0, 0, 0, 0, 0, grain, 0);
    }

    public static Adjustment ofFade(float density) {
        return new Adjustment(0, 0, 0, 0, 0, 0, 0, density);
    }

    Adjustment plus(Adjustment other) {
        return new Adjustment(
                motionX + other.motionX,
                motionY + other.motionY,
                shiftX + other.shiftX,
                shiftY + other.shiftY,
                brightness + other.brightness,
                brightnessChange + other.brightnessChange,
                grain + other.grain,
                density + other.density);
    }

    /** How much one correction did, in the unit of its figures. */
    public double amount(Correction correction) {
        return switch (correction) {
            case WEAVE -> Math.hypot(shiftX, shiftY);
            case FLICKER -> Math.abs(brightnessChange);
            case GRAIN -> grain;
            case FADE -> density;
        };
    }
}
