package dev.reelmend.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelmend.Footage;
import dev.reelmend.media.Clips;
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
}
