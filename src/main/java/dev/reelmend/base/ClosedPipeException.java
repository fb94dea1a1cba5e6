package dev.reelmend.base;

import java.io.IOException;

/** Thrown when the process that was reading the output has closed the pipe. */
public final class ClosedPipeException extends IOException {
    private static final long serialVersionUID = 1;

    public ClosedPipeException(String message) {
        super(message);
    }
}
