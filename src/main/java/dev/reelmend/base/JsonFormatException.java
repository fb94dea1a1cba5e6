package dev.reelmend.base;

import java.io.IOException;

/** Says what is wrong with a JSON text, in words that can follow the name of its file. */
public final class JsonFormatException extends IOException {
    private static final long serialVersionUID = 1;

    public JsonFormatException(String message) {
        super(message);
    }
}
