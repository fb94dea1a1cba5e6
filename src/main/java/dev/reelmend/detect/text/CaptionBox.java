package dev.reelmend.detect.text;

import dev.reelmend.defect.AlphaMatte;
import dev.reelmend.defect.Defect;
import dev.reelmend.defect.TranslucentLayer;
import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Direction4;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The boxes behind a frame's text. Their opacity and colour are measured across their edges, so that a translucent one can be divided out. */
final class CaptionBox {
    /** Near a corner, which may be rounded, a pixel is filled unless it is in the box with this probability. */
    private static final float INSIDE = 0.9f;

    /** So many of the places along a box's edges must step by so many grey levels, all the same way. */
    private static final float LEAST_STEPPING = 0.4f;

    private static final int STEP = 5;

    /** A box must be likely, by the first probability, at the second fraction of its pixels. */
    private static final float LIKELY = 0.35f;

    private static final float LEAST_BACKED = 0.6f;

    /** Above this opacity too little shows through, and below the next there is no box. */
    private static final float OPAQUE = 0.85f;

    private static final float FAINTEST = 0.12f;

    /** How far on each side of an edge the picture is read, in pixels. */
    private static final int CLEARANCE = 2;

    private static final int FEWEST_CROSSINGS = 24;

    private final Picture picture;
    private Mask inner = Mask.NONE;
    private Mask outer = Mask.NONE;

    /** For each place along the edges, the pixel inside and the pixel outside, as x and y. */
    private final List<int[]> crossings = new ArrayList<>();

    CaptionBox(Picture picture) {
        this.picture = picture;
    }

    /** Takes the probability of a box at each pixel of an area, and the text there. */
    void add(Box area, AlphaMatte.Values probability, Mask text) {
        for (Mask part : Mask.where(area, (x, y) -> probability.at(x, y) > LIKELY || text.has(x, y))
                .parts()) {
            if (part.count((x, y) -> probability.at(x, y) > LIKELY) < LEAST_BACKED * part.area()
                    || part.overlap(text) == 0) {
                continue;
            }
            Mask solid = new Mask(part.box().grown(2 * CLEARANCE).clippedTo(picture.bounds()));
            List<Box> rectangles = BoxEdges.rectangles(part, picture);
            rectangles.forEach(solid::add);
            Mask edge = solid.grown(1.5, picture.bounds()).without(solid);
            List<int[]> found = crossings(solid, edge);
            if (steps(found)) {
                found.stream()
                        .filter(crossing -> !text.has(crossing[0], crossing[1]))
                        .forEach(crossings::add);
                outer = outer.with(solid).with(edge);
                inner = inner.with(solid.without(edge.grown(1.5, picture.bounds()))
                        .filtered((x, y) -> probability.at(x, y) > INSIDE
                                || rectangles.stream().anyMatch(box -> isClearOfCorners(box, x, y))));
            }
        }
    }

    private static boolean isClearOfCorners(Box box, int x, int y) {
        return box.contains(x, y)
                && Math.min(x - box.x(), box.right() - 1 - x) + Math.min(y - box.y(), box.bottom() - 1 - y)
                        > Math.min(box.width(), box.height()) / 4;
    }

    private static List<int[]> crossings(Mask solid, Mask edge) {
        List<int[]> found = new ArrayList<>();
        edge.forEach((x, y) -> Direction4.ALL.forEach(side -> {
            int[] crossing = {
                x + CLEARANCE * side.dx,
                y + CLEARANCE * side.dy,
                x - (CLEARANCE - 1) * side.dx,
                y - (CLEARANCE - 1) * side.dy
            };
            if (solid.has(x + side.dx, y + side.dy) && !solid.has(crossing[2], crossing[3])) {
                found.add(crossing);
            }
        }));
        return found;
    }

