package dev.reelmend.detect;

import dev.reelmend.picture.Mask;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.picture.Plane;

/**
 * Reads a scanner's infrared map. Colour dyes let infrared through, and dirt does not.
 *
 * @param threshold a share of full scale
 * @param growth in pixels; a lens focuses infrared less sharply, and a little aside
 */
public record InfraredThreshold(Polarity polarity, double threshold, double growth) {
    /** How dirt shows. Scanners differ. */
    public enum Polarity {
        AUTO,
        DARK,
        BRIGHT
    }

    /** Empty if the whole frame seems to be dirt, as opaque leader does. */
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
