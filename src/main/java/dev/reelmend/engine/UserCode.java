package dev.reelmend.engine;

/**
 * A caller's own method or detector.
 *
 * @param name tells it from others in the identity of a job
 */
public record UserCode<T>(T adapter, String name) {
    /** Names it by the class of the caller's object. A lambda's name ends in an address, which differs from run to run. */
    public static <T> UserCode<T> of(T adapter, Object original) {
        return new UserCode<>(adapter, original.getClass().getName().replaceFirst("\\$\\$Lambda.*", ""));
    }
}
