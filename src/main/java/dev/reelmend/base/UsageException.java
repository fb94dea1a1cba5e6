package dev.reelmend.base;

/** The request itself is wrong: a setting, a name or a combination of them. The message is written for the user. */
public final class UsageException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    public UsageException(String message) {
        super(message);
    }
}
