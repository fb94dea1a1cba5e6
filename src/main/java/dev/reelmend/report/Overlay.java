package dev.reelmend.report;

import dev.reelmend.defect.Defect;
import dev.reelmend.media.VideoFormat;
import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.ColourSpace;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.picture.Plane;
import dev.reelmend.picture.PlaneAllocator;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Renders a frame in grey, with its defects coloured by kind and a box around specks, which are easily missed. */
public final class Overlay {
    private static final PixelLayout LAYOUT = new PixelLayout(PixelLayout.Model.YUV, 8, 1, 1, false);
    private static final ColourSpace COLOUR_SPACE = new ColourSpace(true, 0.2126f, 0.0722f);
    private static final VideoFormat.Colour TAGS = new VideoFormat.Colour(1, 1, 1, 1, 0);
    private static final int NEUTRAL = 128;

    /** The distance between a speck and its box, in pixels at standard definition. */
    private static final int CLEARANCE = 5;

    private Overlay() {}

    /** Returns the colour for a kind of defect, as 0xRRGGBB. */
    private static int colour(Defect.Kind kind) {
        return switch (kind) {
            case DUST -> 0xFF9F40;
            case STAIN -> 0x9D8CFF;
            case SPLICE -> 0xFF5C6C;
            case GATE -> 0x2EE6D6;
            case SCRATCH -> 0x40C4FF;
            case SUBTITLE -> 0xE879F9;
            case LOGO -> 0xF5E663;
            case MASK -> 0x5EE08A;
        };
    }

    /** Each kind's colour in CSS, by the kind's name. */
    public static Map<String, String> cssColours() {
        Map<String, String> colours = new LinkedHashMap<>();
        Arrays.stream(Defect.Kind.values()).forEach(kind -> colours.put(kind.key(), "#%06x".formatted(colour(kind))));
        return colours;
    }

    public static VideoFormat format(VideoFormat source) {
        return source.storedAs("yuv420p", TAGS);
    }

    public static Picture of(Picture source, ColourSpace colourSpace, List<Defect> defects) {
        Picture shown = grey(source, colourSpace);
        for (Defect defect : defects) {
            Mask paint = defect.shape();
            if (defect.kind() == Defect.Kind.DUST) {
                Box outer = paint.box().grown((int) (CLEARANCE * AnalysisLuma.scale(source.height())));
                Box inner = outer.grown(-1);
                paint = paint.with(Mask.where(outer.clippedTo(source.bounds()), (x, y) -> !inner.contains(x, y)));
            }
            tint(shown, paint, colour(defect.kind()));
        }
        return shown;
    }

    private static Picture grey(Picture source, ColourSpace colourSpace) {
        Picture grey = Picture.blank(LAYOUT, source.width(), source.height());
        Plane luma = AnalysisLuma.of(source, PlaneAllocator.HEAP);
        float gain = COLOUR_SPACE.span(LAYOUT, 0) / (float) colourSpace.span(LAYOUT, 0);
        for (int y = 0; y < grey.height(); y++) {
            for (int x = 0; x < grey.width(); x++) {
                grey.plane(0)
                        .set(
                                x,
                                y,
                                LAYOUT.quantise(COLOUR_SPACE.floor(LAYOUT)
                                        + gain
                                                * (luma.get(x, y) / (float) AnalysisLuma.LEVEL
                                                        - colourSpace.floor(LAYOUT))));
            }
        }
        Arrays.fill(grey.plane(1).samples(), (short) NEUTRAL);
        Arrays.fill(grey.plane(2).samples(), (short) NEUTRAL);
        return grey;
    }

    /** Half of the picture's brightness stays, so that the damage still shows. */
    private static void tint(Picture picture, Mask paint, int rgb) {
        Picture dot = Picture.blank(new PixelLayout(PixelLayout.Model.RGB, 8, 0, 0, false), 1, 1);
        for (int channel = 0; channel < 3; channel++) {
            dot.plane(channel).set(0, 0, (rgb >> (16 - 8 * channel)) & 0xFF);
        }
        Picture yuv = COLOUR_SPACE.yuv(dot);
        paint.forEach((x, y) -> {
            picture.plane(0)
                    .set(x, y, (picture.plane(0).get(x, y) + yuv.plane(0).get(0, 0)) / 2);
            picture.plane(1).set(x / 2, y / 2, yuv.plane(1).get(0, 0));
            picture.plane(2).set(x / 2, y / 2, yuv.plane(2).get(0, 0));
        });
    }
}
