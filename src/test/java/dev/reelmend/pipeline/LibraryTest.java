package dev.reelmend.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reelmend.Footage;
import dev.reelmend.graph.InMemoryRun;
import dev.reelmend.measure.damage.DamageGenerator;
import dev.reelmend.media.Clips;
import dev.reelmend.media.JavaCvFrames;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.stream.LongStream;
import org.bytedeco.javacv.Frame;
import org.bytedeco.javacv.Java2DFrameConverter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a Java caller meets beyond the documented examples. */
@Timeout(120)
class LibraryTest {
    @TempDir
    Path folder;

    private static List<Picture> reel(PixelLayout layout, int frames) {
        return Footage.spoiled(
                Footage.film(Footage.landscape(1).panned(1, 0), frames, 2, layout, 129, 96),
                new DamageGenerator(1, 4, 1));
    }

    private Restoration copying(List<Picture> frames) throws IOException {
        return Restoration.of(Clips.write(folder.resolve("in.mkv"), "gray", frames), folder.resolve("out.mkv"))
                .set("detect", "none");
    }

    @ParameterizedTest
    @CsvSource({"8, false, 1, 40", "16, true, 3, 31", "8, true, 2, 1"})
    void framesComeOutAsFromAFileWithTheirTimes(int depth, boolean alpha, int threads, int count) throws IOException {
        List<Picture> damaged = reel(new PixelLayout(PixelLayout.Model.RGB, depth, 0, 0, alpha), count);
        List<Frame> out = new ArrayList<>();
        try (FrameRestorer restorer = FrameRestorer.withPreset("film").threads(threads)) {
            for (int i = 0; i < count; i++) {
                try (Frame frame = JavaCvFrames.frame(damaged.get(i), false)) {
                    frame.timestamp = 7L * i;
                    out.addAll(restorer.accept(frame));
                }
            }
            assertThat(count - out.size()).as("frames held back").isLessThan(30);
            out.addAll(restorer.finish());
        }
        assertThat(out)
                .map(frame -> frame.timestamp)
                .isEqualTo(LongStream.range(0, count).map(i -> 7 * i).boxed().toList());
        assertThat(Footage.squaredError(
                        out.stream()
                                .map(frame -> JavaCvFrames.picture(frame, false))
                                .toList(),
                        InMemoryRun.restore(damaged)))
                .isZero();
    }

    @Test
    void blueComesFirstInAFrame() {
        try (Frame frame = new Frame(1, 1, Frame.DEPTH_UBYTE, 3)) {
            ((ByteBuffer) frame.image[0]).put(0, new byte[] {1, 2, (byte) 200});
            assertThat(JavaCvFrames.picture(frame, false).planes())
                    .map(plane -> plane.get(0, 0))
                    .containsExactly(200, 2, 1);
        }
    }

    @Test
    void wrongFramesAndLateOptionsAreRefused() throws IOException {
        try (FrameRestorer restorer = FrameRestorer.withPreset("film")) {
            assertThatThrownBy(() -> restorer.accept(new Frame())).hasMessageContaining("no image");
            assertThatThrownBy(() -> restorer.accept(new Frame(8, 8, Frame.DEPTH_FLOAT, 1)))
                    .hasMessageContaining("not packed");
            restorer.accept(new Frame(8, 8, Frame.DEPTH_UBYTE, 1));
            assertThatThrownBy(() -> restorer.accept(new Frame(9, 8, Frame.DEPTH_UBYTE, 1)))
                    .hasMessageContaining("frame 1 has another size");
            assertThatThrownBy(() -> restorer.set("method", "telea")).isInstanceOf(IllegalStateException.class);
            assertThat(restorer.finish()).hasSize(1);
        }
    }

