package dev.reelmend.detect;

import dev.reelmend.picture.ColourSpace;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.picture.Plane;
import java.util.OptionalInt;

/**
 * Selects the pixels to fill by their colour or level. Values are full-range 8-bit levels, whatever the picture's own
 * depth and range.
 *
 * @param colour the key colour, as 0xRRGGBB
 * @param tolerance the largest RGB distance from the key colour that still matches
 * @param dark levels up to this one are treated as noise; below 0 turns the test off
 * @param bright levels from this one up are treated as noise; above 255 turns the test off
 * @param eachPlane whether levels select single samples, rather than pixels that are dark or bright in every plane
 * @param growth the radius in pixels by which the selection is dilated
 */
public record ColourKey(OptionalInt colour, double tolerance, int dark, int bright, boolean eachPlane, double growth) {
    private static final int WHITE = 255;

    public boolean isActive() {
        return colour.isPresent() || hasLevels();
    }

    private boolean hasLevels() {
        return dark >= 0 || bright <= WHITE;
    }

    /** Whether each plane of such a picture has its own holes, which {@link #samples} returns. */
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
                double difference =
                        Math.rint(rgb.plane(plane).get(x, y) * level) - ((wanted >> (16 - 8 * plane)) & 0xFF);
                squared += difference * difference;
            }
            return squared <= tolerance * tolerance;
        };
    }

    /** Tests whether the planes from {@code first} to {@code last}, which have one size, are all dark or all bright. */
    private Mask.Test extreme(Picture picture, ColourSpace colours, int first, int last) {
        int black = colours.floor(picture.layout());
        double level = WHITE / (double) colours.span(picture.layout(), first);
        Plane[] planes = picture.planes().subList(first, last + 1).toArray(Plane[]::new);
        return (x, y) -> {
            boolean allDark = true;
            boolean allBright = true;
            for (Plane plane : planes) {
                long value = Math.max(0, Math.min(WHITE, Math.round((plane.get(x, y) - black) * level)));
                allDark &= value <= dark;
                allBright &= value >= bright;
            }
            return allDark || allBright;
        };
    }
}
