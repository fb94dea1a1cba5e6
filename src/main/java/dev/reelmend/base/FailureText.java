package dev.reelmend.base;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;

/** Puts a failure into one line for the user. */
public final class FailureText {
    private FailureText() {}

    public static String of(Throwable e) {
        if (e instanceof RewordedException && e.getCause() != null) {
            return of(e.getCause());
        }
        if (e instanceof OutOfMemoryError) {
            return "out of memory; use fewer --threads, or allow more with REELMEND_JAVA_OPTS=-Xmx<size>";
        }
        if (e instanceof FileSystemException file && file.getReason() == null) {
            return file.getFile()
                    + (e instanceof AccessDeniedException
                            ? ": permission denied"
                            : e instanceof NoSuchFileException ? " does not exist" : " cannot be used");
        }
        return e instanceof IOException || e instanceof UsageException || e instanceof InvalidPathException
                ? String.valueOf(e.getMessage())
                : "internal error (" + e + "); please report it, with the output of --verbose";
    }
}
