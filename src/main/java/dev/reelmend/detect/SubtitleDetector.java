package dev.reelmend.detect;

import dev.reelmend.motion.Step;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Luma;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.Plane;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Finds burned-in subtitles: rows of light strokes that stay fixed on the screen.
 *
 * <p>Every fourth frame is searched for {@link Cue}s. Each frame then takes the rows found nearby whose {@link Imprint} it shows, which
 * gives a cue its exact first and last frame, fades included.
 */
public final class SubtitleDetector implements Detector {
    private static final int KEY_EVERY = 4;

    /** How far a frame looks for rows. */
    private static final int SHARED = 12;

    /** A gap of up to this many pixels, at standard definition, is closed. */
    private static final float CRUMB = 16;

    /** How far the logarithm of the odds that a row must reach falls with that of the sensitivity. */
    private static final float ODDS_BY_SENSITIVITY = 5;

    /** In pixels. */
    private static final int SLIVER = 3;

    private final float demanded;
    private final List<Box> regions;

    /** Without regions, the whole picture is searched but for its far left and right, where logos sit. */
    public SubtitleDetector(double sensitivity, List<Box> regions) {
        demanded = -ODDS_BY_SENSITIVITY * Arithmetic.log((float) sensitivity);
        this.regions = List.copyOf(regions);
    }

    @Override
    public Step<List<Defect>> after(Step<List<Defect>> earlier) {
        Step<List<Cue>> cues = new Step<>(
                "cues",
                Step.Keeps.NO_PLANE,
                Stay.NEEDS,
                (reel, frame) -> frame % KEY_EVERY == 0 ? new CueSearch(reel, frame, demanded).in(regions) : List.of());
        return new Step<>(
                "subtitles",
                Step.Keeps.NO_PLANE,
                List.of(cues.within(SHARED), Strokes.BRIGHTNESS.here(), Step.PICTURE.here()),
                (reel, frame) -> {
                    Plane luma = reel.get(Strokes.BRIGHTNESS, frame);
                    List<Cue> shown = new ArrayList<>();
                    int keys = 0;
                    for (int key = frame - SHARED; key <= frame + SHARED; key++) {
                        if (reel.has(key)) {
                            int before = shown.size();
                            reel.get(cues, key).stream()
                                    .filter(cue -> cue.imprint().strengthIn(luma) > Imprint.VISIBLE)
                                    .forEach(shown::add);
                            keys += shown.size() > before ? 1 : 0;
                        }
                    }
                    return shown.isEmpty()
                            ? List.of()
                            : List.of(joined(shown, keys, luma, reel.get(Step.PICTURE, frame)));
                });
    }

    /** A thin strip of picture between two rows is all ringing from their edges. */
    private static Mask withoutSlivers(Mask shape) {
        Mask closed = new Mask(shape.box());
        closed.add(shape);
        shape.forEach((x, y) -> {
            for (int gap = 1; gap <= SLIVER && !shape.has(x, y + gap); gap++) {
                if (shape.has(x, y + gap + 1)) {
                    closed.add(new Box(x, y + 1, 1, gap));
                }
            }
        });
        return closed;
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
            margin = Math.max(margin, 1 + cue.odds() / 4);
        }
        // Where bold strokes cross, ink is no stroke; and a crumb of picture between glyphs is mostly halo.
        float crumb = CRUMB * Luma.scale(luma) * Luma.scale(luma);
        Mask.where(box, (x, y) -> !shape.has(x, y)).parts().stream()
                .filter(gap -> gap.area() <= crumb)
                .forEach(shape::add);
        Mask haloed = withoutSlivers(shape.grown(Luma.scale(luma), luma.bounds()));
        List<Backing> backings =
                cues.stream().map(Cue::backing).filter(Objects::nonNull).toList();
        if (2 * backings.size() < cues.size()) {
            return new Defect(Defect.Kind.SUBTITLE, haloed, Defect.confidenceOf(margin), null);
        }
        Veil veil = Backing.veil(haloed, backings, picture);
        return new Defect(Defect.Kind.SUBTITLE, veil.shape(), Defect.confidenceOf(margin), veil);
    }
}
