package dev.reelmend.measure.damage;

import dev.reelmend.picture.PixelLayout;

/**
 * How a piece of made-up damage changes the picture under it.
 *
 * @param red from 0 to 1; if additive, the signed amount that is added
 * @param additive whether it adds to the picture and hides nothing, as a faint scratch in the base does
 */
public record Pigment(double red, double green, double blue, boolean additive) {
    public static Pigment grey(double level) {
        return new Pigment(level, level, level, false);
    }

    /**
     * Dirt on a print is dark, and dirt printed from the negative is bright.
     *
     * @param tint how far its colour may stray from neutral, from 0 to 1
     */
    public static Pigment dirt(Sampler sampler, boolean bright, double tint) {
        double fromExtreme = sampler.chance(0.7) ? sampler.between(0, 0.18) : sampler.between(0.1, 0.5);
        double[] rgb = new double[3];
        for (int i = 0; i < rgb.length; i++) {
            double away = fromExtreme + (1 - fromExtreme) * Math.min(1, tint * Math.max(0, sampler.between(-0.5, 1)));
            rgb[i] = bright ? 1 - away : away;
        }
        return new Pigment(rgb[0], rgb[1], rgb[2], false);
    }

    /** The same change as on mid-grey, whatever the picture's level. */
    public Pigment asAdditive() {
        return new Pigment(red - 0.5, green - 0.5, blue - 0.5, true);
    }

    /** A sample after this has been laid on it with some coverage. */
    float over(float sample, float coverage, PixelLayout layout, int plane) {
        double value = new DamageLayer.Colour(red, green, blue).in(layout, plane);
        double range = layout.maxSample() + 1;
        double change = additive ? (value - (layout.isChroma(plane) ? 0.5 : 0)) * range : value * range - sample;
        return (float) (sample + coverage * change);
    }
}
