package dev.reelmend.detect.dust;

import dev.reelmend.analysis.AnalysisSteps;
import dev.reelmend.analysis.MotionVector;
import dev.reelmend.analysis.ReferenceFrame;
import dev.reelmend.defect.Defect;
import dev.reelmend.defect.Verdict;
import dev.reelmend.detect.ExplainingDetector;
import dev.reelmend.graph.Step;
import dev.reelmend.graph.StepInputs;
import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.DetectionKernels;
import dev.reelmend.picture.Kernels;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Plane;
import dev.reelmend.picture.Quantiles;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Finds specks of two to five pixels in a picture so large that the {@link DustDetector}, which works on a reduced
 * copy, would lose them in the grain.
 *
 * <p>It is a spike detection index (Kokaram 1998) at full size. A speck must stand out from every pixel of a ring
 * around it, far more than those differ among themselves, and neither of the nearest references may have such a peak
 * close to where the scene has moved. The thresholds are chosen.
 */
public final class PinpointDetector implements ExplainingDetector {
    /** Smaller pictures are reduced so little that the dust detector sees these specks itself. */
    private static final int LEAST_HALVINGS = 2;

    /** The ring's radius, and how far a reference is searched for a like peak, in pixels. */
    private static final int RING = 4;

    private static final int SEARCH = 12;

    /** The least contrast: in grey levels, in median ridges of the frame, and in mean deviations of the ring. */
    private static final float LEAST_LEVELS = 20;

    private static final float LEAST_RIDGES = 8;
    private static final float LEAST_DEVIATIONS = 4;

    /** A peak in a reference with this fraction of the contrast may be the same thing. */
    private static final float TWIN = 0.4f;

    /** Pixels with this fraction of the contrast belong to the speck. */
    private static final float OUTLINE = 0.15f;

    /** A frame with more peaks than this is noise or glitter, and the rest of it is not searched. */
    private static final int MOST_PEAKS = 5000;

    /** Half of the ring. Each point is averaged with the one opposite, which cancels a slope in the picture. */
    private static final int[][] RING_POINTS = {{4, 0}, {3, 2}, {2, 3}, {0, 4}, {-2, 3}, {-3, 2}};

    /** The background and the contrast are in luma units. */
    private record Peak(int x, int y, int sign, float background, float contrast) {}

    private record Finding(Mask shape, float evidence, boolean isTransient) {}

    private final float sensitivity;

    /** A sensitivity of 1 is the default. */
    public PinpointDetector(double sensitivity) {
        this.sensitivity = (float) Math.sqrt(sensitivity);
    }

    /** Whether frames of this size need it. It makes a run hold full-size lumas for longer. */
    public static boolean isNeededFor(Box frame) {
        return AnalysisLuma.reduction(frame.width(), frame.height()) >= LEAST_HALVINGS;
    }

    @Override
    public Steps steps(AnalysisSteps analysis, Step<List<Defect>> earlier) {
        Step<List<Finding>> findings = new Step<>(
                "pinpoints",
                Step.BufferRetention.NO_PLANE,
                List.of(analysis.luma().within(2), analysis.window().here()),
                (inputs, frame) -> find(analysis, inputs, frame));
        return new Steps(
                findings.map(
                        "pinpoints",
                        all -> all.stream()
                                .filter(Finding::isTransient)
                                .map(each -> new Defect(
                                        Defect.Kind.DUST, each.shape(), Defect.confidenceOf(each.evidence()), null))
                                .toList()),
                findings.map(
                        "pinpoints",
                        all -> all.stream()
                                .map(each -> new Verdict(
                                        Defect.Kind.DUST,
                                        each.shape().box(),
                                        each.isTransient(),
                                        each.isTransient()
                                                ? "a pinpoint: the nearest frames have none like it"
                                                : "a pinpoint: a nearby frame has one like it"))
                                .toList()));
    }

    private List<Finding> find(AnalysisSteps analysis, StepInputs inputs, int frame) {
        Plane luma = inputs.get(analysis.luma(), frame);
        List<ReferenceFrame> references =
                inputs.get(analysis.window(), frame).within(2).stream().limit(2).toList();
        if (references.isEmpty()) {
            return List.of();
        }
        float threshold = Math.max(LEAST_LEVELS * AnalysisLuma.LEVEL, LEAST_RIDGES * medianRidge(luma)) / sensitivity;
        return peaks(luma, threshold).stream()
                .map(peak -> new Finding(
                        outline(luma, peak),
                        peak.contrast() / threshold,
                        references.stream()
                                .noneMatch(each -> hasTwin(
                                        peak,
                                        inputs.get(analysis.luma(), each.frame()),
                                        each.shiftAt(peak.x(), peak.y())))))
                .toList();
    }

