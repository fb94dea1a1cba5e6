package dev.reelmend.review;

import dev.reelmend.base.FramePosition;
import dev.reelmend.base.Json;
import dev.reelmend.base.JsonFormatException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
    private static final int MOST_HELD = 500_000;

    private final ClipIdentity clip;
    private final FramePosition.Resolver times;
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

    public DefectReader(Path file, ClipIdentity clip, FramePosition.Resolver times) throws IOException {
        this.clip = clip;
        this.times = times;
        try (Lines all = new Lines(file)) {
            header = all.header(clip);
            int reached = 0;
            for (DefectListEntry entry; (entry = all.entry(clip, times, true)) != null; ) {
                if (entry.isManual() || entry.first() < reached) {
                    heldLines.set(all.records.count());
                    waiting.add(entry);
                    if (waiting.size() > MOST_HELD) {
                        throw all.records.located(new JsonFormatException(
                                "the list is over the limit of 500,000 lines that have no shapes or are out of order"));
                    }
                } else {
                    reached = entry.first();
                }
                latestStart = Math.max(latestStart, entry.first());
                methods.add(entry.method());
            }
        }
        methods.remove("");
        lines = new Lines(file);
        lines.header(null);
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
        for (DefectListEntry entry; streamedTo <= frame && (entry = lines.entry(clip, times, false)) != null; ) {
            if (!heldLines.get(lines.records.count())) {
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

    /** Reads the header and then the entries, and names the line of any that is wrong. */
    private static final class Lines implements AutoCloseable {
        private final Path file;
        final JsonRecords records;

        /** The first entry of an array that has no header. */
        private @Nullable Json unread;

        Lines(Path file) throws IOException {
            this.file = file;
            records = new JsonRecords(file);
        }

        DefectListHeader header(@Nullable ClipIdentity clip) throws IOException {
            try {
                Json json = records.next();
                if (json == null) {
                    throw new IOException(file + " is empty; a list has at least its header");
                }
                if (records.isInArray() && json.get("frames").isPresent()) {
                    unread = json;
                    return new DefectListHeader(false, Map.of(), Optional.empty());
                }
                DefectListHeader header = DefectListHeader.of(json);
                if (clip != null) {
                    DefectListHeader.requireFor(clip, json);
                }
                return header;
            } catch (JsonFormatException e) {
                throw records.located(e);
            }
        }

        @Nullable
        DefectListEntry entry(ClipIdentity clip, FramePosition.Resolver times, boolean checkShapes) throws IOException {
            try {
                Json json = unread == null ? records.next() : unread;
                unread = null;
                if (json == null) {
                    return null;
                }
                DefectListEntry entry = DefectListEntry.of(json, clip, times);
                for (int i = 0; checkShapes && i < entry.shapes().size(); i++) {
                    entry.at(entry.first() + i, clip);
                }
                return entry;
            } catch (JsonFormatException e) {
                throw records.located(e);
            }
        }

        @Override
        public void close() {
            records.close();
        }
    }
}
