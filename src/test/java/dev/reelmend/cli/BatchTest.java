package dev.reelmend.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelmend.Footage;
import dev.reelmend.media.Clips;
import dev.reelmend.media.Destination;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BatchTest {
    @TempDir
    Path folder;

    private Path clip(String name) throws IOException {
        return Clips.write(
                folder.resolve(name), "yuv420p", Footage.film(Footage.landscape(1), 3, 2, Footage.YUV420, 32, 32));
    }

    @Test
    void badFileDoesNotStopTheRestAndTheStatusSaysSo() throws IOException {
        Path bad = Files.writeString(folder.resolve("bad.mov"), "text");
        Run run = Run.of("restore", clip("a.y4m"), bad, clip("c.mkv"), "-o", folder.resolve("out"), "-q");
        assertThat(run.status()).isOne();
        assertThat(run.err()).contains("bad.mov is not a video", "1 of 3 inputs failed");
        assertThat(folder.resolve("out").toFile().list()).containsExactlyInAnyOrder("a.mkv", "c.mkv");
    }

    @Test
    void starPicksTheFormatAndResumeSkipsWhatIsDone() throws IOException {
        Path output = folder.resolve("out/*.mp4");
        assertThat(Run.of("restore", clip("a.y4m"), "-o", output).status()).isZero();
        Run run = Run.of("restore", folder.resolve("a.y4m"), clip("b.y4m"), "-o", output, "--resume");
        assertThat(run.err()).contains("a.mp4 is there already");
        assertThat(folder.resolve("out").toFile().list()).containsExactlyInAnyOrder("a.mp4", "b.mp4");
    }

    @Test
    void clashingNamesAreRefusedBeforeAnyWork() throws IOException {
        Run.of("restore", clip("a.y4m"), clip("a.mkv"), "-o", folder.resolve("out"))
                .assertFailed(2, "would both be written");
        Run.of("restore", clip("b.y4m"), clip("c.y4m"), "-o", folder.resolve("out.mkv"))
                .assertFailed(2, "need a folder");
    }

    @Test
    void globThatTheShellExpandedIsOneReel() throws IOException {
        Run.of("restore", clip("a.y4m"), "-o", folder.resolve("%d.png"));
        Run.of(
                "restore",
                folder.resolve("0.png"),
                folder.resolve("1.png"),
                folder.resolve("2.png"),
                "-o",
                folder.resolve("out.mkv"));
        assertThat(Clips.read(folder.resolve("out.mkv"))).hasSize(3);
    }

    private Path scans(String name) throws IOException {
        Run.of("restore", clip(name + ".y4m"), "-o", folder.resolve(name + "/%d.png"));
        return folder.resolve(name);
    }

    @Test
    void reelsOfScansGetTheirOwnReportsAndAreSkippedOnlyWhenFinished() throws IOException {
        Path output = folder.resolve("out/*.tif");
        Run.of("restore", scans("a"), scans("b"), "-o", output, "--report", folder.resolve("pages"));
        assertThat(folder.resolve("pages").toFile().list()).containsExactlyInAnyOrder("a.html", "b.html");
        Files.createDirectories(folder.resolve("out/c"));

        Run run = Run.of("restore", folder.resolve("a"), scans("c"), "-o", output, "--resume");

        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.err()).containsOnlyOnce("is there already");
        assertThat(folder.resolve("out/c").toFile().list()).hasSize(3);
    }

    @Test
    void oldOutputWithUnfinishedWorkBesideItIsNotTakenForDone() throws IOException {
        Path old =
                Files.writeString(Files.createDirectory(folder.resolve("out")).resolve("a.mkv"), "old");
        Files.createDirectory(old.resolveSibling(Destination.workName("a.mkv")));

        Run.of("restore", clip("a.y4m"), clip("b.y4m"), "-o", folder.resolve("out"), "--resume", "-y");

        assertThat(Clips.read(old)).hasSize(3);
    }

    @Test
    void folderMayBeNamedLikeAFile() throws IOException {
        Path reel = scans("reel.v001");
        Run.of("restore", reel, "-o", folder.resolve("reel.v002")).assertFailed(2, "a folder with a / at its end");

        Run.of("restore", reel, "-o", folder.resolve("reel.v002") + "/");
        Run.of("restore", reel, scans("b"), "-o", folder.resolve("out"));

        assertThat(folder.resolve("reel.v002").toFile().list()).hasSize(3);
        assertThat(folder.resolve("out/reel.v001").toFile().list()).hasSize(3);
    }
}
