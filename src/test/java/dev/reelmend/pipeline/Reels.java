package dev.reelmend.pipeline;

import dev.reelmend.inpaint.Repair;
import dev.reelmend.motion.Step;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.Stock;
import dev.reelmend.preset.Catalogue;
import dev.reelmend.preset.Preset;
import dev.reelmend.preset.PresetFile;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ForkJoinPool;

/** Runs steps on frames in memory. */
public final class Reels {
    private Reels() {}

    public static <T> List<T> run(Step<T> step, List<Picture> frames) {
        return run(step, frames, Mask.NONE, ForkJoinPool.commonPool());
    }

    public static <T> List<T> run(Step<T> step, List<Picture> frames, Mask drawn, ForkJoinPool pool) {
        FrameWindow<T> window = new FrameWindow<>(step, 0, pool, new Stock());
        frames.forEach(frame -> window.supply(frame, new Stock().new Lease(), Map.of(Step.DRAWN, drawn)));
        window.endOfInput();
        return advance(window, frames.size());
    }

    /** The next results, in order, up to just before a frame. */
    static <T> List<T> advance(FrameWindow<T> window, int end) {
        return FrameWindow.await(Objects.requireNonNull(window.begin(end))).stream()
                .map(Leased::value)
                .toList();
    }

    public static List<Repair.Result> repair(Preset preset, List<Picture> frames) {
        return run(Catalogue.repair(preset), frames);
    }

    public static List<Picture> restore(Preset preset, List<Picture> frames) {
        return repair(preset, frames).stream().map(Repair.Result::picture).toList();
    }

    public static List<Picture> restore(List<Picture> frames) {
        return restore(PresetFile.load("film"), frames);
    }
}
