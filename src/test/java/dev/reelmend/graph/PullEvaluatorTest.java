package dev.reelmend.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reelmend.picture.PlaneAllocator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class PullEvaluatorTest {
    private static final int SAMPLES = 500;
    private static final int FRAME_BYTES = SAMPLES * Short.BYTES;

    /** Each frame is an array that holds its own number. */
    private static final class Reel implements PullEvaluator.Reader<short[]> {
        final List<Integer> reads = new ArrayList<>();
        int frames = 5000;
        int unreadable = -1;
        private int length = Integer.MAX_VALUE;

        @Override
        public short @Nullable [] read(int frame, PlaneAllocator allocator) throws IOException {
            reads.add(frame);
            if (frame == unreadable) {
                throw new IOException("frame " + frame + " is damaged");
            }
            if (frame >= frames) {
                length = frames;
                return null;
            }
            short[] samples = allocator.take(SAMPLES);
            Arrays.fill(samples, (short) frame);
            return samples;
        }

        @Override
        public int length() {
            return length;
        }
    }

    private final Reel reel = new Reel();
    private final AtomicInteger computed = new AtomicInteger();
    private final Step<short[]> source = Step.source("source");
    private final Step<short[]> doubled =
            new Step<>("doubled", Step.BufferRetention.OWN_PLANES, List.of(source.here()), (inputs, frame) -> {
                computed.incrementAndGet();
                short[] result = inputs.allocator().take(SAMPLES);
                Arrays.fill(result, (short) (2 * inputs.get(source, frame)[0]));
                return result;
            });
    private final Step<Integer> sum = sumOf(20);
    private final PullEvaluator<short[]> evaluator = new PullEvaluator<>(source, reel, 3, 10 * FRAME_BYTES);

    private Step<Integer> sumOf(int reach) {
        Step<Integer> values = doubled.map("value", samples -> (int) samples[SAMPLES - 1]);
        return new Step<>(
                "sum",
                List.of(values.within(reach), doubled.here()),
                (inputs, frame) -> inputs.get(doubled, frame)[0]
                        + IntStream.rangeClosed(frame - reach, frame + reach)
                                .filter(inputs::has)
                                .map(other -> inputs.get(values, other))
                                .sum());
    }

    private int expected(int frame, int reach) {
        return 2
                * (frame
                        + IntStream.rangeClosed(Math.max(0, frame - reach), Math.min(reel.frames - 1, frame + reach))
                                .sum());
    }

    private int get(Step<Integer> step, int frame) throws IOException {
        evaluator.useGraph(step);
        return evaluator.get(step, frame, () -> false).orElseThrow().use(value -> value);
    }

    @AfterEach
    void close() {
        evaluator.close();
    }

    @Test
    void anyOrderGivesTheSameResultsInBoundedMemory() throws IOException {
        Random random = new Random(1);
        for (int visit = 0, frame = 0; visit < 400; visit++) {
            frame = Math.floorMod(
                    frame + (visit % 20 == 0 ? random.nextInt(reel.frames) : random.nextInt(9) - 3), reel.frames);
            assertThat(get(sum, frame)).isEqualTo(expected(frame, 20));
            assertThat(evaluator.bytesInUse()).isLessThanOrEqualTo(28 * FRAME_BYTES);
        }
    }

    @Test
    void playingForwardsReadsAndComputesEachFrameOnce() throws IOException {
        for (int frame = 100; frame < 200; frame++) {
            get(sum, frame);
        }

        assertThat(reel.reads).isEqualTo(IntStream.range(80, 220).boxed().toList());
        assertThat(computed).hasValue(140);
    }

    @Test
    void anotherGraphKeepsTheResultsOfTheStepsThatItShares() throws IOException {
        get(sum, 100);
        computed.set(0);

        assertThat(get(sumOf(0), 100)).isEqualTo(expected(100, 0));
        assertThat(computed).hasValue(0);
    }

    @Test
    void theEndIsFoundByReading() throws IOException {
        reel.frames = 30;

        assertThat(get(sum, 25)).isEqualTo(expected(25, 20));
        assertThat(evaluator.get(sum, 30, () -> false)).isEmpty();
    }

    @Test
    void cancelledWorkIsNotDoneAgain() throws IOException {
        evaluator.useGraph(sum);
        assertThatThrownBy(() -> evaluator.get(sum, 100, () -> computed.get() >= 30))
                .isInstanceOf(CancellationException.class);
        int done = computed.getAndSet(0);

        assertThat(get(sum, 100)).isEqualTo(expected(100, 20));
        assertThat(done).isLessThan(41);
        assertThat(computed).hasValueLessThan(25);
    }

    @Test
    void aFailureIsPassedOnAndLeavesNoPlaneInUse() throws IOException {
        reel.unreadable = 110;
        assertThatThrownBy(() -> get(sum, 100)).isInstanceOf(IOException.class).hasMessage("frame 110 is damaged");

        assertThat(get(sum, 50)).isEqualTo(expected(50, 20));
        evaluator.useGraph(Step.source("nothing"));
        assertThat(evaluator.bytesInUse()).isZero();
    }
}
