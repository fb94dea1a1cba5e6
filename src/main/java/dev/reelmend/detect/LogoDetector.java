package dev.reelmend.detect;

import dev.reelmend.motion.Reel;
import dev.reelmend.motion.Step;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Luma;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.Quantiles;
import dev.reelmend.picture.Side;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds a fixed logo or date stamp in regions that the user chose, as the edges, of brightness or of colour,
 * that stay while the picture changes.
 *
 * <p>What those edges enclose belongs to it if it differs from the picture outside. A light area through which the
 * picture's changes show as weakly as its lightening predicts is translucent, and is divided out. The rest is lost.
 */
public final class LogoDetector implements Detector {
    /** The shape is worked out at every so many frames, from every third frame within a reach. */
    private static final int KEY_EVERY = 8;

    private static final int REACH = 21;
    private static final int SAMPLE_EVERY = 3;

    /** The step across two pixels that four frames in five must show, in one direction. */
    private static final float EDGE = 5 * Luma.LEVEL;

    private static final double DISSENT = 0.2;
    private static final float WHITE = 235 * Luma.LEVEL;

    /** The picture must vary by this much to show through, and then within this of what is predicted. */
    private static final float LIVELY = 4 * Luma.LEVEL;

    private static final float AGREED = 0.2f;

    /** Lossy coding rings for this many pixels beside an edge, at standard definition. */
    private static final float HALO = 1.7f;

    /** An enclosed area of fewer pixels, at standard definition, is too small to be measured and counts as lost. */
    private static final float POCKET = 30;

    private final List<Box> regions;

    public LogoDetector(List<Box> regions) {
        this.regions = List.copyOf(regions);
    }

    @Override
    public Step<List<Defect>> after(Step<List<Defect>> earlier) {
        Step<List<Defect>> logos = new Step<>(
                "logo shapes",
                Step.Keeps.NO_PLANE,
                List.of(Step.PICTURE.within(REACH)),
                (reel, frame) -> frame % KEY_EVERY == 0 ? find(reel, frame) : List.of());
        return new Step<>(
                "logos",
                List.of(new Step.Need(logos, KEY_EVERY - 1, 0)),
                (reel, frame) -> reel.get(logos, frame - frame % KEY_EVERY));
    }

    private List<Defect> find(Reel reel, int frame) {
        List<Picture> frames = new ArrayList<>();
        for (int other = frame - REACH; other <= frame + REACH; other += SAMPLE_EVERY) {
            if (reel.has(other)) {
                frames.add(reel.get(Step.PICTURE, other));
            }
        }
        Picture picture = reel.get(Step.PICTURE, frame);
        List<Defect> defects = new ArrayList<>();
        for (Box region : regions) {
            Veil veil = Veil.neutral(
                    opacity(new Stack(frames, region.clippedTo(picture.bounds())), Luma.scale(picture.plane(0))),
                    WHITE,
                    picture);
            if (!veil.shape().isEmpty()) {
                defects.add(new Defect(Defect.Kind.LOGO, veil.shape(), Defect.confidenceOf(2), veil));
            }
        }
        return defects;
    }

    private static Opacity opacity(Stack stack, float scale) {
        Box region = stack.region();
        Mask edges = edges(stack).grown(HALO * scale, region);
        List<Mask> areas =
                new ArrayList<>(Mask.where(region, (x, y) -> !edges.has(x, y)).parts());
        Mask outside = new Mask(region);
        areas.stream().filter(area -> reachesEdge(area, region)).forEach(outside::add);
        areas.removeIf(area -> reachesEdge(area, region));
        float[] opacities = new float[region.area()];
        edges.forEach((x, y) -> opacities[region.index(x, y)] = 1);
        for (Mask area : areas) {
            float opacity = area.area() < POCKET * scale * scale ? 1 : opacity(area, outside, stack);
            area.forEach((x, y) -> opacities[region.index(x, y)] = opacity);
        }
        return Opacity.over(region, (x, y) -> opacities[region.index(x, y)]);
    }

    /** An edge that runs out of the region on two sides is the scene's, such as a horizon. */
    private static Mask edges(Stack stack) {
        Box region = stack.region();
        Mask edges = new Mask(region);
        for (int index = 0; index < stack.channels(); index++) {
            int channel = index;
            for (Mask part : Mask.where(
                            region,
                            (x, y) ->
                                    lasts(stack.steps(channel, x, y, 1, 0)) || lasts(stack.steps(channel, x, y, 0, 1)))
                    .parts()) {
                boolean crossing =
                        part.box().width() == region.width() || part.box().height() == region.height();
                if (part.area() > 6 && !crossing) {
                    edges.add(part);
                }
            }
        }
        return edges;
    }

    private static boolean lasts(float[] steps) {
        float median = Quantiles.median(steps, steps.length);
        return Math.abs(median) > 2 * EDGE
                && Math.signum(median) * Quantiles.of(steps, steps.length, median > 0 ? DISSENT : 1 - DISSENT) > EDGE;
    }

    private static boolean reachesEdge(Mask area, Box region) {
        Box around = area.box().grown(1);
        return !around.clippedTo(region).equals(around);
    }

    /** Compares the rim of an enclosed area with the nearest picture outside: 0 for a gap, 1 if nothing shows through. */
    private static float opacity(Mask area, Mask outside, Stack stack) {
        Stack.Moments within = stack.new Moments();
        Stack.Moments beyond = stack.new Moments();
        area.forEach((x, y) -> {
            for (Side side : Side.ALL) {
                int k = 1;
                while (outside.box().contains(x + k * side.dx, y + k * side.dy)
                        && !outside.has(x + k * side.dx, y + k * side.dy)
                        && !area.has(x + k * side.dx, y + k * side.dy)) {
                    k++;
                }
                if (outside.has(x + k * side.dx, y + k * side.dy)) {
                    within.add(x, y);
                    beyond.add(x + k * side.dx, y + k * side.dy);
                }
            }
        });
        float lightening = within.mean(0) - beyond.mean(0);
        boolean lively = beyond.deviation() > LIVELY;
        float hidden = 1 - within.deviation() / Math.max(1, beyond.deviation());
        float opacity = lightening / Math.max(1, WHITE - beyond.mean(0));
        for (int channel = 1; channel < stack.channels(); channel++) {
            if (Math.abs(within.mean(channel) - (1 - Math.max(0, opacity)) * beyond.mean(channel)) > 2 * EDGE) {
                return 1;
            }
        }
        if (Math.abs(lightening) < 2 * EDGE && !within.isEmpty() && (!lively || hidden < 2 * AGREED)) {
            return 0;
        }
        return lively && opacity > 0 && Math.abs(opacity - hidden) < AGREED ? Math.min(1, opacity) : 1;
    }
}
