package dev.reelmend.report;

import dev.reelmend.base.Json;
import dev.reelmend.picture.ColourSpace;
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

/** Whole frames before and after: from each stretch of the reel, about the one that changed most. */
final class SampleFrames {
    private static final int MOST = 12;
    private static final int CHARACTERS = 400_000;
    private static final int LARGEST_SIDE = 2048;

    /** Encoding is slow, so a frame must have changed this much more to take another's place. */
    private static final double CLEARLY_MORE = 1.3;

    private record Sample(int frame, long changed, String before, String after) {}

    private final ColourSpace colours;
    private List<Sample> samples = new ArrayList<>();
    private int stretch;
    private int frames;

    /** If there are more frames than expected, the stretches double. */
    SampleFrames(ColourSpace colours, int expectedFrames) {
        this.colours = colours;
        stretch = expectedFrames / MOST + 1;
    }

    void add(int number, Picture before, Repair.Result result) throws IOException {
        if (frames == MOST * stretch) {
            stretch *= 2;
            List<Sample> all = samples;
            samples = IntStream.range(0, MOST / 2)
                    .mapToObj(i ->
                            Collections.max(all.subList(2 * i, 2 * i + 2), Comparator.comparingLong(Sample::changed)))
                    .collect(Collectors.toCollection(ArrayList::new));
        }
        int place = frames++ / stretch;
        if (place < samples.size() && result.changedPixels() > CLEARLY_MORE * samples.get(place).changed) {
            samples.remove(place);
        }
        if (place == samples.size()) {
            samples.add(new Sample(number, result.changedPixels(), url(before), url(result.picture())));
        }
    }

    private String url(Picture picture) throws IOException {
        int shrink = (Math.max(picture.width(), picture.height()) + LARGEST_SIDE - 1) / LARGEST_SIDE;
        return PreviewImages.url(PreviewImages.of(picture, colours, picture.bounds(), shrink), CHARACTERS);
    }

    List<Map<String, Object>> json() {
        return samples.stream()
                .map(each -> Json.object(
                        "frame", each.frame, "changed", each.changed, "before", each.before, "after", each.after))
                .toList();
    }
}
