package dev.reelmend.chunk;

import dev.reelmend.base.Json;
import dev.reelmend.base.JsonFormatException;
import dev.reelmend.base.TextFile;
import dev.reelmend.engine.FrameProcessor;
import dev.reelmend.media.VideoReader;
import dev.reelmend.media.file.OutputFile;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;

/**
 * Remembers the state of each scan beside a job's chunks, so that the job can go on after some scans have been replaced.
 *
 * <p>The file {@code scans.json}, version 1, has the {@code first} scan's number, and {@code states}: for each frame a
 * CRC-32C of its file's name, size and time of last change, or 0 if it is missing.
 */
public final class ScanRecord {
    static final String NAME = "scans.json";
    private static final int VERSION = 1;
    private static final int LARGEST_FILE_MB = 200;

    private final VideoReader reader;
    private final FrameProcessor.Reach reach;
    private final Consumer<String> warnings;
    private final List<Integer> states = new ArrayList<>();

    /** For a video, the record is empty and is not stored. */
    public ScanRecord(VideoReader reader, FrameProcessor.Reach reach, Consumer<String> warnings) {
        this.reader = reader;
        this.reach = reach;
        this.warnings = warnings;
        reader.sequence()
                .ifPresent(scans -> IntStream.range(0, scans.frames())
                        .forEach(frame -> states.add(state(scans.file(frame).toFile()))));
    }

    private static int state(File scan) {
        CRC32C sum = new CRC32C();
        sum.update((scan.getName() + " " + scan.length() + " " + scan.lastModified()).getBytes(StandardCharsets.UTF_8));
        return scan.exists() ? (int) sum.getValue() : 0;
    }

    private String first() {
        return String.valueOf(reader.sequence().orElseThrow().number(0));
    }

    void write(Path folder) throws IOException {
        if (!states.isEmpty()) {
            try (OutputFile file = new OutputFile(folder.resolve(NAME))) {
                file.write(Json.write(Json.object("version", VERSION, "first", first(), "states", states))
                        .getBytes(StandardCharsets.UTF_8));
            }
        }
    }

    /**
     * Deletes the stored frames that depend on a replaced scan. Returns false, and deletes nothing, unless the reel is the
     * recorded one with at least one and at most half of its scans replaced.
     */
    boolean dropOutdated(ChunkStore chunks) throws IOException {
        List<Integer> replaced = replaced(chunks.folder().resolve(NAME));
        if (replaced.isEmpty() || replaced.size() > states.size() / 2) {
            return false;
        }
        BitSet outdated = new BitSet();
        for (int frame : replaced) {
            int first = frame;
            int last = frame;
            while (reader.isHeld(first - 1)) {
                first--;
            }
            while (reader.isHeld(last + 1)) {
                last++;
            }
            outdated.set(Math.max(0, first - reach.lead()), last + reach.lag() + 1);
        }
        for (ChunkFile chunk : chunks.all()) {
            chunk.drop(outdated);
        }
        Path example = reader.sequence().orElseThrow().file(replaced.get(0));
        warnings.accept((replaced.size() == 1
                        ? example + " has"
                        : example + " and " + (replaced.size() - 1) + " more scans have")
                + " been replaced; the frames nearby are restored again, and the rest are kept");
        return true;
    }

    private List<Integer> replaced(Path file) throws IOException {
        if (states.isEmpty() || !Files.exists(file)) {
            return List.of();
        }
        try {
            Json stored = Json.parse(TextFile.read(file, LARGEST_FILE_MB, "a record of scans"));
            stored.get("version").whole(VERSION, VERSION);
            List<Json> before = stored.get("states").items();
            List<Integer> replaced = new ArrayList<>();
            boolean sameReel =
                    before.size() == states.size() && stored.get("first").text().equals(first());
            for (int frame = 0; sameReel && frame < before.size(); frame++) {
                if (before.get(frame).number() != states.get(frame)) {
                    replaced.add(frame);
                }
            }
            return replaced;
        } catch (JsonFormatException unusable) {
            return List.of();
        }
    }
}
