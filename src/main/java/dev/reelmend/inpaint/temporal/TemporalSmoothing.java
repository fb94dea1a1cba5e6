package dev.reelmend.inpaint.temporal;

import dev.reelmend.analysis.BoundaryMatcher;
import dev.reelmend.inpaint.InpaintRequest;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.picture.Plane;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Keeps a spatial fill from flickering. Each spatially filled pixel becomes the mean of the fills that nearby frames
 * have at the same point of the scene, without the highest and the lowest.
 *
 * <p>This is a standard motion-compensated temporal filter with a trimmed mean, and follows no particular paper. It
 * differs from a denoiser in changing only the filled pixels, and in estimating motion from the ring around them.
 */
public final class TemporalSmoothing {
    public static final int REACH = 3;

    private static final int RING_WIDTH = 4;

    /** A frame is left out if its residual on the ring exceeds twice the grain's σ plus this many grey levels. */
    private static final float MAX_RESIDUAL = 10;

    /** A frame's first-pass picture, the shift at which the region lies in it, and how much darker it is. */
    private record AlignedDraft(Picture picture, int dx, int dy, float offset) {}

    private TemporalSmoothing() {}

    /** Smooths one region and adds its grain. Every frame of the request must have had its first pass. */
    public static void smooth(InpaintRequest request, UnseenRegion region, Picture result) {
        PixelLayout layout = result.layout();
        List<AlignedDraft> drafts = alignedDrafts(request, region);
        for (int plane = 0; plane < layout.colourPlanes() && drafts.size() > 1; plane++) {
            average(
                    drafts,
                    plane,
                    region.hole().subsampled(layout.shiftX(plane), layout.shiftY(plane)),
                    request.frame().areaIn(plane),
                    result);
        }
        region.addGrain(request, result);
    }

    private static List<AlignedDraft> alignedDrafts(InpaintRequest request, UnseenRegion region) {
        Picture own = request.picture();
        int plane = own.layout().leadPlane();
        Mask hole = region.hole();
        HoleWindow window = new HoleWindow(
                request.frame(),
                plane,
                hole,
                hole.grown(RING_WIDTH, request.frame().area()));
        BoundaryMatcher matcher = window.boundaryMatcher(own.plane(plane));
        List<AlignedDraft> drafts = new ArrayList<>(List.of(new AlignedDraft(own, 0, 0, 0)));
        for (InpaintRequest.Source source : request.sources()) {
            Picture other = source.frame().picture();
            BoundaryMatcher.Match match =
                    matcher.find(other.plane(plane), source.reference().shiftsAround(window.box), 1);
            BoundaryMatcher.Residual residual = matcher.residual(other.plane(plane), match, 1);
            if (residual.sigma()
                    <= 2 * region.grainSigma() + MAX_RESIDUAL * own.layout().greyLevel()) {
                drafts.add(new AlignedDraft(other, Math.round(match.dx()), Math.round(match.dy()), residual.offset()));
            }
        }
        return drafts;
    }

    private static void average(List<AlignedDraft> drafts, int plane, Mask hole, Box area, Picture result) {
        PixelLayout layout = result.layout();
        Box box = hole.box();
        int[] sums = new int[box.area()];
        int[] min = new int[sums.length];
        int[] max = new int[sums.length];
        Arrays.fill(min, Integer.MAX_VALUE);
        for (AlignedDraft draft : drafts) {
            Plane source = draft.picture().plane(plane);
            int left = box.x() + (draft.dx() >> layout.shiftX(plane));
            int top = box.y() + (draft.dy() >> layout.shiftY(plane));
            int offset = layout.isChroma(plane) ? 0 : Math.round(draft.offset());
            short[] samples = source.samples();
            int first = area.x() - left;
            int last = area.right() - 1 - left;
            for (int y = 0, width = box.width(); y < box.height(); y++) {
                int start = source.index(left, Math.max(area.y(), Math.min(area.bottom() - 1, top + y)));
                for (int x = 0, at = y * width; x < width; x++) {
                    int value = Math.max(0, (samples[start + Math.max(first, Math.min(last, x))] & 0xFFFF) + offset);
                    sums[at + x] += value;
                    min[at + x] = Math.min(min[at + x], value);
                    max[at + x] = Math.max(max[at + x], value);
                }
            }
        }
        Plane target = result.plane(plane);
        hole.forEachRun((x, y, length) -> {
            for (int i = 0, at = box.index(x, y); i < length; i++, at++) {
                float mean = drafts.size() > 2 ? (sums[at] - min[at] - max[at]) / (drafts.size() - 2f) : sums[at] / 2f;
                target.set(x + i, y, layout.quantise(mean));
            }
        });
    }
}
