package dev.reelmend.report;

import dev.reelmend.base.Json;
import dev.reelmend.picture.Picture;
import dev.reelmend.repair.Repair;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Picks whole frames to show before and after: from each interval of the reel, roughly the one that changed most. */
final class SampleFrames {
    private static final int MAX_SAMPLES = 12;
    private static final int CHARACTERS = 400_000;
    private static final int LARGEST_SIDE = 2048;

    /** Encoding is slow, so a frame replaces the current sample only if it changed this many times as much. */
    private static final double REPLACE_FACTOR = 1.3;

    private record Sample(int frame, long changed, String before, String after) {}

    private final PreviewImages images;
    private List<Sample> samples = new ArrayList<>();
    private int interval;
    private int frames;

    /** If there are more frames than expected, the intervals double in length. */
    SampleFrames(PreviewImages images, int expectedFrames) {
        this.images = images;
        interval = expectedFrames / MAX_SAMPLES + 1;
    }

    void add(int number, Picture before, Repair.Result result) throws IOException {
        if (frames == MAX_SAMPLES * interval) {
            interval *= 2;
            List<Sample> all = samples;
            samples = IntStream.range(0, MAX_SAMPLES / 2)
                    .mapToObj(i ->
                            Collections.max(all.subList(2 * i, 2 * i + 2), Comparator.comparingLong(Sample::changed)))
                    .collect(Collectors.toCollection(ArrayList::new));
        }
        int place = frames++ / interval;
        if (place < samples.size() && result.changedPixels() > REPLACE_FACTOR * samples.get(place).changed) {
            samples.remove(place);
        }
        if (place == samples.size()) {
            samples.add(new Sample(number, result.changedPixels(), url(before), url(result.picture())));
        }
    }

    private String url(Picture picture) throws IOException {
        int shrink = (Math.max(picture.width(), picture.height()) + LARGEST_SIDE - 1) / LARGEST_SIDE;
        return PreviewImages.url(images.of(picture, picture.bounds(), shrink), CHARACTERS);
    }

    List<Map<String, Object>> json() {
        return samples.stream()
                .map(each -> Json.object(
                        "frame", each.frame, "changed", each.changed, "before", each.before, "after", each.after))
                .toList();
    }
}
