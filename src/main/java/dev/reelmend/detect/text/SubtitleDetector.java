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
 * Finds burned-in subtitles, which are rows of light strokes that stay fixed on the screen.
 *
 * <p>It works in four stages, of which {@link SubtitleLineFinder} runs the first three on every fourth frame:
 *
 * <ol>
 *   <li>{@link StrokeFilter} finds static strokes, and {@link TextRow} groups them into rows.
 *   <li>{@link TextPersistence} tracks each promising row through time, and {@link TextMaskBuilder} builds its mask.
 *   <li>{@link SubtitleFeatures} measures each {@link SubtitleFeature}, and {@link SubtitleModel} weights them. A row
 *       that passes becomes a {@link SubtitleLine}.
 *   <li>Every frame takes the lines found nearby whose {@link TextSignature} it shows. That gives a cue its exact first
 *       and last frame, fades included.
 * </ol>
 *
 * <p>This follows stroke-width text detection, which groups connected components of even stroke width into lines. It
 * departs from that by finding strokes with a ridge filter instead of a stroke width transform, by treating even width
 * as one feature among many, and by using time to tell subtitles from text in the scene.
 */
public final class SubtitleDetector implements Detector {
    private static final int SEARCH_INTERVAL = 4;

    /** A frame uses the lines found up to this many frames away. */
    private static final int LINE_REACH = 12;

    /** A hole in the mask of up to this area, in pixels at standard definition, is filled. */
    private static final float MAX_HOLE_AREA = 16;

    /** How far the log-odds threshold falls per unit of ln(sensitivity). */
    private static final float SENSITIVITY_WEIGHT = 5;

    /** A vertical gap in the mask of up to this many pixels is closed. */
    private static final int MAX_ROW_GAP = 3;

    private final float threshold;
    private final List<Box> regions;

    /** Without regions, the whole picture is searched except its far left and right, where logos usually are. */
    public SubtitleDetector(double sensitivity, List<Box> regions) {
        threshold = -SENSITIVITY_WEIGHT * PortableMath.log((float) sensitivity);
        this.regions = List.copyOf(regions);
    }

    @Override
    public Step<List<Defect>> step(AnalysisSteps analysis, Step<List<Defect>> earlier) {
        Step<Plane> brightness = StrokeFilter.brightness(analysis);
        Step<List<SubtitleLine>> lines = new Step<>(
                "cues",
                Step.BufferRetention.NO_PLANE,
                List.of(
                        brightness.within(TextPersistence.REACH),
                        analysis.transition().within(TextPersistence.REACH)),
                (inputs, frame) -> frame % SEARCH_INTERVAL == 0
                        ? new SubtitleLineFinder(
                                        new NearbyFrames(inputs, brightness, analysis.transition()), frame, threshold)
                                .in(regions)
                        : List.of());
        return new Step<>(
                "subtitles",
                Step.BufferRetention.NO_PLANE,
                List.of(
                        lines.within(LINE_REACH),
                        brightness.here(),
                        analysis.picture().here()),
                (inputs, frame) -> {
                    Plane luma = inputs.get(brightness, frame);
                    List<SubtitleLine> shown = new ArrayList<>();
                    int searchedFrames = 0;
                    for (int searched = frame - LINE_REACH; searched <= frame + LINE_REACH; searched++) {
                        if (inputs.has(searched)) {
                            int before = shown.size();
                            inputs.get(lines, searched).stream()
                                    .filter(line ->
                                            line.signature().strengthIn(luma) > TextSignature.MIN_VISIBLE_STRENGTH)
                                    .forEach(shown::add);
                            searchedFrames += shown.size() > before ? 1 : 0;
                        }
                    }
                    return shown.isEmpty()
                            ? List.of()
                            : List.of(joined(shown, searchedFrames, luma, inputs.get(analysis.picture(), frame)));
                });
    }

    /** Closes thin gaps between rows, which hold nothing but ringing from the text's edges. */
    private static Mask withRowGapsClosed(Mask shape) {
        Mask closed = new Mask(shape.box());
        closed.add(shape);
        shape.forEach((x, y) -> {
            for (int gap = 1; gap <= MAX_ROW_GAP && !shape.has(x, y + gap); gap++) {
                if (shape.has(x, y + gap + 1)) {
                    closed.add(new Box(x, y + 1, 1, gap));
                }
            }
        });
        return closed;
    }

    /**
     * Merges lines into one defect, keeping the pixels on which a third of the searched frames agree. Any one frame may
     * have missed a stroke or included a glint.
     */
    private static Defect joined(List<SubtitleLine> lines, int searchedFrames, Plane luma, Picture picture) {
        Box box = lines.stream()
                .map(line -> line.shape().box())
                .reduce(Box::around)
                .orElseThrow();
        byte[] votes = new byte[box.area()];
        Mask shape = new Mask(box);
        float margin = 0;
        for (SubtitleLine line : lines) {
            line.shape().forEach((x, y) -> {
                if (3 * ++votes[box.index(x, y)] >= searchedFrames) {
                    shape.add(x, y);
                }
            });
            margin = Math.max(margin, 1 + line.logOdds() / 4);
        }
        // The ridge filter misses the crossings of bold strokes, and a small hole between glyphs is mostly halo.
        float maxHoleArea = MAX_HOLE_AREA * AnalysisLuma.scale(luma) * AnalysisLuma.scale(luma);
        Mask.where(box, (x, y) -> !shape.has(x, y)).parts().stream()
                .filter(gap -> gap.area() <= maxHoleArea)
                .forEach(shape::add);
        Mask haloed = withRowGapsClosed(shape.grown(AnalysisLuma.scale(luma), luma.bounds()));
        List<CaptionBox> boxes = lines.stream()
                .map(SubtitleLine::captionBox)
                .filter(Objects::nonNull)
                .toList();
        if (2 * boxes.size() < lines.size()) {
            return new Defect(Defect.Kind.SUBTITLE, haloed, Defect.confidenceOf(margin), null);
        }
        TranslucentLayer layer = CaptionBox.layer(haloed, boxes, picture);
        return new Defect(Defect.Kind.SUBTITLE, layer.shape(), Defect.confidenceOf(margin), layer);
    }
}
