package dev.reelmend.report;

import dev.reelmend.base.Json;
import dev.reelmend.defect.Defect;
import dev.reelmend.review.DefectTrack;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Counts the defects of each kind over time, and records the cuts. The bins double in length as the reel grows. */
final class Timeline {
    private static final int BINS = 1200;
    private static final int MAX_CUTS = 20_000;

    private final Map<Defect.Kind, int[]> counts = new EnumMap<>(Defect.Kind.class);
    private final List<Integer> cuts = new ArrayList<>();
    private int cutsLeftOut;
    private int binLength = 1;
    private int frames;

    void add(int number, List<DefectTrack> shown, boolean cut) {
        if (frames == BINS * binLength) {
            binLength *= 2;
            for (int[] bins : counts.values()) {
                Arrays.setAll(bins, i -> 2 * i < BINS ? bins[2 * i] + bins[2 * i + 1] : 0);
            }
        }
        for (DefectTrack track : shown) {
            counts.computeIfAbsent(track.kind(), kind -> new int[BINS])[frames / binLength]++;
        }
        if (cut && number > 0) {
            if (cuts.size() < MAX_CUTS) {
                cuts.add(number);
            } else {
                cutsLeftOut++;
            }
        }
        frames++;
    }

    int frames() {
        return frames;
    }

    Map<String, Object> json() {
        Map<String, Object> lanes = Json.object();
        counts.forEach((kind, bins) -> lanes.put(
                kind.key(),
                Arrays.stream(bins, 0, (frames + binLength - 1) / binLength)
                        .boxed()
                        .toList()));
        return Json.object("binLength", binLength, "lanes", lanes, "cuts", cuts, "cutsLeftOut", cutsLeftOut);
    }
}
