package dev.reelmend.training;

import dev.reelmend.analysis.AnalysisSteps;
import dev.reelmend.graph.Leased;
import dev.reelmend.graph.Step;
import dev.reelmend.graph.StepScheduler;
import dev.reelmend.measure.damage.Sampler;
import dev.reelmend.measure.damage.Wear;
import dev.reelmend.measure.damage.WearCanvas;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PlanePool;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ForkJoinPool;

/**
 * A short shot with made-up wear, and the right answer.
 *
 * @param seen what a detector is given
 * @param worn the same before lossy coding
 * @param clean the same without the wear
 * @param wear what covers each pixel of the film
 */
record ExampleShot(
        List<Picture> seen, List<Picture> worn, List<Picture> clean, List<WearCanvas> wear, double enlargement) {
    static final int WIDTH = 320;
    static final int HEIGHT = 256;
    static final int FRAMES = 16;

    /** The chance that a worn shot has each kind. They are chosen, to be a little like the reels that users bring. */
    private static double chance(Wear wear, VirtualCamera camera) {
        return switch (wear) {
            case SPECKS -> 0.55;
            case LINES -> 0.42;
            case ABRASION -> 0.3;
            case FIBRES, BLOTCHES -> 0.22;
            case EMULSION, LINGERING -> 0.17;
            case TRAMLINES -> 0.08;
            case STAINS, SPLICES -> 0.16;
            case MOULD, TEARS -> 0.07;
            case CUES -> 0.03;
            // Only the classifiers meet these, in shots of their own.
            case WAVY -> 0;
            // Dirt in the gate cannot be told from the scene unless the picture moves behind it.
            case GATE -> camera.panSpeed() > 0.8 ? 0.5 : 0;
        };
    }

    /**
     * Makes a shot that has wear with some probability.
     *
     * @param thinning the factor on the usual amount of wear
     * @param certain kinds that it has in any case
     */
    static ExampleShot make(SourceClip source, Sampler shot, double wornChance, double thinning, List<Wear> certain) {
        VirtualScanner scanner = VirtualScanner.choose(shot.branch(1));
        VirtualCamera camera = new VirtualCamera(shot.branch(2), scanner.onFilm(WIDTH), scanner.onFilm(HEIGHT));
        List<Picture> scenes = source.excerpt(shot.branch(3), camera.sceneWidth(), camera.sceneHeight());
        boolean isWorn = shot.chance(wornChance);
        List<Wear> kinds = Arrays.stream(Wear.values())
                .filter(wear -> certain.contains(wear)
                        || (wear != Wear.WAVY && isWorn && shot.chance(Math.sqrt(thinning) * chance(wear, camera))))
                .toList();
        long seed = shot.below(1 << 30);
        double scale = shot.between(0.75, 1.3);
        double amount = thinning * (kinds.size() > 3 ? 0.6 : 1);
        int repeatEvery = shot.chance(0.08) ? 2 + shot.below(4) : FRAMES + 1;
        List<Picture> worn = new ArrayList<>();
        List<Picture> clean = new ArrayList<>();
        List<WearCanvas> canvases = new ArrayList<>();
        for (int t = 0; worn.size() < FRAMES; t++) {
            SceneObjects.draw(scenes.get(t), shot.branch(4), t);
            Picture film = camera.film(scenes.get(t), t);
            FrameFurniture.draw(film, shot.branch(5), t);
            Picture before = scanner.scan(film);
            WearCanvas canvas = new WearCanvas(film);
            for (Wear kind : kinds) {
                kind.draw(canvas, seed, t, amount, scale);
            }
            Picture after = scanner.scan(film);
            for (int shown = (t + 1) % repeatEvery == 0 ? 2 : 1; shown > 0 && worn.size() < FRAMES; shown--) {
                clean.add(before);
                worn.add(after);
                canvases.add(canvas);
            }
        }
        try {
            return new ExampleShot(scanner.coded(worn), worn, clean, canvases, scanner.enlargement());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Runs a step on the frames that are seen. */
    <T> List<T> run(AnalysisSteps analysis, Step<T> step, ForkJoinPool pool) {
        StepScheduler<T> scheduler = new StepScheduler<>(analysis.picture(), step, 0, pool, new PlanePool());
        seen.forEach(frame -> scheduler.supply(frame, new PlanePool().new Lease(), Map.of()));
        scheduler.endOfInput();
        return StepScheduler.await(Objects.requireNonNull(scheduler.begin(FRAMES))).stream()
                .map(Leased::value)
                .toList();
    }

    /**
     * A sample of a frame as it is seen, after earlier repairs, less what it should be. Where the wear changed little,
     * coding noise and the errors of those repairs do not count.
     */
    int error(int frame, Picture repaired, int plane, int x, int y) {
        int truth = clean.get(frame).plane(plane).get(x, y);
        int change = worn.get(frame).plane(plane).get(x, y) - truth;
        int left = repaired.plane(plane).get(x, y) - truth;
        return Math.abs(change) < 4 && Math.abs(change) < Math.abs(left) ? change : left;
    }
}
