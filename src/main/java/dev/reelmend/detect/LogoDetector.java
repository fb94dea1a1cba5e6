package dev.reelmend.detect;

import dev.reelmend.motion.Analysis;
import dev.reelmend.motion.Reel;
import dev.reelmend.motion.Step;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Luma;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.Plane;
import dev.reelmend.picture.Quantiles;
import dev.reelmend.picture.Side;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds a fixed logo or date stamp in regions that the user chose, as the edges that stay while the picture changes.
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

    private final List<Box> regions;

    public LogoDetector(List<Box> regions) {
        this.regions = List.copyOf(regions);
    }

    @Override
    public Step<List<Defect>> after(Step<List<Defect>> earlier) {
        Step<List<Defect>> logos = new Step<>(
                "logo shapes",
                List.of(Analysis.LUMA.within(REACH), Step.PICTURE.here()),
                (reel, frame) -> frame % KEY_EVERY == 0 ? find(reel, frame) : List.of());
        return new Step<>(
                "logos",
                List.of(new Step.Need(logos, KEY_EVERY - 1, 0)),
                (reel, frame) -> reel.get(logos, frame - frame % KEY_EVERY));
    }

    private List<Defect> find(Reel reel, int frame) {
        List<Plane> frames = new ArrayList<>();
        for (int other = frame - REACH; other <= frame + REACH; other += SAMPLE_EVERY) {
            if (reel.has(other)) {
                frames.add(reel.get(Analysis.LUMA, other));
            }
        }
        Picture picture = reel.get(Step.PICTURE, frame);
        List<Defect> defects = new ArrayList<>();
        for (Box region : regions) {
            Veil veil = Veil.neutral(opacity(frames, region.clippedTo(picture.bounds())), WHITE, picture);
            if (!veil.shape().isEmpty()) {
                defects.add(new Defect(Defect.Kind.LOGO, veil.shape(), Defect.confidenceOf(2), veil));
            }
        }
        return defects;
    }

    private static Opacity opacity(List<Plane> frames, Box region) {
        Mask edges = edges(frames, region);
        List<Mask> areas =
                new ArrayList<>(Mask.where(region, (x, y) -> !edges.has(x, y)).parts());
        Mask outside = new Mask(region);
        areas.stream().filter(area -> reachesEdge(area, region)).forEach(outside::add);
        areas.removeIf(area -> reachesEdge(area, region));
        float[] opacities = new float[region.area()];
        edges.grown(1, region).forEach((x, y) -> opacities[region.index(x, y)] = 1);
        for (Mask area : areas) {
            float opacity = opacity(area, outside, frames);
            area.forEach((x, y) -> opacities[region.index(x, y)] = Math.max(opacities[region.index(x, y)], opacity));
        }
        return Opacity.over(region, (x, y) -> opacities[region.index(x, y)]);
    }

    /** An edge that runs out of the region on two sides is the scene's, such as a horizon. */
    private static Mask edges(List<Plane> frames, Box region) {
        float[] steps = new float[frames.size()];
        Mask edges = new Mask(region);
        for (Mask part : Mask.where(
                        region, (x, y) -> lasts(frames, x, y, 1, 0, steps) || lasts(frames, x, y, 0, 1, steps))
                .parts()) {
            boolean crossing =
                    part.box().width() == region.width() || part.box().height() == region.height();
            if (part.area() > 6 && !crossing) {
                edges.add(part);
            }
        }
        return edges;
    }

    private static boolean lasts(List<Plane> frames, int x, int y, int dx, int dy, float[] steps) {
        for (int i = 0; i < steps.length; i++) {
            steps[i] = frames.get(i).nearest(x + dx, y + dy) - frames.get(i).nearest(x - dx, y - dy);
        }
        float median = Quantiles.median(steps, steps.length);
        return Math.abs(median) > 2 * EDGE
                && Math.signum(median) * Quantiles.of(steps, steps.length, median > 0 ? DISSENT : 1 - DISSENT) > EDGE;
    }

    private static boolean reachesEdge(Mask area, Box region) {
        Box around = area.box().grown(1);
        return !around.clippedTo(region).equals(around);
    }

    /** Compares the rim of an enclosed area with the nearest picture outside: 0 for a gap, 1 if nothing shows through. */
    private static float opacity(Mask area, Mask outside, List<Plane> frames) {
        // The sums of the mean and the deviation over time, inside and then outside, and their count.
        float[] sums = new float[5];
        area.forEach((x, y) -> {
            for (Side side : Side.ALL) {
                int dx = side.dx;
                int dy = side.dy;
                int k = 1;
                while (outside.box().contains(x + k * dx, y + k * dy)
                        && !outside.has(x + k * dx, y + k * dy)
                        && !area.has(x + k * dx, y + k * dy)) {
                    k++;
                }
                if (outside.has(x + k * dx, y + k * dy)) {
                    addMoments(frames, x, y, sums, 0);
                    addMoments(frames, x + k * dx, y + k * dy, sums, 2);
                    sums[4]++;
                }
            }
        });
        float count = Math.max(1, sums[4]);
        float lightening = (sums[0] - sums[2]) / count;
        boolean lively = sums[3] > LIVELY * count;
        float hidden = 1 - sums[1] / Math.max(1, sums[3]);
        if (Math.abs(lightening) < 2 * EDGE && (!lively || hidden < 2 * AGREED)) {
            return 0;
        }
        float opacity = lightening / Math.max(1, WHITE - sums[2] / count);
        return lively && opacity > 0 && Math.abs(opacity - hidden) < AGREED ? Math.min(1, opacity) : 1;
    }

    private static void addMoments(List<Plane> frames, int x, int y, float[] sums, int at) {
        double sum = 0;
        double squares = 0;
        for (Plane luma : frames) {
            sum += luma.get(x, y);
            squares += luma.get(x, y) * luma.get(x, y);
        }
        double mean = sum / frames.size();
        sums[at] += (float) mean;
        sums[at + 1] += (float) Math.sqrt(Math.max(0, squares / frames.size() - mean * mean));
    }
}
