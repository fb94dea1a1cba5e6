package dev.reelmend.chunk;

import dev.reelmend.base.Json;
import dev.reelmend.base.JsonFormatException;
import dev.reelmend.base.TextFile;
import dev.reelmend.base.UsageException;
import dev.reelmend.engine.Cancellation;
import dev.reelmend.engine.FrameRange;
import dev.reelmend.engine.Options;
import dev.reelmend.engine.Request;
import dev.reelmend.media.Destination;
import dev.reelmend.media.KeyFrame;
import dev.reelmend.media.SequenceTarget;
import dev.reelmend.media.file.Fingerprint;
import dev.reelmend.media.file.OutputFile;
import dev.reelmend.media.file.PictureFiles;
import dev.reelmend.preset.Preset;
import dev.reelmend.preset.Producer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes a plan's {@code plan.json}. {@code docs/cluster.md} describes the format.
 *
 * @param folder the plan's current folder, through any symbolic links that the user named, since other machines may
 *     share only those
 * @param job the job ID that its chunks carry in their headers
 * @param stored the whole JSON document
 */
public record PlanFile(Path folder, String job, List<Part> parts, Json stored) {
    private static final String NAME = "plan.json";
    private static final String FORMAT = "reelmend-plan";
    private static final int VERSION = 2;
    private static final int LARGEST_FILE_MB = 50;

    /** The frames of one chunk, and a key frame from which all that they depend on can be decoded. */
    public record Part(FrameRange range, @Nullable KeyFrame keyFrame) {}

    /**
     * Writes a plan. An earlier plan keeps its chunks if it is the same, or differs only in some scans. Another is replaced
     * only with overwrite.
     */
    static PlanFile write(Path folder, Request request, Preset preset, List<Part> parts, ScanRecord scans)
            throws IOException {
        Map<String, Object> job = Json.object(
                "request",
                StoredRequest.of(request, preset),
                "chunks",
                parts.stream().map(PlanFile::stored).toList());
        Optional<String> earlier = continuedJob(folder, Json.parse(Json.write(job)), scans);
        String name = earlier.orElse(Fingerprint.ofText(Json.write(job)));
        if (Files.exists(folder.resolve(NAME)) && earlier.isEmpty()) {
            if (!request.overwrite()) {
                throw new IOException(folder + " holds another plan; join that one, or pass -y to throw it away");
            }
            delete(folder);
        }
        Map<String, Object> plan = Json.object(
                "format",
                FORMAT,
                "version",
                VERSION,
                "program",
                Producer.current(),
                "job",
                name,
                "folder",
                folder.toString(),
                "overwrite",
                request.overwrite());
        plan.putAll(job);
        try (OutputFile file = new OutputFile(folder.resolve(NAME))) {
            file.write((Json.write(plan) + "\n").getBytes(StandardCharsets.UTF_8));
        }
        scans.write(folder);
        return read(asNamed(folder, request.output().path()));
    }

    private static Path asNamed(Path folder, Path output) throws IOException {
        for (Path above = output.toAbsolutePath(); above != null; above = above.getParent()) {
            Path named = above.resolve(folder.getFileName());
            if (Files.exists(named) && Files.isSameFile(named, folder)) {
                return named;
            }
        }
        return folder;
    }

    private static Optional<String> continuedJob(Path folder, Json wanted, ScanRecord scans) throws IOException {
        PlanFile earlier;
        boolean sameButForInput;
        try {
            earlier = read(folder);
            sameButForInput = StoredRequest.withoutInputState(earlier.stored.get("request"))
                    .equals(StoredRequest.withoutInputState(wanted.get("request")));
        } catch (IOException | UsageException missingOrUnreadable) {
            return Optional.empty();
        }
        boolean same = Json.write(List.of(earlier.stored.get("request"), earlier.stored.get("chunks")))
                .equals(Json.write(List.of(wanted.get("request"), wanted.get("chunks"))));
        return (sameButForInput && scans.dropOutdated(new ChunkStore(folder, earlier.job))) || same
                ? Optional.of(earlier.job)
                : Optional.empty();
    }

    private static Map<String, Object> stored(Part part) {
        Map<String, Object> stored = part.range.toJson();
        if (part.keyFrame != null) {
            stored.put("keyFrame", part.keyFrame.frame());
            stored.put("keyStamp", String.valueOf(part.keyFrame.stamp()));
        }
        return stored;
    }

