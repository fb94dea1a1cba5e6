package dev.reelmend.detect;

import dev.reelmend.motion.Analysis;
import dev.reelmend.motion.Reel;
import dev.reelmend.motion.Step;
import dev.reelmend.motion.Transition;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Luma;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.Plane;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Finds burned-in subtitles: rows of light strokes that stay fixed on the screen.
 *
 * <p>Every fourth frame is searched for {@link TextRow}s. A row that holds still and shows signs of being laid over the
 * scene is traced as {@link Lettering}. Each frame then takes the rows found nearby whose {@link Imprint} it shows, which
 * gives a cue its exact first and last frame, fades included.
 */
public final class SubtitleDetector implements Detector {
    /** A row of a cue. */
    private record Cue(
            Mask shape,
            Imprint imprint,
            float margin,
            @Nullable Backing backing) {}

    private static final int KEY_EVERY = 4;

    /** How many frames to each side a row is followed, and how far a frame looks for rows. */
    private static final int FOLLOWED = 8;

    private static final int SHARED = 12;
    private static final int FEWEST_FRAMES = 5;
    private static final int MOST_ROWS = 12;

    /** The least {@link Imprint#strengthIn strength} at which fading text can be seen. */
    private static final float VISIBLE = 0.03f;

    /** A gap of up to this many pixels, at standard definition, is closed. */
    private static final float CRUMB = 16;

    /** The signs that a row must show. In a region that the user chose, it need not be centred. */
    private static final float SIGNS = 2;

    private static final float CENTRED = 0.03f;
    private static final float OUTER = 0.25f;
    private static final int WHITE = 218 * Luma.LEVEL;
    private static final float EVEN = 0.4f;

    /** Even ink may stray further, since the next row of the cue looks just the same. */
    private static final float STRAY = 0.08f;

    private static final float STRAY_IF_EVEN = 0.2f;

    private static final int DIM = 150 * Luma.LEVEL;
    private static final int OUTLINED = 15 * Luma.LEVEL;
    private static final int BOLDLY_OUTLINED = 55 * Luma.LEVEL;

    private final double sensitivity;
    private final List<Box> regions;

    /** Without regions, the whole picture is searched but for its far left and right, where logos sit. */
    public SubtitleDetector(double sensitivity, List<Box> regions) {
        this.sensitivity = sensitivity;
        this.regions = List.copyOf(regions);
    }

    @Override
    public Step<List<Defect>> after(Step<List<Defect>> earlier) {
        Step<List<Cue>> cues = new Step<>(
                "cues",
                List.of(Strokes.BRIGHTNESS.within(FOLLOWED), Analysis.TRANSITION.within(FOLLOWED)),
                (reel, frame) -> frame % KEY_EVERY == 0 ? find(reel, frame) : List.of());
        return new Step<>(
                "subtitles",
                List.of(cues.within(SHARED), Strokes.BRIGHTNESS.here(), Step.PICTURE.here()),
                (reel, frame) -> {
                    Plane luma = reel.get(Strokes.BRIGHTNESS, frame);
                    List<Cue> shown = new ArrayList<>();
                    int keys = 0;
                    for (int key = frame - SHARED; key <= frame + SHARED; key++) {
                        if (reel.has(key)) {
                            int before = shown.size();
                            reel.get(cues, key).stream()
                                    .filter(cue -> cue.imprint().strengthIn(luma) > VISIBLE)
                                    .forEach(shown::add);
                            keys += shown.size() > before ? 1 : 0;
                        }
                    }
                    return shown.isEmpty()
                            ? List.of()
                            : List.of(joined(shown, keys, luma, reel.get(Step.PICTURE, frame)));
                });
    }

    /** What a third of the searched frames agree on: each may have missed a stroke or taken in a glint. */
    private static Defect joined(List<Cue> cues, int keys, Plane luma, Picture picture) {
        Box box =
                cues.stream().map(cue -> cue.shape().box()).reduce(Box::around).orElseThrow();
        byte[] votes = new byte[box.area()];
        Mask shape = new Mask(box);
        float margin = 0;
        for (Cue cue : cues) {
            cue.shape().forEach((x, y) -> {
                if (3 * ++votes[box.index(x, y)] >= keys) {
                    shape.add(x, y);
                }
            });
            margin = Math.max(margin, cue.margin());
        }
        // Where bold strokes cross, ink is no stroke; and a crumb of picture between glyphs is mostly halo.
        float crumb = CRUMB * Luma.scale(luma) * Luma.scale(luma);
        Mask.where(box, (x, y) -> !shape.has(x, y)).parts().stream()
                .filter(gap -> gap.area() <= crumb)
                .forEach(shape::add);
        Mask haloed = shape.grown(Luma.scale(luma), luma.bounds());
        List<Backing> backings =
                cues.stream().map(Cue::backing).filter(Objects::nonNull).toList();
        if (2 * backings.size() < cues.size()) {
            return new Defect(Defect.Kind.SUBTITLE, haloed, Defect.confidenceOf(margin), null);
        }
        Veil veil = Backing.veil(haloed, backings, picture);
        return new Defect(Defect.Kind.SUBTITLE, veil.shape(), Defect.confidenceOf(margin), veil);
    }

