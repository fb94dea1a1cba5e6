package dev.reelmend.graph;

import dev.reelmend.analysis.AnalysisSteps;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PlanePool;
import dev.reelmend.preset.Preset;
import dev.reelmend.preset.PresetFile;
import dev.reelmend.preset.StepFactory;
import dev.reelmend.repair.Repair;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ForkJoinPool;

/** Runs steps on frames in memory. */
public final class InMemoryRun {
    /** Steps keep no state, so all tests can build on the same ones. */
    public static final AnalysisSteps ANALYSIS = new AnalysisSteps(FrameSource.decoded());

    private InMemoryRun() {}

    public static <T> List<T> run(Step<T> step, List<Picture> frames) {
        return run(step, frames, Mask.NONE, ForkJoinPool.commonPool());
    }

    public static <T> List<T> run(Step<T> step, List<Picture> frames, Mask drawn, ForkJoinPool pool) {
        StepScheduler<T> scheduler = new StepScheduler<>(ANALYSIS.picture(), step, 0, pool, new PlanePool());
        frames.forEach(frame -> scheduler.supply(
                frame, new PlanePool().new Lease(), Map.of(ANALYSIS.source().drawn(), drawn)));
        scheduler.endOfInput();
        return advance(scheduler, frames.size());
    }

    /** The next results, in order, up to just before a frame. */
    static <T> List<T> advance(StepScheduler<T> scheduler, int end) {
        return StepScheduler.await(Objects.requireNonNull(scheduler.begin(end))).stream()
                .map(Leased::value)
                .toList();
    }

    public static List<Repair.Result> repair(Preset preset, List<Picture> frames) {
        return run(StepFactory.repair(ANALYSIS, preset, frames.get(0).bounds()), frames);
    }

    public static List<Picture> restore(Preset preset, List<Picture> frames) {
        return repair(preset, frames).stream().map(Repair.Result::picture).toList();
    }

    public static List<Picture> restore(List<Picture> frames) {
        return restore(PresetFile.load("film"), frames);
    }
}
