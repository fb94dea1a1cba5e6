package dev.reelmend.review;

import dev.reelmend.media.Endpoint;
import dev.reelmend.media.UsageException;
import dev.reelmend.text.Json;
import dev.reelmend.text.TextFile;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Reads a defect list or a file of decisions, frame by frame.
 *
 * <p>A first pass checks every line, so that a mistake shows before the work starts. It keeps in memory only the lines
 * that were typed or are out of order. The rest are read again as their frames come up.
 */
public final class DefectReader implements AutoCloseable {
    private final Clip clip;
    private final Header header;
    private final Set<String> methods = new TreeSet<>();
    private final Queue<Entry> waiting = new PriorityQueue<>(Comparator.comparingInt(Entry::first));
    private final BitSet heldLines = new BitSet();
    private final List<Entry> active = new ArrayList<>();
    private final Lines lines;
    private int latestStart;
    private int streamedTo = -1;

    /** The first line alone, which needs no clip. */
    public static Header headerOf(Path file) throws IOException {
        try (Lines lines = new Lines(file)) {
            return lines.header(null);
        }
    }

    public DefectReader(Path file, Clip clip) throws IOException {
        this.clip = clip;
        try (Lines all = new Lines(file)) {
            header = all.header(clip);
            int reached = 0;
            for (Entry entry; (entry = all.entry(clip, true)) != null; ) {
                if (entry.isTyped() || entry.first() < reached) {
                    heldLines.set(all.number);
                    waiting.add(entry);
                } else {
                    reached = entry.first();
                }
                latestStart = Math.max(latestStart, entry.first());
                methods.add(entry.method());
            }
        }
        methods.remove("");
        lines = new Lines(file);
        lines.next();
    }

    public Header header() {
        return header;
    }

    /** The methods that lines ask for. */
    public Set<String> methods() {
        return methods;
    }

    /** The last frame at which a line begins. */
    public int latestStart() {
        return latestStart;
    }

    /** Frames must be asked for in rising order. With {@code onlyRejections}, other lines that were found are passed over. */
    public void addTo(Verdicts verdicts, int frame, boolean onlyRejections) throws IOException {
        for (Entry entry; streamedTo <= frame && (entry = lines.entry(clip, false)) != null; ) {
            if (!heldLines.get(lines.number)) {
                streamedTo = entry.first();
                if (entry.last() >= frame) {
                    waiting.add(entry);
                }
            }
        }
        while (!waiting.isEmpty() && waiting.peek().first() <= frame) {
            active.add(waiting.remove());
        }
        active.removeIf(entry -> entry.last() < frame);
        for (Entry entry : active) {
            if (!onlyRejections || entry.rejected() || entry.isTyped()) {
                entry.at(frame, clip).forEach(defect -> verdicts.add(entry, defect, onlyRejections));
            }
        }
    }

    @Override
    public void close() {
        lines.close();
    }

    /** The lines that hold something, with their numbers. */
    private static final class Lines implements AutoCloseable {
        private final Path file;
        private final BufferedReader text;
        int number;

        Lines(Path file) throws IOException {
            if (new Endpoint(file).isStream()) {
                throw new UsageException(
                        "a list is read twice, so it cannot come from a pipe; save " + file + " as a file");
            }
            this.file = file;
            text = TextFile.reader(file);
        }

        @Nullable
        String next() throws IOException {
            for (String line; (line = text.readLine()) != null; ) {
                number++;
                String bare = line.replace("\uFEFF", "").strip();
                if (!bare.isEmpty() && !bare.startsWith("#") && !bare.startsWith("//")) {
                    return bare.endsWith(",") ? bare.substring(0, bare.length() - 1) : bare;
                }
            }
            return null;
        }

        Header header(@Nullable Clip clip) throws IOException {
            String line = next();
            if (line == null) {
                throw new IOException(file + " is empty; a list has at least its header");
            }
            try {
                Json json = Json.parse(line);
                Header header = Header.of(json);
                if (clip != null) {
                    Header.requireFor(clip, json);
                }
                return header;
            } catch (Json.Mistake e) {
                throw located(e);
            }
        }

        @Nullable
        Entry entry(Clip clip, boolean checkShapes) throws IOException {
            String line = next();
            if (line == null) {
                return null;
            }
            try {
                Entry entry = Entry.of(Json.parse(line), clip);
                for (int i = 0; checkShapes && i < entry.shapes().size(); i++) {
                    entry.at(entry.first() + i, clip);
                }
                return entry;
            } catch (Json.Mistake e) {
                throw located(e);
            }
        }

        private IOException located(Json.Mistake mistake) {
            return new IOException("%s, line %d: %s".formatted(file, number, mistake.getMessage()), mistake);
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
}
