package dev.reelmend.detect.text;

import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Plane;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Searches one frame for subtitle lines. It groups strokes into rows, tracks and masks the promising ones, and
 * classifies them by their features.
 */
final class SubtitleLineFinder {
    /** A row whose single-frame log-odds are this far below the threshold is not examined further. */
    private static final float REJECT_MARGIN = 3;

    private static final int MAX_ROWS = 12;

    /** Without a region, rows further from the centre than this fraction of the width are skipped as likely logos. */
    private static final float MAX_OFF_CENTRE = 0.3f;

    private record Candidate(TextRow row, SubtitleFeatures features, Box searched) {}

    private record Accepted(TextRow row, SubtitleFeatures features, Mask shape, TextSignature signature) {}

    private final NearbyFrames nearby;
    private final int frame;
    private final Plane luma;
    private final float threshold;
    private final List<Accepted> accepted = new ArrayList<>();
    private final List<Candidate> candidates = new ArrayList<>();

    /** The threshold is the log-odds that a row must reach. */
    SubtitleLineFinder(NearbyFrames nearby, int frame, float threshold) {
        this.nearby = nearby;
        this.frame = frame;
        this.threshold = threshold;
        luma = nearby.brightnessOf(frame);
    }

    List<SubtitleLine> in(List<Box> regions) {
        for (Box region : regions.isEmpty() ? List.of(luma.bounds()) : regions) {
            search(region.clippedTo(luma.bounds()), !regions.isEmpty());
        }
        // Retry the rows next to accepted ones, since an adjacent row adds clutter and hides the outline.
        for (int i = 0; i < accepted.size(); i++) {
            TextRow row = accepted.get(i).row();
            for (Candidate other : candidates) {
                if (other.row().isAdjacentTo(row) && other.features().markAdjacentSubtitle()) {
                    evaluate(other);
                }
            }
        }
        return accepted.stream().map(this::toLine).toList();
    }

    private void search(Box area, boolean inUserRegion) {
        int earlier = nearby.has(frame - 2) ? frame - 2 : nearby.has(frame + 2) ? frame + 2 : frame;
        int later = nearby.has(frame + 2) ? frame + 2 : earlier;
        Mask strokes = StrokeFilter.staticStrokes(luma, nearby.brightnessOf(earlier), nearby.brightnessOf(later), area);
        List<Candidate> found = TextRow.gather(strokes, luma).stream()
                .filter(row -> inUserRegion || SubtitleFeatures.offCentre(row.box(), luma) < MAX_OFF_CENTRE)
                .map(row -> new Candidate(
                        row,
                        new SubtitleFeatures(row, strokes, luma, inUserRegion),
                        inUserRegion ? area : mirrored(row.box())))
                .sorted(Comparator.comparingDouble(each -> -each.features().weightedSum()))
                .toList();
        candidates.addAll(found);
        found.stream().limit(MAX_ROWS).forEachOrdered(this::evaluate);
    }

    private boolean isTaken(TextRow row) {
        Mask strokes = row.strokes();
        return accepted.stream().anyMatch(other -> 10 * strokes.count(other.shape()::has) > 9 * strokes.area());
    }

    private void evaluate(Candidate candidate) {
        TextRow row = candidate.row();
        SubtitleFeatures features = candidate.features();
        Box searched = candidate.searched();
        if (features.weightedSum() < threshold - REJECT_MARGIN || isTaken(row)) {
            return;
        }
        TextSignature signature = new TextSignature(row.strokes(), luma);
        TextPersistence persistence = new TextPersistence(signature, nearby, frame);
        if (persistence.length() >= TextPersistence.MIN_FRAMES) {
            TextMaskBuilder maskBuilder = new TextMaskBuilder(row, persistence.frames(), searched);
            Mask shape = maskBuilder.shape();
            features.addTemporalFeatures(maskBuilder, shape, searched, persistence);
            if (features.logOdds() >= threshold) {
                accepted.add(new Accepted(row, features, shape, signature));
            }
        }
    }

    /** The area in which the rest of a row can lie, if it is centred and only part of it was found. */
    private Box mirrored(Box row) {
        int left = Math.min(row.x(), luma.width() - row.right()) - row.height();
        return Box.between(left, 0, luma.width() - left, luma.height()).clippedTo(luma.bounds());
    }

    private SubtitleLine toLine(Accepted found) {
        Box row = found.shape().box();
        Box block = row;
        for (int round = 0; round < 2; round++) {
            for (Accepted other : accepted) {
                Box box = other.shape().box();
                block = box.clippedTo(block.grown(row.height())).area() > 0 ? block.around(box) : block;
            }
        }
        return new SubtitleLine(
                found.shape(),
                found.signature(),
                found.features().logOdds() - threshold,
                CaptionBox.behind(row, block, luma).orElse(null));
    }
}
