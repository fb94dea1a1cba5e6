package dev.reelmend.media;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.bytedeco.ffmpeg.global.avcodec.AV_FIELD_TT;

import dev.reelmend.Footage;
import dev.reelmend.measure.damage.DamageGenerator;
import dev.reelmend.media.file.MediaPath;
import dev.reelmend.picture.FieldParity;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.pipeline.RecordingProgress;
import dev.reelmend.pipeline.Restoration;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The layouts, codecs and injuries that video in an archive has. */
class ArchiveVideoTest {
    @TempDir
    Path folder;

    private final RecordingProgress heard = new RecordingProgress();

    private Restoration copying(Path input, String output) {
        return Restoration.of(input, folder.resolve(output))
                .set("detect", "none")
                .progress(heard);
    }

    @ParameterizedTest
    @CsvSource({
        "v210.mov, YUV, 10, 1",
        "uyvy.avi, YUV, 8, 1",
        "ntsc.dv, YUV, 8, 2",
        "palette.avi, RGB, 8, 0",
        "high-colour.avi, RGB, 8, 0"
    })
    void unusualLayoutsKeepEverySample(String name, PixelLayout.Model model, int depth, int shift) throws IOException {
        copying(Clips.sample(name), "out.mkv").run();
        List<Picture> after = Clips.read(folder.resolve("out.mkv"));
        assertThat(after.get(0).layout()).isEqualTo(new PixelLayout(model, depth, shift, 0, false));
        assertThat(Footage.squaredError(after, Clips.read(Clips.sample(name)))).isZero();
        Picture rgb = Clips.formatOf(Clips.sample(name)).colourSpace().rgb(after.get(0));
        // Each test pattern has a red bar.
        int half = rgb.layout().maxSample() / 2;
        assertThat(Mask.where(
                                rgb.bounds(),
                                (x, y) -> rgb.plane(0).get(x, y) > half
                                        && rgb.plane(1).get(x, y) + rgb.plane(2).get(x, y) < half / 2)
                        .area())
                .isGreaterThan(rgb.bounds().area() / 40);
    }

    @Test
    void coverArtIsNotTheVideo() throws IOException {
        copying(Clips.sample("cover.mp4"), "out.mkv").run();
        assertThat(Clips.read(folder.resolve("out.mkv"))).hasSize(3).allMatch(picture -> picture.width() == 48);
    }

    @ParameterizedTest
    @CsvSource({"o.mkv, ffv1", "o.mov, prores", "o.mp4, hevc"})
    void hdrDataIsKept(String name, String codec) throws IOException {
        copying(Clips.sample("hdr.mp4"), name).codec(codec).run();
        try (FileVideoReader before =
                        FileVideoReader.of(new MediaPath(Clips.sample("hdr.mp4")), ReadOptions.strict(1));
                FileVideoReader after =
                        FileVideoReader.of(new MediaPath(folder.resolve(name)), ReadOptions.strict(1))) {
            assertThat(after.format().colour().transfer()).isEqualTo(16);
            assertThat(after.sideData().hdr()).hasSize(2);
            assertThat(after.sideData().hdr().get(FrameSideData.Hdr.LIGHT))
                    .isEqualTo(before.sideData().hdr().get(FrameSideData.Hdr.LIGHT));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "o.mov, prores, lt, prores",
        "o.mov, dnxhr, sq, dnxhd",
        "o.mp4, h264, 10, h264",
        "o.mp4, hevc, 12, hevc",
        "o.mp4, av1, 12, av1",
        "o.mkv, av1, 12, av1"
    })
    void everyCodecKeepsThePictureAndItsFieldOrder(String name, String codec, String quality, String stored)
            throws IOException {
        List<Picture> pictures = Footage.film(
                Footage.landscape(1).panned(2, 0),
                5,
                0,
                new PixelLayout(PixelLayout.Model.YUV, 8, 1, 0, false),
                256,
                120);
        copying(interlaced("yuv422p", pictures), name)
                .codec(codec)
                .quality(quality)
                .run();
        try (VideoReader reader = VideoReader.open(new MediaPath(folder.resolve(name)), 1)) {
            assertThat(Demuxer.codecName(reader.input().video())).isEqualTo(stored);
            assertThat(reader.format().isInterlaced()
                            || heard.warnings.toString().contains("field order"))
                    .isTrue();
        }
        Picture last = Clips.read(folder.resolve(name)).get(4);
        assertThat(last.plane(0).get(99, 60) / last.layout().greyLevel())
                .isCloseTo(pictures.get(4).plane(0).get(99, 60), within(4));
    }

    @Test
    void qualityAndOptionsReachTheEncoder() throws IOException {
        Path input = Clips.sample("late.ts");
        copying(input, "fine.mp4").run();
        copying(input, "coarse.mp4").quality("40").run();
        copying(input, "keys.mp4").encoderOption("g", "1").run();
        assertThat(Files.size(folder.resolve("fine.mp4")))
                .isStrictlyBetween(Files.size(folder.resolve("coarse.mp4")), Files.size(folder.resolve("keys.mp4")));
    }

    @Test
    void whatCannotBeWrittenIsRefusedBeforeTheFirstFrame() {
        Path input = Clips.sample("late.ts");
        assertThatIllegalArgumentException()
                .isThrownBy(copying(input, "o.mov").codec("dnxhr")::run)
                .withMessageContaining("256x120");
        assertThatIllegalArgumentException()
                .isThrownBy(copying(input, "o.mp4").encoderOption("speed", "9")::run)
                .withMessageContaining("speed=9");
        assertThatIllegalArgumentException()
                .isThrownBy(copying(input, "o.mkv").quality("9")::run)
                .withMessageContaining("lossless");
        assertThat(heard.frames).isEmpty();
        assertThat(folder).isEmptyDirectory();
    }

