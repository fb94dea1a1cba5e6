package dev.reelmend.detect;

import dev.reelmend.picture.ColourSpace;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.picture.Plane;
import java.util.OptionalInt;

/**
 * Picks what to fill by its value in the picture itself. Values are full-range 8-bit levels, whatever is stored.
 *
 * @param colour as 0xRRGGBB
 * @param tolerance the greatest distance from that colour in RGB
 * @param dark the highest level taken for noise; below 0 for none
 * @param bright the lowest level taken for noise; above 255 for none
 * @param eachPlane whether levels pick single samples, rather than pixels that are dark or bright in every plane
 * @param growth pixels to add around whatever is picked
 */
public record ColourKey(OptionalInt colour, double tolerance, int dark, int bright, boolean eachPlane, double growth) {
    private static final int WHITE = 255;

    public boolean isActive() {
        return colour.isPresent() || hasLevels();
    }

    private boolean hasLevels() {
        return dark >= 0 || bright <= WHITE;
    }

    /** Whether the planes of such a picture each have their own holes, which {@link #samples} gives. */
    public boolean splits(PixelLayout layout) {
        return eachPlane && hasLevels() && layout.colourPlanes() > 1;
    }

    /** The pixels that are lost in every plane, in a mask the size of the picture. */
    public Mask pixels(Picture picture, ColourSpace colours) {
        Mask.Test coloured = colour.isPresent() ? near(colours.rgb(picture)) : (x, y) -> false;
        PixelLayout layout = picture.layout();
        Mask.Test extreme = !hasLevels() || splits(layout)
                ? (x, y) -> false
                : extreme(picture, colours, 0, layout.model() == PixelLayout.Model.RGB ? 2 : 0);
        return grown(Mask.where(picture.bounds(), (x, y) -> coloured.at(x, y) || extreme.at(x, y)));
    }

    /** The samples of one plane whose level is out of bounds, in a mask the size of that plane. */
    public Mask samples(Picture picture, ColourSpace colours, int plane) {
        return grown(Mask.where(picture.plane(plane).bounds(), extreme(picture, colours, plane, plane)));
    }

    private Mask grown(Mask mask) {
        return growth < 1 ? mask : mask.grown(growth, mask.box());
    }

    private Mask.Test near(Picture rgb) {
        double level = WHITE / (double) rgb.layout().maxSample();
        int wanted = colour.orElseThrow();
        return (x, y) -> {
            double squared = 0;
            for (int plane = 0; plane < 3; plane++) {
                double away = Math.rint(rgb.plane(plane).get(x, y) * level) - ((wanted >> (16 - 8 * plane)) & 0xFF);
                squared += away * away;
            }
            return squared <= tolerance * tolerance;
        };
    }

    /** Where these planes, which have one size, are all dark or all bright. */
    private Mask.Test extreme(Picture picture, ColourSpace colours, int first, int last) {
        int floor = colours.floor(picture.layout());
        double level = WHITE / (double) colours.span(picture.layout(), first);
        Plane[] planes = picture.planes().subList(first, last + 1).toArray(Plane[]::new);
        return (x, y) -> {
            boolean allDark = true;
            boolean allBright = true;
            for (Plane plane : planes) {
                long value = Math.max(0, Math.min(WHITE, Math.round((plane.get(x, y) - floor) * level)));
                allDark &= value <= dark;
                allBright &= value >= bright;
            }
            return allDark || allBright;
        };
    }
}
