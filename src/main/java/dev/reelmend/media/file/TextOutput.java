package dev.reelmend.media.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reelmend.base.ClosedPipeException;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import org.jspecify.annotations.Nullable;

/** Writes UTF-8 text to a pipe, or to a file that appears only at {@link #finish}. */
public final class TextOutput implements AutoCloseable {
    private final MediaPath output;
    private final @Nullable OutputFile file;
    private final Writer text;

    public TextOutput(MediaPath output) throws IOException {
        this.output = output;
        file = output.isStream() ? null : new OutputFile(output.path());
        text = new BufferedWriter(new OutputStreamWriter(
                output.isStandardStream()
                        ? new FileOutputStream(FileDescriptor.out)
                        : Files.newOutputStream(file == null ? output.path() : file.partial()),
                UTF_8));
    }

    public void write(String more) throws IOException {
        try {
            text.write(more);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    public void finish() throws IOException {
        try {
            text.flush();
        } catch (IOException e) {
            throw failure(e);
        }
        if (file != null) {
            text.close();
            file.commit();
        }
    }

    private IOException failure(IOException e) {
        return "Broken pipe".equals(e.getMessage())
                ? new ClosedPipeException("cannot write " + output.asOutput())
                : OutputFile.failure(output.path(), e);
    }

    @Override
    public void close() {
        try (file) {
            if (!output.isStandardStream()) {
                text.close();
            }
        } catch (IOException alreadyReported) {
            // Only unfinished output can have text left to flush, and its failure has already been reported.
        }
    }
}
