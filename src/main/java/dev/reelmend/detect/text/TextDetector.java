package dev.reelmend.detect.text;

import dev.reelmend.analysis.AnalysisSteps;
import dev.reelmend.defect.Defect;
import dev.reelmend.defect.Verdict;
import dev.reelmend.detect.ExplainingDetector;
import dev.reelmend.detect.PortableMath;
import dev.reelmend.graph.Step;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Picture;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * Finds text that is laid over the picture: captions, and if asked also stamps, counters, crawls and rolls.
 *
 * <ol>
 *   <li>In every fourth frame, {@link TextSearch} has {@link TextFinder} propose areas, and {@link TextSegmenter} label their pixels.
 *   <li>{@link TextTrack} follows each block through time, and {@link TextJudgement} tells it from lettering in the scene. {@link TextAgreement} steadies those verdicts.
 *   <li>{@link TextMasks} has a frame between those segmented too, but only where their text has changed or moved.
 *   <li>{@link TextVote} combines the sightings nearby whose {@link TextSignature} a frame shows. That steadies the mask,
 *       and gives a cue its exact first and last frame, fades included.
 * </ol>
 */
public final class TextDetector implements ExplainingDetector {

    /** How far the log-odds thresholds fall per unit of ln(sensitivity). */
    private static final float SENSITIVITY_WEIGHT = 5;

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
        TextSearch search = new TextSearch(regions, bonus / 2);
        Step<List<TextSighting>> sightings = search.step(pictures);
        Step<List<TextJudgement>> searched = new Step<>(
                "text search",
                Step.BufferRetention.NO_PLANE,
                List.of(sightings.here(), pictures.within(TextTrack.REACH)),
                (inputs, frame) -> TextJudgement.of(
                        inputs.get(sightings, frame),
                        each -> new TextTrack(
                                each,
                                distance ->
                                        inputs.has(frame + distance) ? inputs.get(pictures, frame + distance) : null),
                        inputs.get(pictures, frame).bounds(),
                        !regions.isEmpty(),
                        bonus));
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
        Step<List<TextJudgement>> accepted = judged.map(
                "text agreement",
                all -> all.stream().filter(each -> wanted.contains(each.kind())).toList());
        Step<List<Defect>> defects = new TextMasks(pictures, accepted, search, bonus).step();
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
}