    private boolean steps(List<int[]> found) {
        int step = STEP * picture.layout().greyLevel();
        for (int plane = 0; plane < picture.layout().colourPlanes() && found.size() >= FEWEST_CROSSINGS; plane++) {
            int[] counts = new int[2];
            for (int[] crossing : found) {
                int difference = TextSignature.sample(picture, plane, crossing[0], crossing[1])
                        - TextSignature.sample(picture, plane, crossing[2], crossing[3]);
                counts[difference > 0 ? 1 : 0] += Math.abs(difference) > step ? 1 : 0;
            }
            if (Math.abs(counts[0] - counts[1]) >= LEAST_STEPPING * found.size()) {
                return true;
            }
        }
        return false;
    }

    /** Returns the text and the boxes as one defect. The text and the boxes' edges are opaque in it. */
    Defect defectWith(Mask text, float confidence) {
        if (outer.isEmpty()) {
            return new Defect(Defect.Kind.SUBTITLE, text, confidence, null);
        }
        PixelLayout layout = picture.layout();
        float opacity = crossings.size() < FEWEST_CROSSINGS ? 1 : opacity();
        Mask shape = opacity < FAINTEST ? text : text.with(outer);
        if (opacity < FAINTEST || opacity > OPAQUE) {
            return new Defect(Defect.Kind.SUBTITLE, shape, confidence, null);
        }
        float[] terms = new float[2 + layout.colourPlanes()];
        for (int plane = 0; plane < layout.colourPlanes(); plane++) {
            terms[2 + plane] = offset(plane, opacity) / opacity;
        }
        terms[0] = OPAQUE;
        terms[1] = terms[2 + layout.leadPlane()] * AnalysisLuma.LEVEL / layout.greyLevel();
        Mask lifted = inner.without(text);
        return new Defect(
                Defect.Kind.SUBTITLE,
                shape,
                confidence,
                TranslucentLayer.of(
                        shape,
                        terms,
                        (x, y) -> Math.round((lifted.has(x, y) ? opacity : 1) * AlphaMatte.STEPS),
                        layout));
    }

    private float[] levels(int plane, int side) {
        float[] levels = new float[crossings.size()];
        for (int i = 0; i < levels.length; i++) {
            levels[i] = TextSignature.sample(
                    picture, plane, crossings.get(i)[2 * side], crossings.get(i)[2 * side + 1]);
        }
        return levels;
    }

    /**
     * Inside, the picture is {@code (1 - opacity) × outside + opacity × colour}. The opacity follows from how much less the
     * inside varies. That is imprecise, so if a black or a white box agrees with it, its opacity is taken from the mean levels.
     */
    private float opacity() {
        int plane = picture.layout().leadPlane();
        int level = picture.layout().greyLevel();
        float[] inside = levels(plane, 0);
        float[] outside = levels(plane, 1);
        float bySpread = 1 - (spread(inside) + level) / (spread(outside) + 2 * level);
        boolean yuv = picture.layout().model() == PixelLayout.Model.YUV;
        float extreme = level * (mean(inside) < mean(outside) ? (yuv ? 16 : 0) : (yuv ? 235 : 255));
        float byLevel = (mean(outside) - mean(inside)) / (mean(outside) - extreme);
        float doubt = 0.08f + 4 * level / (spread(outside) + level);
        return Math.min(1, byLevel + doubt > bySpread ? byLevel : bySpread);
    }

    private float offset(int plane, float opacity) {
        return mean(levels(plane, 0)) - (1 - opacity) * mean(levels(plane, 1));
    }

    private static float mean(float[] values) {
        return (float) IntStream.range(0, values.length)
                .mapToDouble(i -> values[i])
                .average()
                .orElseThrow();
    }

    /** The mean absolute deviation. */
    private static float spread(float[] values) {
        float mean = mean(values);
        return (float) IntStream.range(0, values.length)
                .mapToDouble(i -> Math.abs(values[i] - mean))
                .average()
                .orElseThrow();
    }
}
