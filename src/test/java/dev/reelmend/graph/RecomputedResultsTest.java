package dev.reelmend.graph;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelmend.Footage;
import dev.reelmend.engine.Cancellation;
import dev.reelmend.engine.FrameGraph;
import dev.reelmend.engine.GraphBuilder;
import dev.reelmend.engine.Options;
import dev.reelmend.engine.Request;
import dev.reelmend.job.Job;
import dev.reelmend.media.Clips;
import dev.reelmend.media.file.MediaPath;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PlaneAllocator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A {@link PullEvaluator} drops results and computes them again, so no step may rely on their identity, or change them. */
@Tag("slow")
class RecomputedResultsTest {
    /** Computes a result anew for each step that reads it. */
    private static final class PrivateCopies {
        private final Map<List<Object>, Object> results = new HashMap<>();

        private final Step<Picture> source;
        private final List<Picture> frames;

        PrivateCopies(Step<Picture> source, List<Picture> frames) {
            this.source = source;
            this.frames = frames;
        }

        @SuppressWarnings("unchecked") // Each step is filed with its own result.
        <T> T result(Step<T> step, int frame, Object reader) {
            List<Object> key = List.of(step, frame, reader);
            if (!results.containsKey(key)) {
                results.put(key, step == source ? frames.get(frame) : step.compute(inputsOf(step), frame));
            }
            return (T) Objects.requireNonNull(results.get(key));
        }

        private StepInputs inputsOf(Step<?> reader) {
            return new StepInputs() {
                @Override
                public boolean has(int frame) {
                    return frame >= 0 && frame < frames.size();
                }

                @Override
                public <T> T get(Step<T> step, int frame) {
                    return result(step, frame, reader);
                }

                @Override
                public PlaneAllocator allocator() {
                    return PlaneAllocator.HEAP;
                }

                @Override
                public PlaneAllocator scratch() {
                    return PlaneAllocator.HEAP;
                }
            };
        }
    }

    @ParameterizedTest
    @CsvSource({
        "coffee.mp4, film, 48",
        "super8.mp4, home-movie, 14",
        "subtitled.mp4, burn-ins, 28",
        "subtitled.mp4, logo, 12"
    })
    void copiesOfResultsGiveTheSameFrames(String clip, String preset, int count, @TempDir Path folder)
            throws IOException {
        List<Picture> frames = Clips.read(Path.of("test-clips", clip)).subList(0, count);
        Path input = Clips.write(folder.resolve("in.mkv"), "yuv420p", frames);
        Box region = new Box(
                0,
                frames.get(0).height() / 2,
                frames.get(0).width(),
                frames.get(0).height() / 2);
        Request request = new Request(
                        new MediaPath(input),
                        new MediaPath(folder.resolve("out.mkv")),
                        Request.Mode.RESTORE,
                        new Cancellation())
                .with(Options.PRESET, Optional.of(preset))
                .with(Options.REGIONS, preset.equals("logo") ? List.of(region) : List.of());
        new Job(request).run();
        FrameGraph graph = GraphBuilder.inMemory(
                        request, request.settings(), frames.get(0).bounds())
                .build(Clips.format(
                        "yuv420p", frames.get(0).width(), frames.get(0).height()));
        PrivateCopies copies = new PrivateCopies(graph.source().picture(), frames);
        List<Picture> mixed = IntStream.range(0, count)
                .mapToObj(frame -> copies.result(graph.goal(), frame, this).picture())
                .toList();

        assertThat(Footage.squaredError(Clips.read(folder.resolve("out.mkv")), mixed))
                .isZero();
    }
}
