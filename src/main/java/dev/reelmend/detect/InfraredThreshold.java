package dev.reelmend.detect;

import dev.reelmend.picture.Mask;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.picture.Plane;

/**
 * Turns a scanner's infrared map into a dirt mask. Colour dyes let infrared through, and dirt does not.
 *
 * @param threshold the level that separates dirt from film, as a fraction of full scale
 * @param growth the radius in pixels by which the mask is dilated, because a lens focuses infrared less sharply and
 *     slightly offset
 */
public record InfraredThreshold(Polarity polarity, double threshold, double growth) {
    /** Whether dirt is dark or bright in the map, which depends on the scanner. */
    public enum Polarity {
        AUTO,
        DARK,
        BRIGHT
    }

    /** Returns the dirt mask. It is empty if the whole frame looks like dirt, as opaque leader does. */
    public Mask dirt(Plane map, PixelLayout layout) {
        double level = threshold * layout.maxSample();
        boolean dark = polarity == Polarity.AUTO ? isMostlyAbove(map, level) : polarity == Polarity.DARK;
        Mask dirt = Mask.where(map.bounds(), (x, y) -> dark != (map.get(x, y) > level));
        Mask grown = growth < 1 ? dirt : dirt.grown(growth, map.bounds());
        return grown.area() == map.bounds().area() ? Mask.NONE : grown;
    }

    private static boolean isMostlyAbove(Plane map, double level) {
        long above = 0;
        for (short sample : map.samples()) {
            above += (sample & 0xFFFF) > level ? 1 : 0;
        }
        return 2 * above > map.samples().length;
    }
}
