package dev.reelmend.engine;

import static java.util.Objects.requireNonNull;

import dev.reelmend.defect.Defect;
import dev.reelmend.graph.Leased;
import dev.reelmend.graph.StepScheduler;
import dev.reelmend.picture.FieldParity;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PlanePool;
import dev.reelmend.repair.Repair;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link FrameGraph} on a thread pool: it is supplied with input frames and returns repaired ones. It has one
 * {@link StepScheduler} for whole frames, or one for each field.
 */
public final class FrameProcessor implements AutoCloseable {
    public final PlanePool planePool = new PlanePool();

    private final Map<FieldParity, StepScheduler<Repair.Result>> schedulers = new EnumMap<>(FieldParity.class);
    private final StepScheduler<Repair.Result> leading;
    private final ForkJoinPool pool;
    private final FrameGraph graph;

    public FrameProcessor(FrameGraph graph, int firstFrame, int threads) {
        pool = new ForkJoinPool(threads);
        this.graph = graph;
        graph.goals()
                .forEach((field, step) -> schedulers.put(
                        field, new StepScheduler<>(graph.source().picture(), step, firstFrame, pool, planePool)));
        leading = schedulers.values().iterator().next();
    }

    /** How many input frames before ({@code lag}) and after ({@code lead}) an output frame it depends on. */
    public record Reach(int lag, int lead) {}

    public static Reach reach(FrameGraph graph) {
        StepScheduler<?> idle = new StepScheduler<>(
                graph.source().picture(),
                graph.goals().values().iterator().next(),
                0,
                ForkJoinPool.commonPool(),
                new PlanePool());
        return new Reach(idle.lag(), idle.lead());
    }

    /** Repairs an input that consists of this one frame. */
    public Leased<Repair.Result> repairAlone(JobInputs.Input input) {
        supply(input, planePool.new Lease());
        endOfInput();
        return StepScheduler.await(requireNonNull(begin(1))).get(0);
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

    public boolean needsInputFor(int end) {
        return leading.needsInputFor(end);
    }

    public void supply(JobInputs.Input input, PlanePool.Lease lease) {
        Picture picture = input.frame().picture();
        schedulers.forEach((field, scheduler) -> {
            FrameOverrides overrides = input.overrides().in(field, picture.layout());
            scheduler.supply(
                    field.of(picture),
                    lease,
                    Map.of(
                            graph.source().drawn(),
                            field.of(input.drawn()).without(overrides.protectedArea()),
                            graph.source().givenCut(),
                            input.cut(),
                            graph.overrides(),
                            overrides));
        });
    }

    public void endOfInput() {
        schedulers.values().forEach(StepScheduler::endOfInput);
    }

    /** Starts work on the next frames, up to but not including {@code end}. Returns null at the end of the input. */
    @Nullable
    public CompletableFuture<List<Leased<Repair.Result>>> begin(int end) {
        CompletableFuture<List<Leased<Repair.Result>>> first = leading.begin(end);
        StepScheduler<Repair.Result> bottom = schedulers.get(FieldParity.BOTTOM);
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
                        top.defects().stream().map(defect -> defect.inFrame(FieldParity.TOP)),
                        bottom.defects().stream().map(defect -> defect.inFrame(FieldParity.BOTTOM)))
                .toList();
        return new Repair.Result(
                FieldParity.woven(top.picture(), bottom.picture()),
                defects,
                top.changedPixels() + bottom.changedPixels(),
                top.cut(),
                Stream.concat(
                                top.verdicts().stream().map(verdict -> verdict.inFrame(FieldParity.TOP)),
                                bottom.verdicts().stream().map(verdict -> verdict.inFrame(FieldParity.BOTTOM)))
                        .toList());
    }

    public void addTimesTo(RunStatistics statistics) {
        schedulers.values().forEach(scheduler -> scheduler.seconds().forEach(statistics::addSeconds));
    }

    @Override
    public void close() {
        pool.shutdownNow();
    }
}
