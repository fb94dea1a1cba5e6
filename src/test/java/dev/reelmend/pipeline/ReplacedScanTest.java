package dev.reelmend.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.reelmend.Footage;
import dev.reelmend.media.Clips;
import dev.reelmend.media.Stills;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** After a scan is replaced, a run or a plan goes on, and restores again only the frames that depend on it. */
class ReplacedScanTest {
    private static final int FRAMES = 40;
    private static final List<Picture> REEL =
            Footage.film(Footage.landscape(1).panned(1, 0), FRAMES, 2, PixelLayout.grey(8), 64, 48);

    @TempDir
    Path folder;

    @BeforeEach
    void writeScans() throws IOException {
        Files.createDirectory(folder.resolve("in"));
        for (int frame = 0; frame < FRAMES; frame++) {
            Stills.write(scan(frame), "gray", REEL.get(frame));
        }
        Stills.paint(folder.resolve("mask.png"), Mask.where(REEL.get(0).bounds(), new Box(30, 20, 3, 6)::contains));
    }

    @AfterEach
    void restoreCheckpoints() {
        System.clearProperty("reelmend.checkpoint-seconds");
    }

    private Path scan(int frame) {
        return folder.resolve("in/%03d.png".formatted(frame + 100));
    }

    private void rescan(int frame) throws IOException {
        Stills.write(
                scan(frame),
                "gray",
                Footage.film(Footage.landscape(1).panned(1, 0), frame + 1, 4, PixelLayout.grey(8), 64, 48)
                        .get(frame));
    }

    private Restoration to(String name) {
        return Restoration.inpainting(folder.resolve("in"), folder.resolve(name))
                .mask(folder.resolve("mask.png"))
                .set("repair.reach", "1");
    }

    private void assertEqualsAFreshRun(String name) throws IOException {
        to("fresh/" + name).run();
        assertThat(Footage.squaredError(Clips.read(folder.resolve(name)), Clips.read(folder.resolve("fresh/" + name))))
                .isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"o.mkv", "o/%d.png"})
    void runGoesOnAfterABadScanIsReplaced(String name) throws IOException {
        System.setProperty("reelmend.checkpoint-seconds", "0");
        Files.writeString(scan(FRAMES - 1), "no picture");
        Restoration first = to(name).threads(1);
        assertThatIOException().isThrownBy(first::run).withMessageContaining("139.png");
        rescan(FRAMES - 1);
        rescan(1);

        assertThat(to(name).resume(true).run().resumedFrames()).isBetween(1, FRAMES - 10);
        assertEqualsAFreshRun(name);
    }

    @Test
    void planMadeAgainKeepsTheOtherFramesOfALongChunk() throws IOException {
        Plan plan = to("o.mkv").chunks(1).plan();
        plan.run(0);
        rescan(20);
        assertThatIOException().isThrownBy(plan::join).withMessageContaining("plan again, which keeps");

        Plan again = to("o.mkv").chunks(1).plan();

        assertThat(again.run(0).resumedFrames()).isBetween(FRAMES / 2, FRAMES - 3);
        again.join();
        assertEqualsAFreshRun("o.mkv");
    }

    @Test
    void framesThatHeldTheReplacedScanAreMadeAgain() throws IOException {
        for (int frame = 5; frame < 25; frame++) {
            Files.writeString(scan(frame), "no picture");
        }
        to("o.mkv").holdGaps(true).chunks(1).plan().run(0);
        rescan(4);

        Plan again = to("o.mkv").holdGaps(true).chunks(1).plan();
        again.run(0);
        again.join();

        Footage.assertSameOutside(
                Mask.where(REEL.get(0).bounds(), new Box(30, 20, 3, 6)::contains),
                Stills.read(scan(4)),
                Clips.read(folder.resolve("o.mkv")).get(24));
    }

    @Test
    void anotherReelIsNotTakenForReplacedScans() throws IOException {
        to("o.mkv").chunks(1).plan().run(0);
        for (int frame = 0; frame < FRAMES; frame++) {
            Stills.write(scan(frame), "gray", REEL.get(FRAMES - 1 - frame));
        }

        assertThatIOException().isThrownBy(to("o.mkv").chunks(1)::plan).withMessageContaining("holds another plan");
    }
}
