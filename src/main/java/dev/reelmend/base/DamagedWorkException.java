package dev.reelmend.base;

import java.io.IOException;

/** Something in a work folder is not as it was written, and must be made again. */
public final class DamagedWorkException extends IOException {
    private static final long serialVersionUID = 1;

    public DamagedWorkException(String message) {
        super(message);
    }
}
