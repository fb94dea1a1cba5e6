package dev.reelmend.detect.text;

import dev.reelmend.analysis.AnalysisSteps;
import dev.reelmend.defect.Defect;
import dev.reelmend.defect.Verdict;
import dev.reelmend.detect.ExplainingDetector;
import dev.reelmend.detect.PortableMath;
import dev.reelmend.graph.Step;
import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Picture;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Finds text that is laid over the picture: captions, and if asked also stamps, counters, crawls and rolls.
 *
 * <ol>
 *   <li>In every fourth frame, {@link TextFinder} proposes areas, and {@link TextSegmenter} labels their pixels.
 *   <li>{@link TextTrack} follows each block through time, and {@link TextJudgement} tells it from lettering in the scene. {@link TextAgreement} steadies those verdicts.
 *   <li>A frame between those is segmented too, but only where their text has changed or moved.
 *   <li>{@link TextVote} combines the sightings nearby whose {@link TextSignature} a frame shows. That steadies the mask,
 *       and gives a cue its exact first and last frame, fades included.
 * </ol>
 */
public final class TextDetector implements ExplainingDetector {
    /** This is also the length of the shortest cue that is always found. */
    private static final int SEARCH_INTERVAL = 4;

    /** A frame uses the sightings up to this many frames away. */
    private static final int VOTE_REACH = 16;

    /** How far the log-odds thresholds fall per unit of ln(sensitivity). */
    private static final float SENSITIVITY_WEIGHT = 5;

    /** How much picture the segmenter gets around an area, in pixels at standard definition. */
    private static final int CONTEXT = 12;

    private final float bonus;
    private final List<Box> regions;
    private final Set<TextJudgement.Kind> wanted = EnumSet.noneOf(TextJudgement.Kind.class);

    /** Without regions, the whole picture is searched. */
    public TextDetector(boolean captions, boolean burnIns, double sensitivity, List<Box> regions) {
        bonus = SENSITIVITY_WEIGHT * PortableMath.log((float) sensitivity);
        this.regions = List.copyOf(regions);
        if (captions) {
            wanted.add(TextJudgement.Kind.CAPTION);
        }
        if (burnIns) {
            wanted.add(TextJudgement.Kind.BURN_IN);
        }
    }

    /** The names of its files of weights. */
    public static List<String> weights() {
        return List.of(TextFinder.RESOURCE, TextSegmenter.RESOURCE);
    }

    @Override
    public Steps steps(AnalysisSteps analysis, Step<List<Defect>> earlier) {
        Step<Picture> pictures = analysis.picture();
        Step<List<TextJudgement>> searched = new Step<>(
                "text search",
                Step.BufferRetention.NO_PLANE,
                List.of(pictures.within(TextTrack.REACH)),
                (inputs, frame) -> frame % SEARCH_INTERVAL == 0
                        ? search(distance ->
                                inputs.has(frame + distance) ? inputs.get(pictures, frame + distance) : null)
                        : List.of());
        Step<List<TextJudgement>> judged = new Step<>(
                "text agreement",
                Step.BufferRetention.NO_PLANE,
                List.of(new Step.Dependency(searched, TextAgreement.MEMORY, TextAgreement.REACH)),
                (inputs, frame) -> inputs.get(searched, frame).stream()
                        .map(each -> TextAgreement.of(
                                each,
                                distance -> inputs.has(frame + distance)
                                        ? inputs.get(searched, frame + distance)
                                        : List.of()))
                        .toList());
        Step<List<Defect>> defects = new Step<>(
                "text masks",
                Step.BufferRetention.NO_PLANE,
                List.of(judged.within(VOTE_REACH), pictures.here()),
                (inputs, frame) -> defects(
                        inputs.get(pictures, frame),
                        distance -> inputs.has(frame + distance)
                                ? inputs.get(judged, frame + distance).stream()
                                        .filter(each -> wanted.contains(each.kind()))
                                        .toList()
                                : List.of()));
        return new Steps(
                defects,
                judged.map(
                        "text verdicts",
                        all -> all.stream()
                                .map(each -> new Verdict(
                                        Defect.Kind.SUBTITLE,
                                        each.sighting().ink().box(),
                                        wanted.contains(each.kind()),
                                        each.reason()))
                                .toList()));
    }

    private List<TextJudgement> search(IntFunction<@Nullable Picture> frames) {
        Picture picture = Objects.requireNonNull(frames.apply(0));
        List<Box> areas = TextFinder.areasIn(picture, bonus / 2).stream()
                .filter(this::isInRegion)
                .toList();
        return TextJudgement.of(
                sightings(picture, areas),
                each -> new TextTrack(each, frames),
                picture.bounds(),
                !regions.isEmpty(),
                bonus);
    }

    private boolean isInRegion(Box box) {
        return regions.isEmpty()
                || regions.stream().anyMatch(region -> region.clippedTo(box).area() > 0);
    }

    private List<TextSighting> sightings(Picture picture, List<Box> areas) {
        int context = Math.round(CONTEXT * AnalysisLuma.scale(Math.min(picture.width(), picture.height())));
        return BoxGroups.merged(areas.stream().map(area -> area.grown(context)).toList()).stream()
                .flatMap(area -> TextSegmenter.sightings(picture, area, bonus / 2).stream())
                .filter(each -> isInRegion(each.ink().box()))
                .toList();
    }

    /** Takes the text that was accepted in each frame nearby, by that frame's distance. */
    private List<Defect> defects(Picture picture, IntFunction<List<TextJudgement>> accepted) {
        List<TextSighting> own = new ArrayList<>();
        List<TextSighting> nearby = new ArrayList<>();
        List<Box> changed = new ArrayList<>();
        float margin = 0;
        for (int distance = -VOTE_REACH; distance <= VOTE_REACH; distance++) {
            for (TextJudgement each : accepted.apply(distance)) {
                TextSignature signature = each.sighting().signature();
                boolean shown = distance == 0
                        || (each.speed() == 0 && signature.strengthIn(picture) > TextSignature.MIN_VISIBLE_STRENGTH);
                if (shown) {
                    (distance == 0 ? own : nearby).add(each.sighting());
                    margin = Math.max(margin, each.margin());
                }
                if (distance != 0 && Math.abs(distance) <= SEARCH_INTERVAL && !signature.isUnchangedIn(picture)) {
                    Box text = each.sighting().bounds();
                    changed.add(text.grown(each.speed() * SEARCH_INTERVAL + Math.min(text.width(), text.height()) / 4));
                }
            }
        }
        changed.removeIf(area -> own.stream()
                .anyMatch(each ->
                        2 * each.bounds().clippedTo(area).area() > each.bounds().area()));
        sightings(picture, changed).stream()
                .filter(each -> TextJudgement.look(each) + bonus > 0)
                .forEach(own::add);
        return TextVote.defect(picture, own, nearby, Defect.confidenceOf(1 + margin / 4)).stream()
                .toList();
    }
}
