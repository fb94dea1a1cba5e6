package dev.reelmend.review;

import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Follows the text that was found from frame to frame, and tells where one cue ends and the next begins. */
final class CueTracker {
    /** Letters join into a block across gaps of about these fractions of the picture's shorter side. */
    private static final int GAPS_IN_SIDE = 12;

    /** The words have changed if this fraction of their pixels changes by more than so many grey levels. */
    private static final float CHANGED = 0.15f;

    private static final int CHANGE = 50;

    /** So much of the larger of two blocks must lie in the other, for them to be one cue. */
    private static final float SAME_PLACE = 0.7f;

    /** A block of text from one time to another, in seconds. The box holds it in all its frames. */
    record Cue(double start, double end, Box box) {}

    /** {@code changing} says that its words changed in its latest frame, as those of a crawl or a counter do in each. */
    private record Open(Cue cue, Mask pixels, float[] levels, boolean changing) {}

    private List<Open> open = List.of();

    /** Takes the next frame, and returns the cues that ended before it. */
    List<Cue> advance(double start, double end, Picture picture, Mask text) {
        List<Open> ended = new ArrayList<>(open);
        List<Open> next = new ArrayList<>();
        for (Mask block : blocks(text, picture.bounds())) {
            float[] levels = AnalysisLuma.levelsIn(picture, block.box());
            Optional<Open> before = ended.stream()
                    .filter(each -> isSamePlace(each.pixels.box(), block.box()))
                    .findFirst();
            boolean changed =
                    before.map(each -> hasChanged(each, block, levels)).orElse(true);
            Optional<Open> continued = before.filter(each -> !changed || each.changing);
            continued.ifPresent(ended::remove);
            next.add(new Open(
                    continued
                            .map(each -> new Cue(each.cue.start, end, each.cue.box.around(block.box())))
                            .orElse(new Cue(start, end, block.box())),
                    block,
                    levels,
                    changed));
        }
        open = next;
        return ended.stream().map(Open::cue).toList();
    }

    List<Cue> stillOpen() {
        return open.stream().map(Open::cue).toList();
    }

    private static List<Mask> blocks(Mask text, Box frame) {
        int shift =
                Math.max(0, 29 - Integer.numberOfLeadingZeros(Math.min(frame.width(), frame.height()) / GAPS_IN_SIDE));
        return text.groups(shift, 3);
    }

    private static boolean isSamePlace(Box one, Box other) {
        return one.clippedTo(other).area() >= SAME_PLACE * Math.max(one.area(), other.area());
    }

    private static boolean hasChanged(Open before, Mask block, float[] levels) {
        Box earlier = before.pixels.box();
        return block.count((x, y) -> earlier.contains(x, y)
                        && Math.abs(levels[block.box().index(x, y)] - before.levels[earlier.index(x, y)]) > CHANGE)
                > CHANGED * block.area();
    }
}
