package dev.reelmend.pipeline;

import static java.util.Objects.requireNonNull;

import dev.reelmend.detect.Defect;
import dev.reelmend.inpaint.Repair;
import dev.reelmend.motion.Step;
import dev.reelmend.picture.Field;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.Stock;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Frames in, repaired frames out: a {@link FrameWindow} for whole frames, or one for each field. */
final class Mill implements AutoCloseable {
    final Stock stock = new Stock();

    private final Map<Field, FrameWindow<Repair.Result>> windows = new EnumMap<>(Field.class);
    private final FrameWindow<Repair.Result> leading;
    private final ForkJoinPool pool;

    Mill(Map<Field, Step<Repair.Result>> steps, int firstFrame, int threads) {
        pool = new ForkJoinPool(threads);
        steps.forEach((field, step) -> windows.put(field, new FrameWindow<>(step, firstFrame, pool, stock)));
        leading = windows.values().iterator().next();
    }

    /** How many input frames before and after an output frame it depends on. */
    record Reach(int lag, int lead) {}

    static Reach reach(Map<Field, Step<Repair.Result>> steps) {
        FrameWindow<?> idle =
                new FrameWindow<>(steps.values().iterator().next(), 0, ForkJoinPool.commonPool(), new Stock());
        return new Reach(idle.lag(), idle.lead());
    }

    /** Takes the only frame that there is, and returns its repair. */
    Leased<Repair.Result> repairAlone(Source.Input input) {
        supply(input, stock.new Lease());
        endOfInput();
        return FrameWindow.await(requireNonNull(begin(1))).get(0);
    }

    int nextInput() {
        return leading.nextInput();
    }

    int lead() {
        return leading.lead();
    }

    int trail() {
        return leading.trail();
    }

    boolean needsInputFor(int end) {
        return leading.needsInputFor(end);
    }

    void supply(Source.Input input, Stock.Lease lease) {
        Picture picture = input.frame().picture();
        windows.forEach((field, window) -> {
            Steering steering = input.steering().in(field, picture.layout());
            window.supply(
                    field.of(picture),
                    lease,
                    Map.of(
                            Step.DRAWN,
                            field.of(input.drawn()).without(steering.barred()),
                            Step.GIVEN_CUT,
                            input.cut(),
                            Steering.STEP,
                            steering));
        });
    }

    void endOfInput() {
        windows.values().forEach(FrameWindow::endOfInput);
    }

    /** Begins the next frames, up to just before this one. Null at the end of the input. */
    @Nullable
    CompletableFuture<List<Leased<Repair.Result>>> begin(int end) {
        CompletableFuture<List<Leased<Repair.Result>>> first = leading.begin(end);
        FrameWindow<Repair.Result> bottom = windows.get(Field.BOTTOM);
        return first == null || bottom == null
                ? first
                : first.thenCombine(
                        requireNonNull(bottom.begin(end)),
                        (tops, bottoms) -> IntStream.range(0, tops.size())
                                .mapToObj(i -> woven(tops.get(i), bottoms.get(i)))
                                .toList());
    }

    private static Leased<Repair.Result> woven(Leased<Repair.Result> top, Leased<Repair.Result> bottom) {
        top.lease().dependOn(bottom.lease());
        return new Leased<>(woven(top.value(), bottom.value()), top.lease());
    }

    private static Repair.Result woven(Repair.Result top, Repair.Result bottom) {
        List<Defect> defects = Stream.concat(
                        top.defects().stream().map(defect -> defect.inFrame(Field.TOP)),
                        bottom.defects().stream().map(defect -> defect.inFrame(Field.BOTTOM)))
                .toList();
        return new Repair.Result(
                Field.woven(top.picture(), bottom.picture()),
                defects,
                top.changedPixels() + bottom.changedPixels(),
                top.cut());
    }

    void tellTimes(Summary summary) {
        windows.values().forEach(window -> window.seconds().forEach(summary::spent));
    }

    @Override
    public void close() {
        pool.shutdownNow();
    }
}
