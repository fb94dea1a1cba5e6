package dev.reelmend.pipeline;

import dev.reelmend.motion.Reel;
import dev.reelmend.motion.Step;
import dev.reelmend.picture.Stock;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The reel as one step at one frame may see it. It holds the results that the step needs until it has run. */
final class Outlook implements Reel {
    private final Step<?> user;
    private final int centre;
    private final int length;

    /** For each need, its results from the earliest that was declared; null beyond the reel's ends. */
    private final List<@Nullable CompletableFuture<?>[]> results = new ArrayList<>();

    private final List<Stock.Lease> held = new ArrayList<>();
    private final List<CompletableFuture<?>> pending = new ArrayList<>();

    Outlook(
            Step<?> user,
            int centre,
            int length,
            BiFunction<Step<?>, Integer, Leased<? extends CompletableFuture<?>>> source) {
        this.user = user;
        this.centre = centre;
        this.length = length;
        for (Step.Need need : user.needs()) {
            @Nullable CompletableFuture<?>[] needed = new CompletableFuture<?>[need.before() + 1 + need.after()];
            for (int i = 0, frame = centre - need.before(); i < needed.length; i++, frame++) {
                if (frame >= 0 && frame < length) {
                    Leased<? extends CompletableFuture<?>> leased = source.apply(need.step(), frame);
                    held.add(leased.lease().hold());
                    CompletableFuture<?> result = leased.value();
                    needed[i] = result;
                    if (!result.isDone()) {
                        pending.add(result);
                    }
                }
            }
            results.add(needed);
        }
    }

    CompletableFuture<Void> ready() {
        return CompletableFuture.allOf(pending.toArray(CompletableFuture<?>[]::new));
    }

    /** Runs the step, once. The lease gets the planes that the result may refer to. */
    <R> R compute(Step<R> step, Stock.Lease lease) {
        R result = lease.during(() -> step.compute(this, centre));
        held.forEach(step.keeps() == Step.Keeps.ANY_PLANE ? lease::dependOn : Stock.Lease::release);
        if (step.keeps() == Step.Keeps.NO_PLANE) {
            lease.giveAllBack();
        }
        results.clear();
        pending.clear();
        return result;
    }

    @Override
    public boolean has(int frame) {
        for (Step.Need need : user.needs()) {
            if (reaches(need, frame)) {
                return frame >= 0 && frame < length;
            }
        }
        throw undeclared("the reel", frame);
    }

    @Override
    @SuppressWarnings("unchecked") // A step's results are only what it returned.
    public <R> R get(Step<R> step, int frame) {
        for (int i = 0; i < user.needs().size(); i++) {
            Step.Need need = user.needs().get(i);
            if (need.step() == step && reaches(need, frame)) {
                return (R) Objects.requireNonNull(results.get(i)[frame - centre + need.before()], "no such frame")
                        .join();
            }
        }
        throw undeclared(step.toString(), frame);
    }

    private boolean reaches(Step.Need need, int frame) {
        return frame >= centre - need.before() && frame <= centre + need.after();
    }

    private IllegalStateException undeclared(String what, int frame) {
        return new IllegalStateException(
                "%s at frame %d looks at %s at frame %d without declaring it".formatted(user, centre, what, frame));
    }
}
