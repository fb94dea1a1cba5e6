package dev.reelmend.base;

import java.io.IOException;

/** Whoever was reading the output has stopped. */
public final class ClosedPipeException extends IOException {
    private static final long serialVersionUID = 1;

    public ClosedPipeException(String message) {
        super(message);
    }
}