    private List<Cue> find(Reel reel, int frame) {
        Plane luma = reel.get(Strokes.BRIGHTNESS, frame);
        Plane before =
                reel.get(Strokes.BRIGHTNESS, reel.has(frame - 2) ? frame - 2 : reel.has(frame + 2) ? frame + 2 : frame);
        Plane after = reel.has(frame + 2) ? reel.get(Strokes.BRIGHTNESS, frame + 2) : before;
        List<Cue> cues = new ArrayList<>();
        for (Box region : regions.isEmpty() ? List.of(luma.bounds()) : regions) {
            Box area = region.clippedTo(luma.bounds());
            TextRow.gather(Strokes.steady(luma, before, after, area), luma).stream()
                    .filter(row -> !regions.isEmpty() || offCentre(row.box(), luma) < OUTER)
                    .filter(TextRow::looksWritten)
                    .limit(MOST_ROWS)
                    .forEachOrdered(row -> {
                        Mask strokes = row.strokes();
                        if (cues.stream().noneMatch(cue -> 2 * strokes.count(cue.shape()::has) > strokes.area())) {
                            examine(row, area, reel, frame).ifPresent(cues::add);
                        }
                    });
        }
        return cues.stream().map(cue -> backed(cue, cues, luma)).toList();
    }

    private static Cue backed(Cue cue, List<Cue> all, Plane luma) {
        Box row = cue.shape().box();
        Box block = row;
        for (int round = 0; round < 2; round++) {
            for (Cue other : all) {
                block = other.shape().box().clippedTo(block.grown(row.height())).area() > 0
                        ? block.around(other.shape().box())
                        : block;
            }
        }
        return new Cue(
                cue.shape(),
                cue.imprint(),
                cue.margin(),
                Backing.behind(row, block, luma).orElse(null));
    }

    private static float offCentre(Box box, Plane luma) {
        return Math.abs((box.x() + box.right()) / 2f / luma.width() - 0.5f);
    }

    private Optional<Cue> examine(TextRow row, Box area, Reel reel, int frame) {
        Plane luma = reel.get(Strokes.BRIGHTNESS, frame);
        Imprint imprint = new Imprint(row.strokes(), luma);
        int first = last(imprint, reel, frame, -1);
        int last = last(imprint, reel, frame, 1);
        if (last - first + 1 < FEWEST_FRAMES) {
            return Optional.empty();
        }
        List<Plane> frames = new ArrayList<>();
        for (int other = first; other <= last; other += 2) {
            frames.add(reel.get(Strokes.BRIGHTNESS, other));
        }
        Box searched = regions.isEmpty() ? mirrored(row.box(), luma) : area;
        Lettering lettering = new Lettering(row, frames, searched);
        Mask shape = lettering.shape();
        boolean centred =
                !regions.isEmpty() || Math.min(offCentre(row.box(), luma), offCentre(shape.box(), luma)) < CENTRED;
        boolean sudden =
                isSudden(imprint, reel, frame, first - 1, first) || isSudden(imprint, reel, frame, last + 1, last + 1);
        boolean outlined = lettering.outlineDepth() >= OUTLINED;
        boolean even = row.evenness(luma) >= EVEN;
        float signs = (centred ? 1 : 0)
                + (row.ink() >= WHITE && even ? 1 : row.ink() < DIM ? -1 : 0)
                + (outlined ? 1 : 0)
                + (sudden ? 1 : 0)
                + (sceneMoves(shape, frames) ? 1 : 0);
        float margin = (float) (signs * sensitivity / SIGNS);
        // What sways may hold still for a moment, so text with no outline must last longer.
        boolean lasting =
                (sudden || (centred && row.box().width() >= 3 * row.box().height())) && last - first >= FOLLOWED;
        boolean ends = !regions.isEmpty() || shape.box().width() < searched.width();
        boolean crisp = ends && !row.isGround(luma) && lettering.stray() < (even ? STRAY_IF_EVEN : STRAY);
        boolean overlaid = lettering.outlineDepth() >= BOLDLY_OUTLINED || (crisp && (outlined || lasting));
        return margin < 1 || !overlaid ? Optional.empty() : Optional.of(new Cue(shape, imprint, margin, null));
    }

    /** Where the rest of a row can lie, if it is centred and was found only in part. */
    private static Box mirrored(Box row, Plane luma) {
        int left = Math.min(row.x(), luma.width() - row.right()) - row.height();
        return Box.between(left, 0, luma.width() - left, luma.height()).clippedTo(luma.bounds());
    }

    /** The furthest frame in one direction up to which a row stays as it is. */
    private static int last(Imprint imprint, Reel reel, int frame, int direction) {
        int last = frame;
        while (Math.abs(last - frame) < FOLLOWED
                && reel.has(last + direction)
                && imprint.isUnchanged(
                        reel.get(Strokes.BRIGHTNESS, frame), reel.get(Strokes.BRIGHTNESS, last + direction))) {
            last += direction;
        }
        return last;
    }

    /** Whether it is gone from the frame just past its run, with no cut into a later frame to explain that. */
    private static boolean isSudden(Imprint imprint, Reel reel, int frame, int past, int later) {
        return Math.abs(past - frame) <= FOLLOWED
                && reel.has(past)
                && reel.get(Analysis.TRANSITION, later) != Transition.CUT
                && imprint.strengthIn(reel.get(Strokes.BRIGHTNESS, past)) <= VISIBLE;
    }

    /** Whether much of the picture right beside it changes while it stays. */
    private static boolean sceneMoves(Mask shape, List<Plane> frames) {
        Plane first = frames.get(0);
        Plane last = frames.get(frames.size() - 1);
        Mask beside = shape.grown(2, first.bounds()).filtered((x, y) -> !shape.has(x, y));
        return 3 * beside.count((x, y) -> Math.abs(first.get(x, y) - last.get(x, y)) > Strokes.STEADY / 2)
                > beside.area();
    }
}
