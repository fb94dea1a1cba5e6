package dev.reelmend.inpaint.temporal;

import dev.reelmend.analysis.BoundaryMatcher;
import dev.reelmend.inpaint.InpaintRequest;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Kernels;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.picture.Quantiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The other frames that show what a hole hides: each lined up on the ring around it, and weighted by its fit there. */
final class TemporalPrediction {
    private static final int MOST_SOURCES = 4;
    private static final int MOST_REFUSALS = 3;

    /** What a distant frame adds is judged from this many pixels of the hole. */
    private static final int PROBES = Long.SIZE;

    private static final int FEWEST_RING_PIXELS = 8;

    /** Two frames that both fit this well, in multiples of what grain leaves, make asking more of them needless. */
    private static final float GOOD_FIT = 2.5f;

    /** In deviations of what two frames differ by on the ring. */
    private static final float OUTVOTED = 3;

    private record AlignedSource(
            InpaintRequest.Source source,
            BoundaryMatcher.Match match,
            float[] leadView,
            float offset,
            float error,
            float weight,
            boolean whole,
            Mask outvoted) {}

    private final List<AlignedSource> loans = new ArrayList<>();
    private final HoleWindow lead;

    private final BoundaryMatcher ring;
    private final float grainVariance;

    /** The least error that a frame is credited with. */
    private final float floor;

    private float @Nullable [] leadPrediction;

    /** Takes the patch in the layout's lead plane, and the variance of grain in squared samples. */
    private TemporalPrediction(InpaintRequest scene, HoleWindow lead, float grainVariance) {
        this.lead = lead;
        this.grainVariance = grainVariance;
        ring = lead.ringIn(scene.picture().plane(lead.plane));
        floor = grainVariance + (float) Math.pow(scene.picture().layout().greyLevel() / 2.0, 2);
    }

    /** From the nearest frames, for a hole that they do not share. */
    static TemporalPrediction near(InpaintRequest scene, HoleWindow lead, float grainVariance) {
        TemporalPrediction borrowing = new TemporalPrediction(scene, lead, grainVariance);
        List<AlignedSource> loans = borrowing.loans;
        int good = 0;
        for (InpaintRequest.Source source : scene.sources()) {
            AlignedSource loan = borrowing.ask(source, borrowing.find(source));
            if (loan != null) {
                loans.add(loan);
                good += loan.whole() && loan.error() < GOOD_FIT * borrowing.floor ? 1 : 0;
            }
            if (loans.size() == MOST_SOURCES
                    || (good >= 2 && !(loans.size() == 2 && borrowing.disagree(loans.get(0), loans.get(1))))) {
                break;
            }
        }
        borrowing.outvote();
        return borrowing;
    }

    /**
     * For a hole that lasts: from frames at growing distances, as motion uncovers it bit by bit, and from the first on
     * each side that lack it. One that misses the ring by more than a variance is refused; a few refusals end a side.
     */
    static TemporalPrediction far(InpaintRequest scene, HoleWindow lead, float grainVariance, float largestError) {
        TemporalPrediction borrowing = new TemporalPrediction(scene, lead, grainVariance);
        borrowing.travel(scene, -1, largestError);
        borrowing.travel(scene, 1, largestError);
        borrowing.outvote();
        return borrowing;
    }

    private void travel(InpaintRequest scene, int side, float largestError) {
        int[] probes = IntStream.range(0, PROBES)
                .map(k -> lead.inside[(int) ((2L * k + 1) * lead.inside.length / (2 * PROBES))])
                .toArray();
        long once = 0;
        long twice = 0;
        int next = 1;
        int refusals = 0;
        for (InpaintRequest.Source source : scene.sources()) {
            int distance = side * source.neighbour().distance();
            if (distance < 1 || refusals == MOST_REFUSALS || twice == -1L) {
                continue;
            }
            Mask theirs = source.frame().holesIn(lead.plane);
            if (distance < next && Long.bitCount(shown(probes, theirs, 0, 0)) < 3 * PROBES / 4) {
                continue;
            }
            next = distance + 1 + distance / 2;
            BoundaryMatcher.Match match = find(source);
            long shown = shown(probes, theirs, Math.round(match.dx()), Math.round(match.dy()));
            if (Long.bitCount(shown) < PROBES / 6 || (shown & ~twice) == 0) {
                continue;
            }
            AlignedSource loan = ask(source, match);
            if (loan != null && loan.error() <= largestError + GOOD_FIT * floor) {
                loans.add(loan);
                twice |= once & shown;
                once |= shown;
            } else {
                refusals++;
            }
        }
    }

    /** Which of some pixels of the hole lie outside another frame's holes at a shift, as bits. */
    private long shown(int[] probes, Mask theirs, int dx, int dy) {
        long shown = 0;
        Box box = lead.box;
        for (int k = 0; k < probes.length; k++) {
            shown |= theirs.has(box.x() + probes[k] % box.width() + dx, box.y() + probes[k] / box.width() + dy)
                    ? 0
                    : 1L << k;
        }
        return shown;
    }

    private BoundaryMatcher.Match find(InpaintRequest.Source source) {
        return ring.find(
                source.frame().picture().plane(lead.plane),
                source.neighbour().shiftsAround(lead.box),
                source.neighbour().gain());
    }

