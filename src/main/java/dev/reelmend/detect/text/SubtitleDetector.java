package dev.reelmend.detect.text;

import dev.reelmend.analysis.AnalysisSteps;
import dev.reelmend.defect.Defect;
import dev.reelmend.defect.TranslucentLayer;
import dev.reelmend.detect.Detector;
import dev.reelmend.detect.PortableMath;
import dev.reelmend.graph.Step;
import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.Plane;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Finds burned-in subtitles: rows of light strokes that stay fixed on the screen.
 *
 * <p>Every fourth frame is searched for {@link SubtitleLine}s. Each frame then takes the rows found nearby whose {@link TextSignature} it shows, which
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
        demanded = -ODDS_BY_SENSITIVITY * PortableMath.log((float) sensitivity);
        this.regions = List.copyOf(regions);
    }

    @Override
    public Step<List<Defect>> step(AnalysisSteps analysis, Step<List<Defect>> earlier) {
        Step<Plane> brightness = StrokeFilter.brightness(analysis);
        Step<List<SubtitleLine>> cues = new Step<>(
                "cues",
                Step.BufferRetention.NO_PLANE,
                List.of(
                        brightness.within(TextPersistence.FOLLOWED),
                        analysis.transition().within(TextPersistence.FOLLOWED)),
                (inputs, frame) -> frame % KEY_EVERY == 0
                        ? new SubtitleLineFinder(
                                        new NearbyFrames(inputs, brightness, analysis.transition()), frame, demanded)
                                .in(regions)
                        : List.of());
        return new Step<>(
                "subtitles",
                Step.BufferRetention.NO_PLANE,
                List.of(
                        cues.within(SHARED),
                        brightness.here(),
                        analysis.picture().here()),
                (inputs, frame) -> {
                    Plane luma = inputs.get(brightness, frame);
                    List<SubtitleLine> shown = new ArrayList<>();
                    int keys = 0;
                    for (int key = frame - SHARED; key <= frame + SHARED; key++) {
                        if (inputs.has(key)) {
                            int before = shown.size();
                            inputs.get(cues, key).stream()
                                    .filter(cue -> cue.imprint().strengthIn(luma) > TextSignature.VISIBLE)
                                    .forEach(shown::add);
                            keys += shown.size() > before ? 1 : 0;
                        }
                    }
                    return shown.isEmpty()
                            ? List.of()
                            : List.of(joined(shown, keys, luma, inputs.get(analysis.picture(), frame)));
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
    private static Defect joined(List<SubtitleLine> cues, int keys, Plane luma, Picture picture) {
        Box box =
                cues.stream().map(cue -> cue.shape().box()).reduce(Box::around).orElseThrow();
        byte[] votes = new byte[box.area()];
        Mask shape = new Mask(box);
        float margin = 0;
        for (SubtitleLine cue : cues) {
            cue.shape().forEach((x, y) -> {
                if (3 * ++votes[box.index(x, y)] >= keys) {
                    shape.add(x, y);
                }
            });
            margin = Math.max(margin, 1 + cue.odds() / 4);
        }
        // Where bold strokes cross, ink is no stroke; and a crumb of picture between glyphs is mostly halo.
        float crumb = CRUMB * AnalysisLuma.scale(luma) * AnalysisLuma.scale(luma);
        Mask.where(box, (x, y) -> !shape.has(x, y)).parts().stream()
                .filter(gap -> gap.area() <= crumb)
                .forEach(shape::add);
        Mask haloed = withoutSlivers(shape.grown(AnalysisLuma.scale(luma), luma.bounds()));
        List<CaptionBox> backings = cues.stream()
                .map(SubtitleLine::backing)
                .filter(Objects::nonNull)
                .toList();
        if (2 * backings.size() < cues.size()) {
            return new Defect(Defect.Kind.SUBTITLE, haloed, Defect.confidenceOf(margin), null);
        }
        TranslucentLayer layer = CaptionBox.layer(haloed, backings, picture);
        return new Defect(Defect.Kind.SUBTITLE, layer.shape(), Defect.confidenceOf(margin), layer);
    }
}
