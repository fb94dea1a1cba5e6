package dev.reelmend.engine;

import dev.reelmend.correct.Correction;
import dev.reelmend.defect.Defect;
import dev.reelmend.picture.Box;
import dev.reelmend.repair.Repair;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Counts the frames, defects, changed pixels and time of a run. It is not thread-safe. */
public final class RunStatistics {
    private final Map<Defect.Kind, Long> defects = new EnumMap<>(Defect.Kind.class);
    private final Map<String, Double> seconds = new LinkedHashMap<>();
    private final Map<Correction, Double> corrections = new EnumMap<>(Correction.class);
    private final String codec;
    private Optional<Box> crop = Optional.empty();
    private int frames;
    private int resumedFrames;
    private long pixels;
    private long changedPixels;

    public RunStatistics(String codec) {
        this.codec = codec;
    }

    public void resumed(int done) {
        resumedFrames = done;
    }

    void addSeconds(String stage, double more) {
        seconds.merge(stage, more, Double::sum);
    }

    /** Takes what the run does besides repairs. */
    public void begin(List<Correction> made, Optional<Box> cropped) {
        made.forEach(correction -> corrections.putIfAbsent(correction, 0.0));
        crop = cropped;
    }

    /** For each correction that was made, its mean {@link Adjustment#amount} by its key. */
    public Map<String, Double> corrections() {
        Map<String, Double> means = new LinkedHashMap<>();
        corrections.forEach((correction, sum) -> means.put(correction.key(), sum / Math.max(1, frames)));
        return Collections.unmodifiableMap(means);
    }

    public Optional<Box> crop() {
        return crop;
    }

    public void add(RestoredFrame frame) {
        Repair.Result result = frame.repair();
        corrections.replaceAll(
                (correction, sum) -> sum + frame.corrected().adjustment().amount(correction));
        frames++;
        pixels += result.picture().bounds().area();
        changedPixels += result.changedPixels();
        result.defects().forEach(defect -> defects.merge(defect.kind(), 1L, Long::sum));
    }

    /** How many frames the output has, including those of an earlier run. */
    public int frames() {
        return resumedFrames + frames;
    }

    public int resumedFrames() {
        return resumedFrames;
    }

    public Map<String, Double> stageSeconds() {
        return Collections.unmodifiableMap(seconds);
    }

    public long count(Defect.Kind kind) {
        return defects.getOrDefault(kind, 0L);
    }

    /** The fraction of all pixels that repairs changed. */
    public double changedFraction() {
        return pixels == 0 ? 0 : changedPixels / (double) pixels;
    }

    public String codec() {
        return codec;
    }
}
