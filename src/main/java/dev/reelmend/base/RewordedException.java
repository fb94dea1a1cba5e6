package dev.reelmend.base;

import java.io.IOException;

/** An error whose advice has been reworded for the library. Its cause has the wording for the command line. */
public final class RewordedException extends IOException {
    private static final long serialVersionUID = 1;

    public RewordedException(String message, IOException original) {
        super(message, original);
    }
}
