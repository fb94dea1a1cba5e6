package dev.reelmend.pipeline;

import dev.reelmend.detect.Defect;
import dev.reelmend.inpaint.Repair;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** What a run did. */
public final class Summary {
    private final Map<String, Long> defects = new LinkedHashMap<>();
    private final String codec;
    private final Map<String, Double> seconds = new LinkedHashMap<>();
    private int frames;
    private int resumedFrames;
    private long pixels;
    private long changedPixels;

    Summary(String codec) {
        this.codec = codec;
        for (Defect.Kind kind : Defect.Kind.values()) {
            defects.put(kind.key(), 0L);
        }
    }

    void resumed(int done) {
        resumedFrames = done;
    }

    void spent(String stage, double more) {
        seconds.merge(stage, more, Double::sum);
    }

    void add(Repair.Result result) {
        frames++;
        pixels += result.picture().bounds().area();
        changedPixels += result.changedPixels();
        result.defects().forEach(defect -> defects.merge(defect.kind().key(), 1L, Long::sum));
    }

    /** How many frames the output has. */
    public int frames() {
        return resumedFrames + frames;
    }

    /** How many of them an earlier run had finished. The other figures leave those out. */
    public int resumedFrames() {
        return resumedFrames;
    }

    /** The seconds that threads spent in each stage. The stages' names may change. */
    public Map<String, Double> stageSeconds() {
        return Collections.unmodifiableMap(seconds);
    }

    /**
     * The repairs by kind ({@code dust}, {@code scratch}, {@code subtitle}, {@code logo}, {@code mask}). A scratch counts
     * once in every frame that it crosses, and text, a logo or a mask once in every frame that has any.
     */
    public Map<String, Long> defects() {
        return Collections.unmodifiableMap(defects);
    }

    /** The share of all pixels that repairs changed, from 0 to 1. What a lossy codec changes is not in it. */
    public double changedShare() {
        return pixels == 0 ? 0 : changedPixels / (double) pixels;
    }

    /** The output's codec, in words. */
    public String codec() {
        return codec;
    }
}
