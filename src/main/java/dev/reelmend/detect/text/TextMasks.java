package dev.reelmend.detect.text;

import dev.reelmend.defect.Defect;
import dev.reelmend.graph.Step;
import dev.reelmend.graph.StepInputs;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PlaneAllocator;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Makes each frame's mask from the text that was accepted nearby. Where two key frames have the same text, they and the frames between take both their masks.
 *
 * @param bonus what is added to the log-odds that text is laid over the picture
 */
record TextMasks(Step<Picture> pictures, Step<List<TextJudgement>> accepted, TextSearch search, float bonus) {
    /** A frame uses the sightings up to this many frames away. */
    private static final int REACH = 16;

    private static final int KEY_INTERVAL = 2 * TextSearch.INTERVAL;

    /** Two masks are of the same text if they share this fraction of the larger. Chosen. */
    private static final float ALIKE = 0.95f;

    Step<List<Defect>> step() {
        Step<List<Defect>> keys = new Step<>(
                "text masks",
                Step.BufferRetention.NO_PLANE,
                List.of(accepted.within(REACH), pictures.here()),
                (inputs, frame) -> frame % KEY_INTERVAL == 0 ? vote(inputs, frame) : List.of());
        return new Step<>(
                "text masks",
                Step.BufferRetention.NO_PLANE,
                List.of(accepted.within(REACH), pictures.here(), keys.within(KEY_INTERVAL)),
                (inputs, frame) -> {
                    List<Defect> fitting = new ArrayList<>(inputs.get(keys, frame));
                    int before = frame - frame % KEY_INTERVAL;
                    if (frame == before) {
                        fitting.addAll(ifSteady(inputs, frame, before - KEY_INTERVAL, keys));
                    }
                    fitting.addAll(ifSteady(inputs, frame, before, keys));
                    return fitting.isEmpty() && frame != before
                            ? vote(inputs, frame)
                            : fitting.stream().reduce(TextMasks::united).stream()
                                    .toList();
                });
    }

    /** The text of a key frame and of the next, if a frame shows just that; else nothing. */
    private List<Defect> ifSteady(StepInputs inputs, int frame, int first, Step<List<Defect>> keys) {
        int last = first + KEY_INTERVAL;
        if (!inputs.has(first) || !inputs.has(last) || !areAlike(inputs.get(keys, first), inputs.get(keys, last))) {
            return List.of();
        }
        Defect both =
                united(inputs.get(keys, first).get(0), inputs.get(keys, last).get(0));
        boolean steady = IntStream.rangeClosed(first, last)
                .boxed()
                .flatMap(other -> inputs.get(accepted, other).stream())
                .allMatch(each -> isCovered(each, both.shape())
                        && each.sighting().signature().isUnchangedIn(inputs.get(pictures, frame)));
        return steady ? List.of(both) : List.of();
    }

    /** One key frame may have missed a speck that another has. A translucent box holds only for the shape that it was measured with. */
    private static Defect united(Defect one, Defect other) {
        return one.layer() != null || other.layer() != null
                ? one
                : new Defect(one.kind(), one.shape().with(other.shape()), one.confidence(), null);
    }

    private static boolean areAlike(List<Defect> some, List<Defect> others) {
        if (some.isEmpty() || others.isEmpty()) {
            return false;
        }
        Mask one = some.get(0).shape();
        Mask other = others.get(0).shape();
        return one.overlap(other) >= ALIKE * Math.max(one.area(), other.area());
    }

    /** Text that shows only between the key frames is not in their mask. */
    private static boolean isCovered(TextJudgement text, Mask mask) {
        return text.speed() == 0 && text.sighting().ink().without(mask).area() < TextSegmenter.FEWEST_INK_PIXELS;
    }

    private List<Defect> vote(StepInputs inputs, int frame) {
        return defects(
                inputs.get(pictures, frame),
                distance -> inputs.has(frame + distance) ? inputs.get(accepted, frame + distance) : List.of(),
                inputs.allocator());
    }

    /** Takes the text that was accepted in each frame nearby, by that frame's distance. */
    private List<Defect> defects(Picture picture, IntFunction<List<TextJudgement>> byDistance, PlaneAllocator owner) {
        List<TextSighting> own = new ArrayList<>();
        List<TextSighting> nearby = new ArrayList<>();
        List<Box> changed = new ArrayList<>();
        float margin = 0;
        for (int distance = -REACH; distance <= REACH; distance++) {
            for (TextJudgement each : byDistance.apply(distance)) {
                TextSignature signature = each.sighting().signature();
                boolean shown = distance == 0
                        || (each.speed() == 0 && signature.strengthIn(picture) > TextSignature.MIN_VISIBLE_STRENGTH);
                if (shown) {
                    (distance == 0 ? own : nearby).add(each.sighting());
                    margin = Math.max(margin, each.margin());
                }
                if (distance != 0 && Math.abs(distance) <= TextSearch.INTERVAL && !signature.isUnchangedIn(picture)) {
                    Box text = each.sighting().bounds();
                    changed.add(
                            text.grown(each.speed() * TextSearch.INTERVAL + Math.min(text.width(), text.height()) / 4));
                }
            }
        }
        changed.removeIf(area -> own.stream()
                .anyMatch(each ->
                        2 * each.bounds().clippedTo(area).area() > each.bounds().area()));
        search.sightings(picture, changed, owner).stream()
                .filter(each -> TextJudgement.look(each) + bonus > 0)
                .forEach(own::add);
        return TextVote.defect(picture, own, nearby, Defect.confidenceOf(1 + margin / 4)).stream()
                .toList();
    }
}
