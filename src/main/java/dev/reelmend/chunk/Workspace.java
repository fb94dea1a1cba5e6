package dev.reelmend.chunk;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reelmend.base.Json;
import dev.reelmend.base.JsonFormatException;
import dev.reelmend.base.TextFile;
import dev.reelmend.media.file.Fingerprint;
import dev.reelmend.media.file.OutputFile;
import dev.reelmend.preset.Producer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The hidden folder that holds the unfinished work on one output, for one run at a time.
 *
 * <p>Its {@code job.json} names the job. Version 2 adds the program that began it, and its chunks may be of format 2.
 */
public final class Workspace implements AutoCloseable {
    private static final int VERSION = 2;
    private static final String JOB_FILE = "job.json";
    /**
     * The folders that this process has locked. A file lock belongs to the whole process, and closing any channel to
     * the file releases it, so a second claim must be refused before it opens one.
     */
    private static final Set<Path> CLAIMED = ConcurrentHashMap.newKeySet();

    private final Path folder;
    private final Path jobFile;
    private final String output;
    private final FileChannel lock;
    private final Thread onExit = new Thread(this::removeIfEmpty);

    public static Workspace claim(Path folder, String output) throws IOException {
        if (!CLAIMED.add(folder)) {
            throw busy(output);
        }
        try {
            return new Workspace(folder, output);
        } catch (IOException | RuntimeException e) {
            CLAIMED.remove(folder);
            throw e;
        }
    }

    private Workspace(Path folder, String output) throws IOException {
        this.folder = folder;
        this.output = output;
        jobFile = folder.resolve(JOB_FILE);
        Path lockFile = folder.resolve("lock");
        try {
            Files.createDirectories(folder.resolveSibling(""));
            Files.createDirectories(folder);
            lock = FileChannel.open(lockFile, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        } catch (IOException e) {
            throw OutputFile.failure(Path.of(output), e);
        }
        // A run that was just ending may have deleted the file that was opened.
        if (isLockedByAnother() || !Files.exists(lockFile)) {
            lock.close();
            throw busy(output);
        }
        Runtime.getRuntime().addShutdownHook(onExit);
    }

    private boolean isLockedByAnother() {
        try {
            return lock.tryLock() == null;
        } catch (IOException noLocksOnThisDisk) {
            // This is still safe: each file is named only when complete, and each chunk carries its job's ID.
            return false;
        }
    }

    private static IOException busy(String output) {
        return new IOException("another run is writing " + output + "; wait for it, or choose another name");
    }

    /** Returns the chunk store. It holds an earlier run's chunks if the same job is resumed, and is otherwise empty. */
    public ChunkStore open(Map<String, String> identity, ScanRecord scans, boolean resume, boolean overwrite)
            throws IOException {
        if (hasWork() && resume) {
            ChunkStore earlier = new ChunkStore(folder, requireSame(identity, scans));
            delete(file -> String.valueOf(file.getFileName()).endsWith(".part"));
            return earlier;
        }
        if (hasWork() && !overwrite) {
            throw new IOException(
                    "an earlier run left " + output + " unfinished; pass --resume to finish it, or -y to start again");
        }
        delete(file -> !file.equals(folder) && !file.equals(folder.resolve("lock")));
        String job = Fingerprint.ofText(Json.write(identity));
        store(job, Producer.current(), identity, scans);
        return new ChunkStore(folder, job);
    }

    private void store(String job, String program, Map<String, String> identity, ScanRecord scans) throws IOException {
        try (OutputFile file = new OutputFile(jobFile)) {
            file.write(Json.write(Json.object("version", VERSION, "program", program, "job", job, "identity", identity))
                    .getBytes(UTF_8));
        }
        scans.write(folder);
    }

    /** Returns the stored job's ID. Nothing may have changed but some scans, and then the frames near those are deleted. */
    private String requireSame(Map<String, String> identity, ScanRecord scans) throws IOException {
        String remedy = "; to start again, pass -y without --resume";
        try {
            Json stored = Json.parse(TextFile.read(jobFile, 1, "a stored job"));
            stored.get("version").whole(1, VERSION);
            String job = ChunkStore.jobIn(stored);
            List<String> changed = JobFingerprint.completed(
                            stored.get("identity").texts())
                    .entrySet()
                    .stream()
                    .filter(before -> !before.getValue().equals(identity.get(before.getKey())))
                    .map(Map.Entry::getKey)
                    .toList();
            if (changed.stream().allMatch(JobFingerprint.INPUT::equals)
                    && scans.dropOutdated(new ChunkStore(folder, job))) {
                store(job, stored.get("program").text(), identity, scans);
            } else if (!changed.isEmpty()) {
                String cause = changed.stream()
                        .filter(key -> !key.equals(JobFingerprint.INPUT))
                        .findFirst()
                        .orElse(JobFingerprint.INPUT);
                throw new IOException(
                        "cannot resume " + output + ": " + cause + " has changed since it was begun" + remedy);
            }
            return job;
        } catch (JsonFormatException e) {
            throw new IOException("cannot resume from " + jobFile + ": " + e.getMessage() + remedy, e);
        }
    }

    public boolean hasWork() throws IOException {
        return hasWork(folder);
    }

    public static boolean hasWork(Path folder) throws IOException {
        return Files.exists(folder.resolve(JOB_FILE))
                && !new ChunkStore(folder, "").all().isEmpty();
    }

    /** Marks the stored work as no longer needed, so that closing removes it. */
    public void discard() throws IOException {
        Files.deleteIfExists(jobFile);
    }

    private void removeIfEmpty() {
        try {
            if (!hasWork()) {
                delete(file -> true);
            }
        } catch (IOException | UncheckedIOException e) {
            // The next run removes whatever remains.
        }
    }

    private void delete(Predicate<Path> which) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            files.filter(which)
                    .sorted(Comparator.reverseOrder())
                    .forEach(file -> file.toFile().delete());
        }
    }

    @Override
    public void close() throws IOException {
        try (lock) {
            removeIfEmpty();
            Runtime.getRuntime().removeShutdownHook(onExit);
        } catch (IllegalStateException exiting) {
            // The hook is running, and does the same.
        } finally {
            CLAIMED.remove(folder);
        }
    }
}
