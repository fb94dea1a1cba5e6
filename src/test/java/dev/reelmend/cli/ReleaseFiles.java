package dev.reelmend.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelmend.base.Json;
import dev.reelmend.media.Clips;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.Plane;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;

/** A working copy of the files that release 0.1.0 stored. The {@code make.sh} among them says how each was made. */
record ReleaseFiles(Path folder) {
    static final String STOPPED_RUN = ".stopped.mkv.3b01064d.reelmend";

    private static final Path ORIGINALS = Path.of("src/test/resources/dev/reelmend/release-0.1.0");

    /** Resume state holds the time of each input's last change, which Git does not keep. */
    private static final FileTime LAST_CHANGE = FileTime.from(Instant.ofEpochSecond(1_700_000_000));

    static ReleaseFiles copiedTo(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(ORIGINALS)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Path copy = folder.resolve(ORIGINALS.relativize(file));
                Files.createDirectories(copy.resolveSibling(""));
                Files.setLastModifiedTime(Files.copy(file, copy), LAST_CHANGE);
            }
        }
        return new ReleaseFiles(folder);
    }

    Path file(String name) {
        return folder.resolve(name);
    }

    /** Eight frames of 96×160 with dust and scratches. */
    Path clip() {
        return file("clip.mkv");
    }

    /** The first line of a file, as JSON. */
    Json json(String name) throws IOException {
        return Json.parse(Files.readAllLines(file(name)).get(0));
    }

    /** Runs a command that must succeed. */
    static Run succeed(Object... args) {
        Run run = Run.of(args);
        assertThat(run.status()).as(run.err()).isZero();
        return run;
    }

    /** Restores the clip to a file of this name. */
    Run restore(String output, Object... options) {
        return succeed(Stream.concat(Stream.of("restore", clip(), "-q", "-o", file(output)), Arrays.stream(options))
                .toArray());
    }

    /** The checksums of the frames that {@link #restore} gives. */
    List<String> restored(Object... options) throws IOException {
        Files.deleteIfExists(file("restored.mkv"));
        restore("restored.mkv", options);
        return checksums("restored.mkv");
    }

    /** The checksums of the frames that the release wrote. */
    List<String> releaseChecksums(String name) throws IOException {
        return Files.readAllLines(file(name + ".md5"));
    }

    /** One for each frame of an 8-bit video, as FFmpeg's {@code framemd5} gives it. */
    List<String> checksums(String video) throws IOException {
        return Clips.read(file(video)).stream().map(ReleaseFiles::md5).toList();
    }

    private static String md5(Picture picture) {
        try {
            MessageDigest sum = MessageDigest.getInstance("MD5");
            for (Plane plane : picture.planes()) {
                for (int y = 0; y < plane.height(); y++) {
                    for (int x = 0; x < plane.width(); x++) {
                        sum.update((byte) plane.get(x, y));
                    }
                }
            }
            return HexFormat.of().formatHex(sum.digest());
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError(e);
        }
    }
}
