package dev.reelmend.pipeline;

import dev.reelmend.base.RewordedException;
import dev.reelmend.engine.Cancellation;
import java.io.IOException;

/** Rewords advice that names the two flags for which the library has only methods. */
final class LibraryWording {
    private LibraryWording() {}

    static String of(String message) {
        return message.replace("pass -y", "call overwrite(true)")
                .replace(", or -y to", ", or overwrite(true) to")
                .replace("pass --resume", "call resume(true)")
                .replace(" --resume", " resume(true)");
    }

    /** Runs work that can be cancelled, and rewords its error. */
    static <T> T around(Cancellation cancellation, Cancellation.Work<T> work) throws IOException {
        try {
            return cancellation.guard(work);
        } catch (IOException e) {
            String message = String.valueOf(e.getMessage());
            throw of(message).equals(message) ? e : new RewordedException(of(message), e);
        }
    }
}