    private static float medianRidge(Plane luma) {
        float[] magnitudes = new float[2500];
        for (int i = 0; i < magnitudes.length; i++) {
            int x = (2 * (i % 50) + 1) * luma.width() / 100;
            int y = (2 * (i / 50) + 1) * luma.height() / 100;
            magnitudes[i] = Math.abs(luma.get(x, y) - (luma.nearest(x - RING, y) + luma.nearest(x + RING, y)) / 2f);
        }
        return Quantiles.median(magnitudes, magnitudes.length);
    }

    private List<Peak> peaks(Plane luma, float threshold) {
        List<Peak> peaks = new ArrayList<>();
        short[] ridges = new short[luma.width() + DetectionKernels.SLACK];
        int least = (int) (0.7f * threshold);
        for (int y = 0; y < luma.height() && peaks.size() < MOST_PEAKS; y++) {
            Kernels.BEST.ridge(luma.samples(), luma.index(0, y), RING, ridges, luma.width());
            for (int x = 0, width = luma.width(); x < width; x++) {
                if (Math.abs(ridges[x]) > least && isExtreme(luma, x, y, Integer.signum(ridges[x]))) {
                    peakAt(luma, x, y, Integer.signum(ridges[x]), threshold).ifPresent(peaks::add);
                }
            }
        }
        return peaks;
    }

    /** Whether a pixel beats those around it. Of equal pixels, the first does. */
    private static boolean isExtreme(Plane luma, int x, int y, int sign) {
        for (int i = 0; i < 9; i++) {
            int lead = sign * (luma.get(x, y) - luma.get(x + i % 3 - 1, y + i / 3 - 1));
            if (lead < 0 || (lead == 0 && i < 4)) {
                return false;
            }
        }
        return true;
    }

    private Optional<Peak> peakAt(Plane luma, int x, int y, int sign, float threshold) {
        float background = 0;
        for (int[] point : RING_POINTS) {
            background += across(luma, x, y, point) / (float) RING_POINTS.length;
        }
        float deviation = 0;
        for (int[] point : RING_POINTS) {
            deviation += Math.abs(across(luma, x, y, point) - background) / RING_POINTS.length;
        }
        float contrast = sign * (luma.get(x, y) - background);
        boolean standsOut = contrast >= Math.max(threshold, LEAST_DEVIATIONS * deviation / sensitivity)
                && prominence(luma, x, y, sign) >= contrast / 2;
        return standsOut ? Optional.of(new Peak(x, y, sign, background, contrast)) : Optional.empty();
    }

    private static int across(Plane luma, int x, int y, int[] point) {
        return (luma.get(x + point[0], y + point[1]) + luma.get(x - point[0], y - point[1])) / 2;
    }

    /** By how much a pixel beats all of its ring. */
    private static int prominence(Plane luma, int x, int y, int sign) {
        int least = Integer.MAX_VALUE;
        for (int i = 0; i < RING_POINTS.length && least > 0; i++) {
            least = Math.min(least, sign * (luma.get(x, y) - across(luma, x, y, RING_POINTS[i])));
        }
        return least;
    }

    /** Looks where the scene has moved to, and at the same place, since the motion of a flat sky is not known. */
    private static boolean hasTwin(Peak peak, Plane other, MotionVector shift) {
        for (MotionVector start : List.of(shift, MotionVector.NONE)) {
            Box window = new Box(peak.x() + start.dx(), peak.y() + start.dy(), 1, 1)
                    .grown(SEARCH)
                    .clippedTo(other.bounds());
            for (int y = window.y(); y < window.bottom(); y++) {
                for (int x = window.x(); x < window.right(); x++) {
                    if (prominence(other, x, y, peak.sign()) > TWIN * peak.contrast()) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    private static Mask outline(Plane luma, Peak peak) {
        Box box = new Box(peak.x(), peak.y(), 1, 1).grown(RING - 1).clippedTo(luma.bounds());
        return Mask.where(box, (x, y) -> peak.sign() * (luma.get(x, y) - peak.background()) > OUTLINE * peak.contrast())
                .within(box);
    }
}
