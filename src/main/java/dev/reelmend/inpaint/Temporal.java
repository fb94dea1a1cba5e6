package dev.reelmend.inpaint;

import dev.reelmend.motion.Neighbourhood;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Dice;
import dev.reelmend.picture.Layout;
import dev.reelmend.picture.Luma;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import java.util.ArrayList;
import java.util.List;

/**
 * Fills a hole with real picture from other frames of the shot.
 *
 * <p>With T the {@link Borrowing borrowed} picture and S a spatial method, the fill is {@code λT + S(seen - λT)}: S
 * carries inwards whatever T misses on the hole's edge, so there is no seam. The method {@code temporal} keeps λ at 1;
 * {@code auto} lowers it, hole by hole, as far as T fits worse than a spatial guess would. Pixels that no frame shows
 * are left to S. Last, the grain that averaging took away is put back.
 */
public final class Temporal implements Inpainter {
    private static final int REACH = 4;

    /** Longer holes are filled in stretches, each with its own motion. In pixels at standard definition. */
    private static final int STRETCH = 40;

    private static final int RING_WIDTH = 4;

    /** A misfit with less than this share above grain is not worth carrying inwards. */
    private static final float LEAST_SEAM = 0.2f;

    /** A stretch whose borrowed picture counts for less than this is better left to a spatial method alone. */
    private static final float LEAST_TRUST = 0.25f;

    /** Up to this thickness, in pixels at standard definition, the quick spatial method does as well as any. */
    private static final float THIN = 6;

    /** A distant frame is refused if it misses the ring by more than this share of what a spatial guess would. */
    private static final float FAR_ERROR = 0.6f;

    /** A stretch that was left for later, and the deviation of the grain around it. */
    private record Postponed(Mask hole, float grain) {}

    private final SpatialMethod quick;
    private final Inpainter thorough;
    private final float grainShare;
    private final boolean wary;
    private final int reach;

    private Temporal(SpatialMethod quick, Inpainter thorough, double grainShare, boolean wary, int reach) {
        this.reach = reach;
        this.quick = quick;
        this.thorough = thorough;
        this.grainShare = (float) grainShare;
        this.wary = wary;
    }

    /** Takes other frames' picture wherever there is any. {@code grainShare} scales the grain that is put back. */
    public static Temporal always(SpatialMethod spatial, double grainShare) {
        return new Temporal(spatial, spatial, grainShare, false, REACH);
    }

    /** Takes other frames' picture as far as it can be trusted, and the thorough method for thick holes without any. */
    public static Temporal whereTrusted(SpatialMethod quick, Inpainter thorough, double grainShare) {
        return new Temporal(quick, thorough, grainShare, true, REACH);
    }

    /** The same with another reach. A long one is for holes that last, which makes the thorough method worth its time. */
    public Temporal reaching(int frames) {
        return new Temporal(quick, thorough, grainShare, wary, frames);
    }

    @Override
    public int reach() {
        return reach;
    }

    private boolean isFar() {
        return reach > Neighbourhood.REACH;
    }

    @Override
    public void fill(Scene scene, Picture result) {
        if (scene.sources().isEmpty()) {
            thorough.fill(scene, result);
            return;
        }
        float scale = Luma.scale(result.plane(0));
        List<Postponed> postponed = new ArrayList<>();
        for (Mask hole : scene.frame().holes().parts()) {
            for (Mask stretch : stretches(hole, Math.round(STRETCH * scale))) {
                fillStretch(scene, stretch, scale, result, postponed);
            }
        }
        if (!postponed.isEmpty()) {
            Mask rest = new Mask(result.bounds());
            postponed.forEach(each -> rest.add(each.hole()));
            thorough.fill(Scene.still(result, rest), result);
            postponed.forEach(each -> addGrain(scene, each.hole(), each.grain(), result));
        }
    }

