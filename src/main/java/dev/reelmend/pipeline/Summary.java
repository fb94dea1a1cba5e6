package dev.reelmend.pipeline;

import dev.reelmend.defect.Defect;
import dev.reelmend.engine.RunStatistics;
import dev.reelmend.picture.Box;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The statistics of a finished run. */
public final class Summary {
    private final RunStatistics statistics;

    Summary(RunStatistics statistics) {
        this.statistics = statistics;
    }

    /** How many frames the output has. */
    public int frames() {
        return statistics.frames();
    }

    /** How many of them an earlier run had finished. The other figures leave those out. */
    public int resumedFrames() {
        return statistics.resumedFrames();
    }

    /** The seconds that threads spent in each stage. The stages' names may change. */
    public Map<String, Double> stageSeconds() {
        return statistics.stageSeconds();
    }

    /**
     * The repairs by kind ({@code dust}, {@code scratch}, {@code stain}, {@code splice}, {@code gate},
     * {@code subtitle}, {@code logo}, {@code mask}). A scratch counts
     * once in every frame that it crosses, and text, a logo or a mask once in every frame that has any.
     */
    public Map<String, Long> defects() {
        Map<String, Long> defects = new LinkedHashMap<>();
        for (Defect.Kind kind : Defect.Kind.values()) {
            defects.put(kind.key(), statistics.count(kind));
        }
        return Collections.unmodifiableMap(defects);
    }

    /** The fraction of all pixels that repairs changed, from 0 to 1. Changes made by a lossy codec are not counted. */
    public double changedShare() {
        return statistics.changedFraction();
    }

    /**
     * The corrections that were made, each with its mean over the frames: for {@code weave} the pixels by which a frame was moved, for
     * {@code flicker} the 8-bit levels by which its brightness changed, for {@code grain} the standard deviation that was found, in
     * those levels, and for {@code fade} the fraction by which the weakest dye's density was raised.
     */
    public Map<String, Double> corrections() {
        return statistics.corrections();
    }

    /** The left, the top, the width and the height of the crop, in pixels. It is empty if none was asked for. */
    public List<Integer> crop() {
        return statistics.crop().map(Box::numbers).orElse(List.of());
    }

    /** The output's codec, in words. */
    public String codec() {
        return statistics.codec();
    }
}
