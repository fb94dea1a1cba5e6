package dev.reelmend.detect.dust;

import dev.reelmend.analysis.BoundaryMatcher;
import dev.reelmend.analysis.ReferenceFrame;
import dev.reelmend.detect.PortableMath;
import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Plane;
import dev.reelmend.picture.Quantiles;
import java.util.Arrays;
import java.util.List;

/**
 * Measures a large stain afresh. It misleads block matching and passes for flicker, so the network's estimates under it
 * are poor. Here each reference is moved as a whole, and the stain is the frame's smoothed difference from their median.
 * Only that smooth difference is subtracted, so the detail that returns is the frame's own.
 */
final class StainFit {
    /** How far a stain may reach beyond its candidate, in pixels. This and the following are chosen. */
    private static final int REACH = 40;

    /** The radii of smoothing where the references agree, and where something moves. */
    private static final int FINE = 1;

    private static final int COARSE = 5;

    /** Where the references disagree by this many grey levels, both count alike. */
    private static final float DISAGREEMENT = 12;

    /** The stain ends where it is fainter than this many grey levels. */
    private static final float FAINTEST = 3;

    private final Box window;
    private final float[] errors;
    private final Mask shape;
    private final boolean sound;

    /** Takes two to four references. */
    StainFit(Candidate candidate, Plane luma, List<ShapeFeatures.Reference> references) {
        Mask found = candidate.shape();
        window = found.box().grown(REACH).clippedTo(luma.bounds());
        float[] own = luma.window(window);
        CandidatePixels.Points ring = CandidatePixels.sampleOf(
                Mask.where(window, (x, y) -> !found.box().contains(x, y)));
        BoundaryMatcher matcher = new BoundaryMatcher(luma, window, ring.xs(), ring.ys(), ring.count());
        List<float[]> differences = references.stream()
                .map(reference -> difference(own, reference, matcher))
                .toList();

        errors = new float[window.area()];
        float[] spreads = new float[errors.length];
        rank(differences, spreads);
        float[] fine = smoothed(errors, FINE);
        float[] coarse = smoothed(errors, COARSE);
        float[] unrest = smoothed(spreads, 2 * FINE);
        float usual = Quantiles.median(unrest.clone(), unrest.length);
        for (int i = 0; i < errors.length; i++) {
            unrest[i] = Math.max(0, unrest[i] - usual);
            float trust = 1 / (1 + PortableMath.square(unrest[i] / DISAGREEMENT));
            errors[i] = coarse[i] + trust * (fine[i] - coarse[i]);
        }
        sound = usual < DISAGREEMENT / 2
                && candidate.sign() * CandidatePixels.sampleOf(found).mean(this::errorAt) > candidate.contrast() / 3;
        shape = grown(found, (x, y) -> {
            int at = window.index(x, y);
            return candidate.sign() * coarse[at] > FAINTEST + unrest[at];
        });
    }

    /** The frame less a reference, in grey levels. */
    private float[] difference(float[] own, ShapeFeatures.Reference reference, BoundaryMatcher matcher) {
        ReferenceFrame motion = reference.motion();
        BoundaryMatcher.Match match = matcher.find(reference.luma(), List.of(motion.globalShift()), motion.gain());
        float[] values = reference.luma().window(window, match.dx(), match.dy());
        float offset = matcher.residual(reference.luma(), match, motion.gain()).offset();
        for (int i = 0; i < own.length; i++) {
            values[i] = (own[i] - motion.gain() * values[i] - offset) / AnalysisLuma.LEVEL;
        }
        return values;
    }

    /** Sets the errors to the median of the differences, and writes how far the middle ones lie apart. */
    private void rank(List<float[]> differences, float[] spreads) {
        float[] values = new float[differences.size()];
        int low = values.length / 2 - 1;
        for (int i = 0; i < errors.length; i++) {
            for (int k = 0; k < values.length; k++) {
                values[k] = differences.get(k)[i];
            }
            Arrays.sort(values);
            // Of three, the nearer to zero of the outer two stands beside the middle one.
            int first = values.length == 3 && values[1] < 0 ? 1 : low;
            errors[i] = (values[first] + values[first + 1]) / 2;
            spreads[i] = values[first + 1] - values[first];
        }
    }

    private float[] smoothed(float[] values, int radius) {
        return meansAlong(meansAlong(values, window.width(), radius), window.height(), radius);
    }

    /** The means within a radius along rows of this length, transposed. */
    private static float[] meansAlong(float[] values, int length, int radius) {
        int rows = values.length / length;
        float[] means = new float[values.length];
        float[] sums = new float[length + 1];
        for (int y = 0; y < rows; y++) {
            for (int x = 0; x < length; x++) {
                sums[x + 1] = sums[x] + values[y * length + x];
            }
            for (int x = 0; x < length; x++) {
                int from = Math.max(0, x - radius);
                int to = Math.min(length, x + radius + 1);
                means[x * rows + y] = (sums[to] - sums[from]) / (to - from);
            }
        }
        return means;
    }

    /** The candidate's pixels, and those connected to them that pass a test. */
    private Mask grown(Mask found, Mask.Test belongs) {
        Mask whole = new Mask(window);
        whole.add(found);
        Mask.where(window, belongs).parts().stream()
                .filter(part -> part.overlap(found) > 0)
                .forEach(whole::add);
        return whole;
    }

    /** False if the references do not match as wholes, or if they have the stain too. */
    boolean isSound() {
        return sound;
    }

    Mask shape() {
        return shape;
    }

    /** In grey levels. Beyond the measured area, it is that of the nearest pixel. */
    float errorAt(int x, int y) {
        return errors[
                window.index(
                        Math.max(window.x(), Math.min(window.right() - 1, x)),
                        Math.max(window.y(), Math.min(window.bottom() - 1, y)))];
    }
}
