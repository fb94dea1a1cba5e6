package dev.reelmend.pipeline;

import dev.reelmend.defect.Defect;
import dev.reelmend.engine.RunStatistics;
import java.util.Collections;
import java.util.LinkedHashMap;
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

    /** The output's codec, in words. */
    public String codec() {
        return statistics.codec();
    }
}