    public static PlanFile read(Path named) throws IOException {
        // A pattern of pictures stands for its folder.
        boolean pattern = PictureFiles.name(named).matches(".*[%*].*");
        Path output = pattern ? named.toAbsolutePath().resolveSibling("") : named;
        Path file = Stream.of(
                        named.resolve(NAME),
                        Path.of(named + Destination.PLAN, NAME),
                        Path.of(output + Destination.PLAN, NAME),
                        output.resolve(SequenceTarget.PLAN_INSIDE).resolve(NAME),
                        named)
                .filter(path -> path.endsWith(NAME) && Files.isRegularFile(path))
                .findFirst()
                .orElseThrow(() -> new IOException(
                        "there is no plan at " + named + "; 'reelmend plan' makes one, and a join deletes it"));
        try {
            Json plan = Json.parse(TextFile.read(file, LARGEST_FILE_MB, "a plan"));
            if (!plan.get("format").text().equals(FORMAT)
                    || !isKnownVersion(plan.get("version").number())) {
                throw new JsonFormatException(
                        "it is of another format or version; this Reelmend reads versions 1 to " + VERSION);
            }
            return new PlanFile(file.toAbsolutePath().resolveSibling(""), ChunkStore.jobIn(plan), parts(plan), plan);
        } catch (JsonFormatException e) {
            throw unusable(file, e);
        }
    }

    /** Version 2 adds the program that made the plan, and its chunks may be of format 2. */
    private static boolean isKnownVersion(double version) {
        return version == 1 || version == VERSION;
    }

    private static List<Part> parts(Json plan) throws JsonFormatException {
        FrameRange whole = FrameRange.of(plan.get("request"));
        List<Part> parts = new ArrayList<>();
        int next = whole.first();
        for (Json chunk : plan.get("chunks").items()) {
            FrameRange range = FrameRange.of(chunk);
            if (range.first() != next) {
                throw new JsonFormatException("no chunk begins with frame " + next);
            }
            parts.add(new Part(range, keyFrame(chunk)));
            next = range.last() + 1;
        }
        if (next != whole.last() + 1) {
            throw new JsonFormatException("its chunks do not end with its last frame");
        }
        return parts;
    }

    private static @Nullable KeyFrame keyFrame(Json chunk) throws JsonFormatException {
        if (!chunk.get("keyFrame").isPresent()) {
            return null;
        }
        try {
            return new KeyFrame(
                    chunk.get("keyFrame").whole(0, FrameRange.OPEN),
                    Long.parseLong(chunk.get("keyStamp").text()));
        } catch (NumberFormatException e) {
            throw new JsonFormatException("\"keyStamp\" must be a whole number");
        }
    }

    private static IOException unusable(Path file, JsonFormatException cause) {
        return new IOException("cannot use the plan " + file + ": " + cause.getMessage() + "; make it again", cause);
    }

    /**
     * Rebuilds the request. If the plan has moved, its files are assumed to have moved with it. Fails if any input has
     * changed.
     */
    public Request request(Cancellation cancellation) throws IOException {
        try {
            Path planned = StoredRequest.path(stored.get("folder"));
            Path now = folder.toRealPath();
            boolean moved = !Files.exists(planned) || !Files.isSameFile(planned, folder);
            Request request = StoredRequest.read(
                    stored.get("request"),
                    path -> moved && Objects.equals(path.getRoot(), planned.getRoot())
                            ? now.resolve(planned.relativize(path)).normalize()
                            : path,
                    cancellation);
            return request.with(Options.OVERWRITE, stored.get("overwrite").flag());
        } catch (JsonFormatException e) {
            throw unusable(folder.resolve(NAME), e);
        }
    }

    /** The number of the chunk that holds a frame. */
    public int partOf(int frame) {
        return (int) parts.stream().filter(part -> part.range.last() < frame).count();
    }

    /** Deletes only what a plan and its chunks write, and then the folder if that leaves it empty. */
    public static void delete(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            files.filter(file -> file.equals(folder)
                            || file.equals(folder.resolve(NAME))
                            || file.equals(folder.resolve(ScanRecord.NAME))
                            || file.startsWith(folder.resolve(SequenceTarget.STAGING))
                            || ChunkFile.named(file).isPresent()
                            || String.valueOf(file.getFileName()).matches("\\.reelmend-\\w+\\.part"))
                    .sorted(Comparator.reverseOrder())
                    .forEach(file -> file.toFile().delete());
        } catch (UncheckedIOException aLateRunIsStillWriting) {
            Files.deleteIfExists(folder.resolve(NAME));
        }
    }
}