    /** Null if the frame shows too little of the ring or nothing of the hole. */
    private @Nullable AlignedSource ask(InpaintRequest.Source source, BoundaryMatcher.Match match) {
        float[] values = view(source, match, lead);
        HoleWindow.Moments misfit = lead.difference(values, 1);
        int missing = lead.gaps(values);
        if (misfit.count() < FEWEST_RING_PIXELS || missing == lead.inside.length) {
            return null;
        }
        // This frame's own grain is in every misfit, and is no fault of the source.
        float error = Math.max(floor, misfit.variance() - grainVariance);
        return new AlignedSource(
                source,
                match,
                values,
                misfit.mean(),
                error,
                (floor / error) * (floor / error),
                missing == 0,
                new Mask(lead.box));
    }

    /** Whether two frames show different things in the hole: one has dirt that was missed, or something passing. */
    private boolean disagree(AlignedSource a, AlignedSource b) {
        float most = OUTVOTED * OUTVOTED * (a.error() + b.error());
        int count = 0;
        for (int i : lead.inside) {
            float difference = a.leadView()[i] + a.offset() - b.leadView()[i] - b.offset();
            count += difference * difference > most ? 1 : 0;
        }
        return count > 2;
    }

    /** Withdraws the pixels of each frame that lie far from the median of three or more. */
    private void outvote() {
        float[] votes = new float[loans.size()];
        for (int k = 0; k < lead.inside.length && loans.size() > 2; k++) {
            int i = lead.inside[k];
            int count = 0;
            for (AlignedSource loan : loans) {
                votes[count] = loan.leadView()[i] + loan.offset();
                count += Float.isNaN(votes[count]) ? 0 : 1;
            }
            float median = count < 3 ? Float.NaN : Quantiles.medianOfFew(votes, count);
            for (int n = 0; n < loans.size() && count > 2; n++) {
                AlignedSource loan = loans.get(n);
                float difference = loan.leadView()[i] + loan.offset() - median;
                if (difference * difference > OUTVOTED * OUTVOTED * 2 * loan.error()) {
                    loan.leadView()[i] = Float.NaN;
                    loan.outvoted().add(lead.box.x() + i % lead.box.width(), lead.box.y() + i / lead.box.width());
                }
            }
        }
    }

    /** The share of one frame's grain variance that the weighted mean keeps. */
    float grainKept() {
        double sum = loans.stream().mapToDouble(AlignedSource::weight).sum();
        return (float) loans.stream()
                .mapToDouble(loan -> Math.pow(loan.weight() / sum, 2))
                .sum();
    }

    /** The weighted mean of the sources over a patch, each matched in brightness; NaN where none has sound picture. */
    float[] predict(HoleWindow patch) {
        if (patch == lead && leadPrediction == null) {
            leadPrediction = mean(lead);
        }
        return patch == lead ? Objects.requireNonNull(leadPrediction) : mean(patch);
    }

    private float[] mean(HoleWindow patch) {
        float[] sums = new float[patch.box.area()];
        float[] weights = new float[sums.length];
        for (AlignedSource loan : loans) {
            float[] values = patch == lead ? loan.leadView() : viewAsVoted(loan, patch);
            float offset =
                    patch == lead ? loan.offset() : patch.difference(values, 1).mean();
            Kernels.BEST.addKnown(values, offset, loan.weight(), sums, weights, sums.length);
        }
        for (int i = 0; i < sums.length; i++) {
            // Zero by zero is NaN.
            sums[i] /= weights[i];
        }
        return sums;
    }

    /** Another plane of a source, without what was outvoted in the lead plane. */
    private float[] viewAsVoted(AlignedSource loan, HoleWindow patch) {
        float[] values = view(loan.source(), loan.match(), patch);
        PixelLayout layout = loan.source().frame().picture().layout();
        int shiftX = layout.shiftX(patch.plane);
        int shiftY = layout.shiftY(patch.plane);
        loan.outvoted().forEach((x, y) -> values[patch.box.index(x >> shiftX, y >> shiftY)] = Float.NaN);
        return values;
    }

    /** A source as it lies over a patch; NaN where it is damaged itself, or has left the frame. */
    private static float[] view(InpaintRequest.Source source, BoundaryMatcher.Match match, HoleWindow patch) {
        PixelLayout layout = source.frame().picture().layout();
        float dx = match.dx() / (1 << layout.shiftX(patch.plane));
        float dy = match.dy() / (1 << layout.shiftY(patch.plane));
        float[] values = source.frame().picture().plane(patch.plane).window(patch.box, dx, dy);
        float gain = layout.isChroma(patch.plane) ? 1 : source.neighbour().gain();
        for (int i = 0; i < values.length && gain != 1; i++) {
            values[i] *= gain;
        }
        Box box = patch.box;
        Mask holes = source.frame().holesIn(patch.plane);
        // Each value mostly comes from four samples, so a lost one spoils up to four values.
        int left = (int) Math.floor(dx);
        int top = (int) Math.floor(dy);
        int across = dx == left ? 0 : 1;
        int down = dy == top ? 0 : 1;
        holes.forEachRunWithin(
                new Box(box.x() + left, box.y() + top, box.width() + across, box.height() + down),
                (x, y, length) ->
                        erase(values, box, new Box(x - left - across, y - top - down, length + across, 1 + down)));
        Box inView = new Box(
                        -Math.round(dx),
                        -Math.round(dy),
                        holes.box().width(),
                        holes.box().height())
                .clippedTo(box);
        if (inView.area() < box.area()) {
            Mask.where(box, (x, y) -> !inView.contains(x, y)).forEach((x, y) -> values[box.index(x, y)] = Float.NaN);
        }
        return values;
    }

    private static void erase(float[] values, Box box, Box part) {
        Box common = part.clippedTo(box);
        for (int y = common.y(); y < common.bottom() && common.width() > 0; y++) {
            Arrays.fill(values, box.index(common.x(), y), box.index(common.right(), y), Float.NaN);
        }
    }
}
