package dev.reelmend.motion;

/** What a {@link Step} sees of the film. */
public interface Reel {
    /** Whether the film has a frame of this number. */
    boolean has(int frame);

    /** A result that the asking step declared it needs. */
    <T> T get(Step<T> step, int frame);
}
