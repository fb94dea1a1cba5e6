package dev.reelmend.detect.text;

import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Plane;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Searches one frame for subtitles: gathers rows of strokes, traces the promising ones, and weighs their signs. */
final class SubtitleLineFinder {
    /** A row whose first signs fall this far short is not traced. */
    private static final float HOPELESS = 3;

    private static final int MOST_ROWS = 12;

    /** Without a region, rows further from the middle than this share of the width are left: logos sit there. */
    private static final float OUTER = 0.3f;

    private record Candidate(TextRow row, SubtitleFeatures signs, Box searched) {}

    private record Traced(TextRow row, SubtitleFeatures signs, Mask shape, TextSignature imprint) {}

    private final NearbyFrames nearby;
    private final int frame;
    private final Plane luma;
    private final float demanded;
    private final List<Traced> accepted = new ArrayList<>();
    private final List<Candidate> candidates = new ArrayList<>();

    /** Takes the logarithm of the odds that a row must reach. */
    SubtitleLineFinder(NearbyFrames nearby, int frame, float demanded) {
        this.nearby = nearby;
        this.frame = frame;
        this.demanded = demanded;
        luma = nearby.brightnessOf(frame);
    }

    List<SubtitleLine> in(List<Box> regions) {
        for (Box region : regions.isEmpty() ? List.of(luma.bounds()) : regions) {
            search(region.clippedTo(luma.bounds()), !regions.isEmpty());
        }
        // A row's own signs may be weak, since its neighbours clutter it and hide its outline.
        for (int i = 0; i < accepted.size(); i++) {
            TextRow sure = accepted.get(i).row();
            for (Candidate other : candidates) {
                if (other.row().accompanies(sure) && other.signs().accompany()) {
                    trace(other);
                }
            }
        }
        return accepted.stream().map(this::cue).toList();
    }

    private void search(Box area, boolean chosen) {
        int earlier = nearby.has(frame - 2) ? frame - 2 : nearby.has(frame + 2) ? frame + 2 : frame;
        int later = nearby.has(frame + 2) ? frame + 2 : earlier;
        Mask strokes = StrokeFilter.steady(luma, nearby.brightnessOf(earlier), nearby.brightnessOf(later), area);
        List<Candidate> found = TextRow.gather(strokes, luma).stream()
                .filter(row -> chosen || SubtitleFeatures.offCentre(row.box(), luma) < OUTER)
                .map(row -> new Candidate(
                        row, new SubtitleFeatures(row, strokes, luma, chosen), chosen ? area : mirrored(row.box())))
                .sorted(Comparator.comparingDouble(each -> -each.signs().promise()))
                .toList();
        candidates.addAll(found);
        found.stream().limit(MOST_ROWS).forEachOrdered(this::trace);
    }

    private boolean isTaken(TextRow row) {
        Mask strokes = row.strokes();
        return accepted.stream().anyMatch(other -> 10 * strokes.count(other.shape()::has) > 9 * strokes.area());
    }

    private void trace(Candidate candidate) {
        TextRow row = candidate.row();
        SubtitleFeatures signs = candidate.signs();
        Box searched = candidate.searched();
        if (signs.promise() < demanded - HOPELESS || isTaken(row)) {
            return;
        }
        TextSignature imprint = new TextSignature(row.strokes(), luma);
        TextPersistence stay = new TextPersistence(imprint, nearby, frame);
        if (stay.length() >= TextPersistence.FEWEST_FRAMES) {
            TextMaskBuilder lettering = new TextMaskBuilder(row, stay.frames(), searched);
            Mask shape = lettering.shape();
            signs.study(lettering, shape, searched, stay);
            if (signs.odds() >= demanded) {
                accepted.add(new Traced(row, signs, shape, imprint));
            }
        }
    }

    /** Where the rest of a row can lie, if it is centred and was found only in part. */
    private Box mirrored(Box row) {
        int left = Math.min(row.x(), luma.width() - row.right()) - row.height();
        return Box.between(left, 0, luma.width() - left, luma.height()).clippedTo(luma.bounds());
    }

    private SubtitleLine cue(Traced traced) {
        Box row = traced.shape().box();
        Box block = row;
        for (int round = 0; round < 2; round++) {
            for (Traced other : accepted) {
                Box box = other.shape().box();
                block = box.clippedTo(block.grown(row.height())).area() > 0 ? block.around(box) : block;
            }
        }
        return new SubtitleLine(
                traced.shape(),
                traced.imprint(),
                traced.signs().odds() - demanded,
                CaptionBox.behind(row, block, luma).orElse(null));
    }
}