    /** Cuts a long hole across its length, so that every stretch still has picture on both sides. */
    private static List<Mask> stretches(Mask hole, int longest) {
        Box box = hole.box();
        boolean tall = box.height() >= box.width();
        int length = tall ? box.height() : box.width();
        int count = Math.max(1, length / Math.max(longest, 3 * hole.area() / length));
        if (count == 1) {
            return List.of(hole);
        }
        List<Mask> stretches = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            int from = i * length / count;
            int size = (i + 1) * length / count - from;
            Box part = tall
                    ? new Box(box.x(), box.y() + from, box.width(), size)
                    : new Box(box.x() + from, box.y(), size, box.height());
            stretches.add(hole.within(part));
        }
        stretches.removeIf(Mask::isEmpty);
        return stretches;
    }

    private void fillStretch(Scene scene, Mask hole, float scale, Picture result, List<Postponed> postponed) {
        Layout layout = result.layout();
        Mask ring = hole.grown(1 + RING_WIDTH * scale, result.bounds());
        Patch lead = new Patch(scene.frame(), layout.leadPlane(), hole, ring);
        float grain = grainVariance(scene, lead);
        float deviation = grainShare * (float) Math.sqrt(grain);
        Borrowing borrowing = isFar()
                ? Borrowing.far(scene, lead, grain, wary ? FAR_ERROR * spatialError(lead) : Float.MAX_VALUE)
                : Borrowing.near(scene, lead, grain);
        float[] leadPrediction = borrowing.predict(lead);
        float kept = borrowing.grainKept();
        float trust = wary ? trust(lead, leadPrediction, grain * (1 + kept)) : 1;
        Mask hidden = hole.filtered((x, y) -> Float.isNaN(leadPrediction[lead.box.index(x, y)]));
        // What motion has only just uncovered still has the halo of the lettering on it.
        Mask unseen = isFar() ? hidden.grown(1.5, hole.box()).filtered(hole::has) : hidden;
        Mask seen = unseen.isEmpty() ? hole : hole.filtered((x, y) -> !unseen.has(x, y));
        boolean thick = isFar() || thickness(hole) > THIN * scale;
        if (thick && trust * seen.area() < LEAST_TRUST * hole.area()) {
            postponed.add(new Postponed(hole, deviation));
            return;
        }

        float noise = grain * (1 + trust * trust * kept);
        float seam = Math.max(
                1 - trust, 1 - noise / (lead.difference(leadPrediction, trust).variance() + 1e-6f));
        for (int plane = 0; plane < layout.colourPlanes(); plane++) {
            Patch patch = plane == lead.plane ? lead : new Patch(scene.frame(), plane, hole, ring);
            float[] prediction = plane == lead.plane ? leadPrediction : borrowing.predict(patch);
            float[] filled =
                    blend(patch, prediction, trust, isFar() && layout.isChroma(plane) ? 0 : seam, layout.maxSample());
            if (patch.hole.count((x, y) -> Float.isNaN(filled[patch.box.index(x, y)])) > 0) {
                // Other holes cover the whole ring.
                postponed.add(new Postponed(hole, deviation));
                return;
            }
            patch.hole.forEach((x, y) ->
                    result.plane(patch.plane).set(x, y, layout.quantise(filled[patch.box.index(x, y)])));
        }
        addGrain(scene, seen, deviation * (float) Math.sqrt(Math.max(0, 1 - trust * trust * kept)), result);
        if (isFar() && !unseen.isEmpty()) {
            postponed.add(new Postponed(unseen, deviation));
        } else {
            addGrain(scene, unseen, deviation, result);
        }
    }

    private static float thickness(Mask hole) {
        return hole.area() / (float) Math.max(hole.box().width(), hole.box().height());
    }

    private static void addGrain(Scene scene, Mask pixels, float deviation, Picture result) {
        Layout layout = result.layout();
        int planes = layout.model() == Layout.Model.RGB ? 3 : 1;
        pixels.forEach((x, y) -> {
            float speckle =
                    deviation * Dice.grain(scene.seed(), x, y, scene.grain().spread());
            for (int plane = 0; plane < planes; plane++) {
                result.plane(plane)
                        .set(x, y, layout.quantise(result.plane(plane).get(x, y) + speckle));
            }
        });
    }

    /** The frame's grain at this brightness, but never more than the ring itself shows. */
    private static float grainVariance(Scene scene, Patch lead) {
        float toLuma = Luma.LEVEL / (float) scene.picture().layout().greyLevel();
        float brightness = lead.difference(lead.seen, 0).mean();
        float deviation = scene.grain().deviation(brightness * toLuma) / toLuma;
        return Math.min(deviation * deviation, lead.variation(3));
    }

    /** Weighs the error of the borrowed picture against that of a spatial guess across a hole of this thickness. */
    private static float trust(Patch lead, float[] prediction, float noise) {
        float temporalError = Math.max(0, lead.difference(prediction, 1).variance() - noise);

        float spatialError = spatialError(lead);
        return (spatialError + 1e-6f) / (spatialError + temporalError + 1e-6f);
    }

    private static float spatialError(Patch lead) {
        return lead.variation(Math.min(RING_WIDTH, 1 + (int) (thickness(lead.hole) / 2)));
    }

    private float[] blend(Patch patch, float[] prediction, float trust, float seam, int fullScale) {
        int area = prediction.length;
        float mean = patch.difference(prediction, trust).mean();
        float[] rest = new float[area];
        for (int i = 0; i < area; i++) {
            rest[i] = patch.lost[i] ? Float.NaN : patch.seen[i] - trust * prediction[i] - mean;
        }
        boolean seamed = seam >= LEAST_SEAM && inpaint(patch.box, rest, fullScale);
        float[] filled = new float[area];
        for (int i = 0; i < area; i++) {
            filled[i] = patch.lost[i] ? trust * prediction[i] + mean + (seamed ? seam * rest[i] : 0) : patch.seen[i];
        }
        if (patch.hole.count((x, y) -> Float.isNaN(filled[patch.box.index(x, y)])) > 0) {
            inpaint(patch.box, filled, fullScale);
        }
        return filled;
    }

    /** Replaces each NaN by the spatial method's guess; false if there is nothing to guess from. */
    private boolean inpaint(Box box, float[] values, int fullScale) {
        boolean[] unknown = new boolean[values.length];
        float[] scaled = new float[values.length];
        boolean anyKnown = false;
        for (int i = 0; i < values.length; i++) {
            unknown[i] = Float.isNaN(values[i]);
            scaled[i] = unknown[i] ? 0 : values[i] / fullScale;
            anyKnown |= !unknown[i];
        }
        if (anyKnown) {
            quick.fill(Canvas.of(box.width(), new float[][] {scaled}, unknown));
            for (int i = 0; i < values.length; i++) {
                values[i] = scaled[i] * fullScale;
            }
        }
        return anyKnown;
    }
}
