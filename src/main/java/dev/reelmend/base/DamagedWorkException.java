package dev.reelmend.base;

import java.io.IOException;

/** Thrown when a file in a work folder is corrupt, missing or from another job, and must be made again. */
public final class DamagedWorkException extends IOException {
    private static final long serialVersionUID = 1;

    public DamagedWorkException(String message) {
        super(message);
    }
}
