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
 * that are manual or out of order. The rest are read again as their frames come up.
 */
public final class DefectReader implements AutoCloseable {
    private final ClipIdentity clip;
    private final DefectListHeader header;
    private final Set<String> methods = new TreeSet<>();
    private final Queue<DefectListEntry> waiting = new PriorityQueue<>(Comparator.comparingInt(DefectListEntry::first));
    private final BitSet heldLines = new BitSet();
    private final List<DefectListEntry> active = new ArrayList<>();
    private final Lines lines;
    private int latestStart;
    private int streamedTo = -1;

    /** Reads only the header, without checking it against a clip. */
    public static DefectListHeader headerOf(Path file) throws IOException {
        try (Lines lines = new Lines(file)) {
            return lines.header(null);
        }
    }

    public DefectReader(Path file, ClipIdentity clip) throws IOException {
        this.clip = clip;
        try (Lines all = new Lines(file)) {
            header = all.header(clip);
            int reached = 0;
            for (DefectListEntry entry; (entry = all.entry(clip, true)) != null; ) {
                if (entry.isManual() || entry.first() < reached) {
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

    public DefectListHeader header() {
        return header;
    }

    /** The methods that lines ask for. */
    public Set<String> methods() {
        return methods;
    }

    /** The highest first frame of any line. */
    public int latestStart() {
        return latestStart;
    }

    /**
     * Adds the lines that cover a frame to its decisions. Frames must be requested in ascending order. With
     * {@code onlyRejections}, detected lines are skipped unless they are rejected.
     */
    public void addTo(FrameDecisions decisions, int frame, boolean onlyRejections) throws IOException {
        for (DefectListEntry entry; streamedTo <= frame && (entry = lines.entry(clip, false)) != null; ) {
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
        for (DefectListEntry entry : active) {
            if (!onlyRejections || entry.rejected() || entry.isManual()) {
                entry.at(frame, clip).forEach(defect -> decisions.add(entry, defect, onlyRejections));
            }
        }
    }

    @Override
    public void close() {
        lines.close();
    }

    /** Reads the lines that are neither blank nor comments, and keeps the line number. */
    private static final class Lines implements AutoCloseable {
        private final Path file;
        private final BufferedReader text;
        int number;

        Lines(Path file) throws IOException {
            if (new MediaPath(file).isStream()) {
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

        DefectListHeader header(@Nullable ClipIdentity clip) throws IOException {
            String line = next();
            if (line == null) {
                throw new IOException(file + " is empty; a list has at least its header");
            }
            try {
                Json json = Json.parse(line);
                DefectListHeader header = DefectListHeader.of(json);
                if (clip != null) {
                    DefectListHeader.requireFor(clip, json);
                }
                return header;
            } catch (JsonFormatException e) {
                throw located(e);
            }
        }

        @Nullable
        DefectListEntry entry(ClipIdentity clip, boolean checkShapes) throws IOException {
            String line = next();
            if (line == null) {
                return null;
            }
            try {
                DefectListEntry entry = DefectListEntry.of(Json.parse(line), clip);
                for (int i = 0; checkShapes && i < entry.shapes().size(); i++) {
                    entry.at(entry.first() + i, clip);
                }
                return entry;
            } catch (JsonFormatException e) {
                throw located(e);
            }
        }

        private IOException located(JsonFormatException cause) {
            return new IOException("%s, line %d: %s".formatted(file, number, cause.getMessage()), cause);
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