    @Test
    void pictureInMemoryChangesOnlyUnderItsMask() throws IOException {
        Picture picture = reel(PixelLayout.grey(8), 1).get(0);
        Picture mask = Picture.blank(PixelLayout.grey(8), 129, 96);
        mask.plane(0).set(20, 30, 255);
        try (FrameRestorer restorer = FrameRestorer.withPreset("film")
                .detector(frame -> frame.mark(1, 1))
                .method(hole -> {
                    for (int i = 0; i < hole.width() * hole.height(); i++) {
                        hole.set(0, i % hole.width(), i / hole.width(), 9 / 255f);
                    }
                })) {
            Picture filled = JavaCvFrames.picture(
                    restorer.inpaint(JavaCvFrames.frame(picture, false), JavaCvFrames.frame(mask, false)), false);
            picture.plane(0).set(20, 30, 9);
            assertThat(filled.plane(0).samples()).isEqualTo(picture.plane(0).samples());
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void cancelledOrInterruptedRunLeavesNoOutput(boolean interrupt) throws IOException {
        Restoration run = copying(reel(PixelLayout.grey(8), 60));
        Thread caller = Thread.currentThread();
        run.progress(new Progress() {
            @Override
            public void advanced(int frames, OptionalInt total) {
                if (frames == 10) {
                    (interrupt ? (Runnable) caller::interrupt : (Runnable) run::cancel).run();
                }
            }
        });
        assertThatThrownBy(run::run)
                .isInstanceOf(interrupt ? InterruptedIOException.class : CancellationException.class);
        assertThat(Thread.interrupted()).isEqualTo(interrupt);
        assertThat(folder.resolve("out.mkv")).doesNotExist();
        assertThat(Restoration.of(folder.resolve("in.mkv"), folder.resolve("out.mkv"))
                        .set("detect", "none")
                        .resume(true)
                        .run()
                        .frames())
                .isEqualTo(60);
    }

    @Test
    void ownDetectorSeesNothingAcrossACutAndItsMarksAreListed() throws IOException {
        Path input = Clips.write(folder.resolve("in.mkv"), "gray", reel(PixelLayout.grey(8), 8));
        Path list = folder.resolve("list.jsonl");
        Restoration.detecting(input, list)
                .set("detect", "none")
                .cuts(4)
                .report(folder.resolve("r.html"))
                .detector(new DamageFinder() {
                    @Override
                    public int reach() {
                        return 2;
                    }

                    @Override
                    public void find(Sight frame) {
                        if (frame.has(-2)) {
                            frame.mark(frame.number(), 5);
                        }
                    }
                })
                .run();
        assertThat(Restoration.of(input, folder.resolve("out.mkv"))
                        .defects(list)
                        .run()
                        .defects())
                .containsEntry("mask", 4L);
    }

    @Test
    void failureInOwnCodeEndsTheRunWithIt() throws IOException {
        assertThatThrownBy(copying(reel(PixelLayout.grey(8), 3)).detector(frame -> frame.brightness(1, 0, 0))::run)
                .hasMessageContaining("declare a reach");
        assertThat(folder.toFile().list()).containsExactly("in.mkv");
    }

    @Test
    void planCanBeCancelledAndAnotherObjectGoesOn() throws IOException {
        Plan plan = copying(reel(PixelLayout.grey(8), 5)).plan();
        plan.cancel();

        assertThatThrownBy(() -> plan.run(0)).isInstanceOf(CancellationException.class);
        assertThat(Plan.open(plan.folder()).run(0).frames()).isEqualTo(5);
    }

    @Test
    void optionsThatWouldBeIgnoredAreRefused() throws IOException {
        Restoration run = copying(reel(PixelLayout.grey(8), 2));

        assertThatThrownBy(() -> run.cuts(-1)).hasMessageContaining("before frame 0");
        assertThatThrownBy(run.mattes(folder)::plan).hasMessageContaining("only detection");
    }

    @ParameterizedTest
    @ValueSource(
            ints = {
                BufferedImage.TYPE_4BYTE_ABGR,
                BufferedImage.TYPE_INT_RGB,
                BufferedImage.TYPE_INT_ARGB,
                BufferedImage.TYPE_INT_BGR,
                BufferedImage.TYPE_3BYTE_BGR
            })
    void everyChannelOfAJava2dImageIsRepaired(int type) throws IOException {
        BufferedImage image = new BufferedImage(20, 20, type);
        BufferedImage mask = new BufferedImage(20, 20, type);
        for (int i = 0; i < 400; i++) {
            image.setRGB(i % 20, i / 20, i == 210 ? 0xFFFFFFFF : 0xFF306090);
            mask.setRGB(i % 20, i / 20, 0xFF000000);
        }
        mask.setRGB(10, 10, type == BufferedImage.TYPE_INT_RGB ? 0xFFFF0000 : 0xFFFFFFFF);

        try (FrameRestorer restorer = FrameRestorer.withPreset("film");
                Java2DFrameConverter pictures = new Java2DFrameConverter();
                Java2DFrameConverter masks = new Java2DFrameConverter();
                Frame mended = restorer.inpaint(pictures.convert(image), masks.convert(mask))) {
            Java2DFrameConverter.copy(mended, image);
        }

        assertThat(image.getRGB(10, 10)).isEqualTo(0xFF306090);
    }
}
