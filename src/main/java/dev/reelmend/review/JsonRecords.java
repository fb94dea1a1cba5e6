package dev.reelmend.review;

import dev.reelmend.base.Json;
import dev.reelmend.base.JsonFormatException;
import dev.reelmend.base.TextFile;
import dev.reelmend.base.UsageException;
import dev.reelmend.media.file.MediaPath;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Splits a list into its JSON objects, one at a time. They may stand one a line, be spread over lines, or be the items of
 * one array. Comments are skipped, and the spaces and quotation marks of word processors become plain ones.
 */
final class JsonRecords implements AutoCloseable {
    private static final int LONGEST_RECORD = 64_000_000;

    private final Path file;
    private final BufferedReader text;
    private final char[] block = new char[1 << 16];
    private int length;
    private int at;
    private int line = 1;
    private int firstLine;
    private int count;
    private boolean inArray;

    JsonRecords(Path file) throws IOException {
        if (new MediaPath(file).isStream()) {
            throw new UsageException(
                    "a list is read twice, so it cannot come from a pipe; save " + file + " as a file");
        }
        this.file = file;
        text = TextFile.reader(file);
    }

    /** How many records have been read. */
    int count() {
        return count;
    }

    boolean isInArray() {
        return inArray;
    }

    /** Adds the file and the line on which the latest record begins. */
    IOException located(JsonFormatException cause) {
        return new IOException("%s, line %d: %s".formatted(file, firstLine, cause.getMessage()), cause);
    }

    /** Returns the next record, or null at the end. */
    @Nullable
    Json next() throws IOException {
        int next = readOutsideString();
        for (; next >= 0 && (Character.isWhitespace(next) || "[],".indexOf(next) >= 0); next = readOutsideString()) {
            inArray |= next == '[';
        }
        if (next < 0) {
            return null;
        }
        firstLine = line;
        count++;
        StringBuilder record = new StringBuilder();
        if (next != '{') {
            throw new JsonFormatException("it is not JSON, or no object in { }");
        }
        for (int depth = 0; next >= 0; next = readOutsideString()) {
            if (next == '"' || next == '\'' || next == '\u201C') {
                copyString(next, record);
                continue;
            }
            append(next, record);
            depth += next == '{' ? 1 : next == '}' ? -1 : 0;
            if (depth == 0) {
                break;
            }
        }
        return Json.parse(record.toString()).withLowerCaseKeys();
    }

    private void copyString(int opening, StringBuilder record) throws IOException {
        int closing = opening == '\u201C' ? '\u201D' : opening;
        int plain = opening == '\'' ? '\'' : '"';
        append(plain, record);
        for (int next = read(); next != closing; next = read()) {
            if (next < 0 || next == '\n') {
                throw new JsonFormatException("it is not JSON, since a quotation mark is missing");
            }
            append(next, record);
            if (next == '\\') {
                append(read(), record);
            }
        }
        append(plain, record);
    }

    private static void append(int character, StringBuilder record) throws JsonFormatException {
        if (record.length() == LONGEST_RECORD) {
            throw new JsonFormatException("it is over the limit of 64 MB for one line");
        }
        record.append((char) character);
    }

    private int readOutsideString() throws IOException {
        int next = read();
        if (next == '#' || (next == '/' && peek() == '/')) {
            while (next >= 0 && next != '\n') {
                next = read();
            }
        }
        return next == '\uFEFF' || Character.isSpaceChar(next) ? ' ' : next;
    }

    /** Every kind of line break comes out as one line feed. */
    private int read() throws IOException {
        int next = peek();
        at++;
        if (next == '\r') {
            at += peek() == '\n' ? 1 : 0;
            next = '\n';
        }
        line += next == '\n' ? 1 : 0;
        return next;
    }

    private int peek() throws IOException {
        if (at >= length) {
            length = text.read(block);
            at = 0;
        }
        return length < 0 ? -1 : block[at];
    }

    @Override
    public void close() {
        try {
            text.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
