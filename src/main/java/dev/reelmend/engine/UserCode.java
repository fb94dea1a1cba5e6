package dev.reelmend.engine;

/**
 * An inpainting method or a detector that a library user supplied.
 *
 * @param name distinguishes it from others in the identity of a job
 */
public record UserCode<T>(T adapter, String name) {
    /** Names it by the class of the user's object. A lambda's address is dropped, since it differs between runs. */
    public static <T> UserCode<T> of(T adapter, Object original) {
        return new UserCode<>(adapter, original.getClass().getName().replaceFirst("\\$\\$Lambda.*", ""));
    }
}
