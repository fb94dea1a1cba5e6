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
 * Keeps a spatial fill from shimmering. Each guessed pixel becomes the mean of the guesses that the frames around it
 * made for the same spot of the scene, without the highest and the lowest.
 */
public final class TemporalSmoothing {
    public static final int REACH = 3;

    private static final int RING_WIDTH = 4;

    /** A frame whose picture around the guess differs by more than grain and this many grey levels has no say. */
    private static final float MISFIT = 10;

    /** Another frame's draft, where the guess lies in it, and how much darker it is. */
    private record Vote(Picture picture, int dx, int dy, float offset) {}

    private TemporalSmoothing() {}

    /** The scene's frames are drafts: filled already. */
    public static void steady(InpaintRequest scene, UnseenRegion guess, Picture result) {
        PixelLayout layout = result.layout();
        List<Vote> votes = votes(scene, guess);
        for (int index = 0; index < layout.colourPlanes() && votes.size() > 1; index++) {
            int plane = index;
            guess.hole()
                    .subsampled(layout.shiftX(plane), layout.shiftY(plane))
                    .forEachRun((x, y, length) -> average(votes, plane, new Box(x, y, length, 1), result));
        }
        guess.addGrain(scene, result);
    }

    private static List<Vote> votes(InpaintRequest scene, UnseenRegion guess) {
        Picture own = scene.picture();
        int plane = own.layout().leadPlane();
        Mask hole = guess.hole();
        HoleWindow patch = new HoleWindow(scene.frame(), plane, hole, hole.grown(RING_WIDTH, own.bounds()));
        BoundaryMatcher ring = patch.ringIn(own.plane(plane));
        List<Vote> votes = new ArrayList<>(List.of(new Vote(own, 0, 0, 0)));
        for (InpaintRequest.Source source : scene.sources()) {
            Picture other = source.frame().picture();
            BoundaryMatcher.Match match =
                    ring.find(other.plane(plane), source.neighbour().shiftsAround(patch.box), 1);
            BoundaryMatcher.Residual misfit = ring.residual(other.plane(plane), match, 1);
            if (misfit.sigma() <= 2 * guess.grain() + MISFIT * own.layout().greyLevel()) {
                votes.add(new Vote(other, Math.round(match.dx()), Math.round(match.dy()), misfit.offset()));
            }
        }
        return votes;
    }

    private static void average(List<Vote> votes, int plane, Box run, Picture result) {
        PixelLayout layout = result.layout();
        int[] sums = new int[run.width()];
        int[] least = new int[run.width()];
        int[] most = new int[run.width()];
        Arrays.fill(least, Integer.MAX_VALUE);
        for (Vote vote : votes) {
            Plane source = vote.picture().plane(plane);
            int left = run.x() + (vote.dx() >> layout.shiftX(plane));
            int y = run.y() + (vote.dy() >> layout.shiftY(plane));
            int offset = layout.isChroma(plane) ? 0 : Math.round(vote.offset());
            for (int i = 0; i < sums.length; i++) {
                int value = Math.max(0, source.nearest(left + i, y) + offset);
                sums[i] += value;
                least[i] = Math.min(least[i], value);
                most[i] = Math.max(most[i], value);
            }
        }
        for (int i = 0; i < sums.length; i++) {
            float mean = votes.size() > 2 ? (sums[i] - least[i] - most[i]) / (votes.size() - 2f) : sums[i] / 2f;
            result.plane(plane).set(run.x() + i, run.y(), layout.quantise(mean));
        }
    }
}