    private Path interlaced(String pixelFormat, List<Picture> pictures) throws IOException {
        VideoFormat plain = Clips.format(
                pixelFormat, pictures.get(0).width(), pictures.get(0).height());
        Path file = folder.resolve("interlaced.mkv");
        Clips.write(
                file,
                new VideoFormat(
                        plain.width(),
                        plain.height(),
                        pixelFormat,
                        plain.rate(),
                        plain.timeBase(),
                        plain.aspect(),
                        plain.colour(),
                        AV_FIELD_TT),
                pictures);
        return file;
    }

    @Test
    void fillComesOnlyFromItsOwnField() throws IOException {
        List<Picture> combed = Footage.film((x, y, frame) -> y % 2 == 0 ? 60 : 200, 3, 0, Footage.YUV420, 64, 48);
        Path hole = Stills.paint(
                folder.resolve("hole.png"),
                Mask.where(combed.get(0).bounds(), (x, y) -> Math.hypot(x - 30, y - 20) < 7));
        copying(interlaced("yuv420p", combed), "out.mkv")
                .mask(hole)
                .set("method", "telea")
                .run();
        assertThat(Footage.squaredError(Clips.read(folder.resolve("out.mkv")), combed))
                .isZero();
        copying(folder.resolve("interlaced.mkv"), "mixed.mkv")
                .mask(hole)
                .set("method", "telea")
                .set("fields", "together")
                .run();
        assertThat(Footage.squaredError(Clips.read(folder.resolve("mixed.mkv")), combed))
                .isPositive();
    }

    private static List<Picture> pulledDown(List<Picture> film) {
        return IntStream.range(0, film.size() * 5 / 4)
                .mapToObj(frame -> FieldParity.woven(
                        FieldParity.TOP.of(film.get((4 * frame + 1) / 5)),
                        FieldParity.BOTTOM.of(film.get((4 * frame + 3) / 5))))
                .toList();
    }

    @Test
    void dustIsRemovedFromTelecinedFilm() throws IOException {
        List<Picture> clean = Footage.film(Footage.landscape(1).panned(3, 0), 12, 2, Footage.YUV420, 320, 480);
        List<Picture> damaged = pulledDown(Footage.spoiled(clean, new DamageGenerator(3, 10, 0)));
        Restoration.of(interlaced("yuv420p", damaged), folder.resolve("out.mkv"))
                .run();
        assertThat(Footage.gain(pulledDown(clean), damaged, Clips.read(folder.resolve("out.mkv"))))
                .isGreaterThan(9);
    }

    @ParameterizedTest
    @CsvSource({
        "ffv1, in.mkv, false",
        "ffv1, in.mkv, true",
        "h264, in.mkv, true",
        "prores, in.mkv, true",
        "raw, in.y4m, true"
    })
    void injuredFileFailsAtAFrameOrIsSalvaged(String codec, String name, boolean cut) throws IOException {
        Path clean = Clips.write(
                folder.resolve("clean.y4m"),
                "yuv420p",
                Footage.film(Footage.landscape(1), 40, 6, Footage.YUV420, 64, 48));
        copying(clean, name).codec(codec).run();
        Path input = folder.resolve(name);
        byte[] bytes = Files.readAllBytes(input);
        int place = bytes.length * 52 / 100;
        bytes[place] ^= 0x10;
        Files.write(input, cut ? Arrays.copyOf(bytes, place) : bytes);
        assertThatIOException()
                .isThrownBy(copying(input, "out.mkv")::run)
                .withMessageMatching(".*in\\..* at frame [12]\\d .*--salvage.*");
        assertThat(folder.resolve("out.mkv")).doesNotExist();
        int saved =
                copying(input, "out.mkv").salvage(true).overwrite(true).run().frames();
        assertThat(saved).isBetween(cut ? 12 : 40, cut ? 22 : 40);
        assertThat(heard.warnings).anyMatch(warning -> warning.contains("damaged at frame"));
    }

    @Test
    void namesAndPlaylistsReachNoNetworkAndNoOtherFile() throws IOException {
        Files.copy(Clips.sample("late.ts"), folder.resolve("other.ts"));
        try (ServerSocket listener = new ServerSocket(0, 9, InetAddress.getLoopbackAddress())) {
            String address = "http://127.0.0.1:" + listener.getLocalPort() + "/a.ts";
            String playlist = "#EXTM3U\n#EXT-X-TARGETDURATION:4\n#EXTINF:4,\n%s\n#EXT-X-ENDLIST\n";
            for (Path input : List.of(
                    Path.of(address),
                    Path.of("concat:" + folder.resolve("other.ts")),
                    Path.of("file:" + folder.resolve("other.ts")),
                    Files.writeString(folder.resolve("far.m3u8"), playlist.formatted(address)),
                    Files.writeString(folder.resolve("near.m3u8"), playlist.formatted("other.ts")),
                    Files.writeString(folder.resolve("list.mkv"), "ffconcat version 1.0\nfile other.ts\n"))) {
                assertThatIOException()
                        .isThrownBy(copying(input, "out.mkv")::run)
                        .withMessageMatching(".*(does not exist|is a playlist).*");
            }
            listener.setSoTimeout(1);
            assertThatThrownBy(listener::accept).isInstanceOf(SocketTimeoutException.class);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"W16385 H16", "W60000 H60000"})
    void frameBeyondTheLimitIsRefusedByItsHeader(String size) throws IOException {
        Path input = Files.writeString(folder.resolve("huge.y4m"), "YUV4MPEG2 " + size + " F24:1 Ip C420\nFRAME\n");
        assertThatIOException().isThrownBy(copying(input, "out.mkv")::run).withMessageContaining("limit is 16384");
    }
}
