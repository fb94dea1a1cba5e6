package dev.reelmend.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.picture.PlanePool;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StepSchedulerTest {
    private static Picture numbered(int frame) {
        Picture picture = Picture.blank(PixelLayout.grey(16), 1, 1);
        picture.plane(0).set(0, 0, frame);
        return picture;
    }

    private static Step<Integer> sumWithin(int declared, int looked) {
        return new Step<>(
                "sum",
                List.of(InMemoryRun.ANALYSIS.picture().within(declared)),
                (inputs, frame) -> IntStream.rangeClosed(frame - looked, frame + looked)
                        .filter(inputs::has)
                        .map(other -> inputs.get(InMemoryRun.ANALYSIS.picture(), other)
                                .plane(0)
                                .get(0, 0))
                        .sum());
    }

    @Test
    void rangeReadsOnlyTheInputItDependsOn() {
        StepScheduler<Integer> scheduler = new StepScheduler<>(
                InMemoryRun.ANALYSIS.picture(), sumWithin(2, 2), 10, ForkJoinPool.commonPool(), new PlanePool());
        assertThat(scheduler.nextInput()).isEqualTo(8);
        assertThat(scheduler.trail()).isEqualTo(2);
        while (scheduler.needsInputFor(12)) {
            scheduler.supply(numbered(scheduler.nextInput()), new PlanePool().new Lease(), Map.of());
        }
        assertThat(scheduler.nextInput()).isEqualTo(14);
        assertThat(InMemoryRun.advance(scheduler, 12)).containsExactly(50, 55);
    }

    @Test
    void lookingFurtherThanDeclaredIsRefused() {
        List<Picture> frames =
                IntStream.range(0, 9).mapToObj(StepSchedulerTest::numbered).toList();
        assertThatIllegalStateException()
                .isThrownBy(() -> InMemoryRun.run(sumWithin(1, 2), frames))
                .withStackTraceContaining("without declaring");
    }

    @Test
    void framesThatHavePassedAreReleased() {
        StepScheduler<Integer> scheduler = new StepScheduler<>(
                InMemoryRun.ANALYSIS.picture(), sumWithin(2, 2), 0, ForkJoinPool.commonPool(), new PlanePool());
        List<WeakReference<Picture>> supplied = new ArrayList<>();
        for (int end = 4; end <= 100; end += 4) {
            while (scheduler.needsInputFor(end)) {
                Picture picture = numbered(scheduler.nextInput());
                supplied.add(new WeakReference<>(picture));
                scheduler.supply(picture, new PlanePool().new Lease(), Map.of());
            }
            assertThat(InMemoryRun.advance(scheduler, end)).hasSize(4);
        }
        System.gc();
        assertThat(supplied.stream().filter(reference -> reference.get() != null))
                .hasSize(4);
        assertThat(scheduler.nextInput()).isEqualTo(102);
    }
}
