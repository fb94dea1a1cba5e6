package dev.reelmend.detect.text;

import dev.reelmend.graph.Step;
import dev.reelmend.graph.StepInputs;
import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PlaneAllocator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Runs the two networks on a frame. Text mostly lasts for seconds, so an area is segmented only if its text is not as in a nearby key frame.
 *
 * @param regions without any, the whole picture is searched
 * @param bonus what is added to the networks' log-odds
 */
record TextSearch(List<Box> regions, float bonus) {
    /** Every so many frames one is searched. This is also the length of the shortest cue that is always found. */
    static final int INTERVAL = 4;

    /** Key frames lie this far apart. */
    private static final int KEY_INTERVAL = 4 * INTERVAL;

    /** How much picture the segmenter gets around an area, in pixels at standard definition. */
    private static final int CONTEXT = 12;

    /** What the segmenter found in one area. */
    private record Segmented(Box area, List<TextSighting> sightings) {
        /** The finder's areas vary by a cell from frame to frame. */
        boolean explains(Box other, Picture picture) {
            Box slack = area.grown(TextFinder.cell(picture.bounds()));
            return slack.around(other).equals(slack)
                    && !sightings.isEmpty()
                    && sightings.stream()
                            .allMatch(each -> each.bounds().clippedTo(other).area() > 0
                                    && each.signature().isUnchangedIn(picture));
        }
    }

    /** The lettering in each frame that is searched, and none in the others. */
    Step<List<TextSighting>> step(Step<Picture> pictures) {
        Step<List<Segmented>> keys = new Step<>(
                "text search",
                Step.BufferRetention.NO_PLANE,
                List.of(pictures.here()),
                (inputs, frame) -> frame % KEY_INTERVAL == 0
                        ? search(inputs.get(pictures, frame), List.of(), inputs.allocator())
                        : List.of());
        return new Step<>(
                "text search",
                Step.BufferRetention.NO_PLANE,
                List.of(pictures.here(), keys.within(KEY_INTERVAL - INTERVAL)),
                (inputs, frame) -> {
                    List<Segmented> found = frame % KEY_INTERVAL == 0 || frame % INTERVAL != 0
                            ? inputs.get(keys, frame)
                            : search(inputs.get(pictures, frame), around(inputs, frame, keys), inputs.allocator());
                    return found.stream()
                            .flatMap(each -> each.sightings.stream())
                            .toList();
                });
    }

    private static List<Segmented> around(StepInputs inputs, int frame, Step<List<Segmented>> keys) {
        int before = frame - frame % KEY_INTERVAL;
        return IntStream.of(before, before + KEY_INTERVAL)
                .filter(inputs::has)
                .boxed()
                .flatMap(key -> inputs.get(keys, key).stream())
                .toList();
    }

    private List<Segmented> search(Picture picture, List<Segmented> known, PlaneAllocator owner) {
        List<Box> areas = TextFinder.areasIn(picture, bonus, owner).stream()
                .filter(this::isInRegion)
                .toList();
        return withContext(picture, areas).stream()
                .map(area -> known.stream()
                        .filter(each -> each.explains(area, picture))
                        .findFirst()
                        .orElseGet(() -> segment(picture, area, owner)))
                .distinct()
                .toList();
    }

    /** The lettering in some areas of any frame. */
    List<TextSighting> sightings(Picture picture, List<Box> areas, PlaneAllocator owner) {
        return withContext(picture, areas).stream()
                .flatMap(area -> segment(picture, area, owner).sightings.stream())
                .toList();
    }

    private Segmented segment(Picture picture, Box area, PlaneAllocator owner) {
        return new Segmented(
                area,
                TextSegmenter.sightings(picture, area, bonus, owner).stream()
                        .filter(each -> isInRegion(each.ink().box()))
                        .toList());
    }

    private static List<Box> withContext(Picture picture, List<Box> areas) {
        int context = Math.round(CONTEXT * AnalysisLuma.scale(Math.min(picture.width(), picture.height())));
        return BoxGroups.merged(areas.stream().map(area -> area.grown(context)).toList());
    }

    private boolean isInRegion(Box box) {
        return regions.isEmpty()
                || regions.stream().anyMatch(region -> region.clippedTo(box).area() > 0);
    }
}
