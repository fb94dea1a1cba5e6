package dev.reelmend.motion;

import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import java.util.List;
import java.util.Optional;

/**
 * Something worked out once for each frame, from other steps at nearby frames and from nothing else.
 *
 * <p>A step declares how far it looks. The pipeline schedules and frees results by that, and refuses any look
 * beyond it. This is what makes a frame come out the same under any thread count or range of frames.
 */
public final class Step<T> {
    /** The decoded input. The pipeline supplies it. */
    public static final Step<Picture> PICTURE = new Step<>("picture", List.of(), (reel, frame) -> {
        throw new IllegalStateException("frame " + frame + " was not supplied");
    });

    /** What the user masked in each frame, empty if nothing. The pipeline supplies it with the picture. */
    public static final Step<Mask> DRAWN = supplied("drawn mask", Mask.NONE);

    /** Whether a frame begins a shot, if the user gave the cuts. */
    public static final Step<Optional<Boolean>> GIVEN_CUT = supplied("given cut", Optional.empty());

    /** The work of a step. It must keep no state, since it runs on many frames at once. */
    @FunctionalInterface
    public interface Work<T> {
        T at(Reel reel, int frame);
    }

    /** Another step's results, from {@code before} frames earlier to {@code after} frames later. */
    public record Need(Step<?> step, int before, int after) {}

    /** Which planes a result may refer to. The pipeline uses the others again as soon as the work is done. */
    public enum Keeps {
        NO_PLANE,
        OWN_PLANES,
        ANY_PLANE
    }

    private final String name;
    private final List<Need> needs;
    private final Work<T> work;
    private final Keeps keeps;

    public Step(String name, List<Need> needs, Work<T> work) {
        this(name, Keeps.ANY_PLANE, needs, work);
    }

    public Step(String name, Keeps keeps, List<Need> needs, Work<T> work) {
        this.keeps = keeps;
        this.name = name;
        this.needs = List.copyOf(needs);
        this.work = work;
    }

    /** Something that may come from outside with each picture, and is otherwise this value. */
    public static <T> Step<T> supplied(String name, T otherwise) {
        return new Step<>(name, List.of(PICTURE.here()), (reel, frame) -> otherwise);
    }

    /** This step at the same frame. */
    public Need here() {
        return within(0);
    }

    public Need within(int frames) {
        return new Need(this, frames, frames);
    }

    public Keeps keeps() {
        return keeps;
    }

    public List<Need> needs() {
        return needs;
    }

    public T compute(Reel reel, int frame) {
        return work.at(reel, frame);
    }

    @Override
    public String toString() {
        return name;
    }
}
