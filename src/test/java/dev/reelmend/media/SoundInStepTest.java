package dev.reelmend.media;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_AUDIO;
import static org.bytedeco.ffmpeg.global.avutil.av_q2d;

import dev.reelmend.media.file.MediaPath;
import dev.reelmend.pipeline.RecordingProgress;
import dev.reelmend.pipeline.Restoration;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Recordings that are joined, cut or incomplete keep their sound beside their picture. */
class SoundInStepTest {
    /** Times are in seconds. The length is the sum of the packets' own. */
    private record Sound(String codec, double start, double end, double length) {}

    @TempDir
    Path folder;

    private final RecordingProgress heard = new RecordingProgress();

    private Path copy(Path input, String name) throws IOException {
        Restoration.of(input, folder.resolve(name))
                .set("detect", "none")
                .progress(heard)
                .run();
        return folder.resolve(name);
    }

    private Path joined(Path... parts) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (Path part : parts) {
            bytes.writeBytes(Files.readAllBytes(part));
        }
        return Files.write(folder.resolve("joined-" + parts[0].getFileName()), bytes.toByteArray());
    }

    private static Recordings mpeg(double seconds, double soundStart) {
        return new Recordings("mpeg2video", seconds)
                .options(Map.of("bf", "2"))
                .sound("ac3", "fltp", 32_000, soundStart);
    }

    private Path hevc() throws IOException {
        return new Recordings("libx265", 2)
                .options(Map.of("x265-params", "log-level=none:keyint=25:scenecut=0:qp=10"))
                .write(folder.resolve("hevc.ts"));
    }

    private static Sound sound(Path file) throws IOException {
        Ffmpeg.load();
        try (NativeScope scope = new NativeScope()) {
            Demuxer input = new Demuxer(new MediaPath(file), scope);
            AVStream stream = input.streams().stream()
                    .filter(each -> each.codecpar().codec_type() == AVMEDIA_TYPE_AUDIO)
                    .findFirst()
                    .orElseThrow();
            double unit = av_q2d(stream.time_base());
            double start = Double.MAX_VALUE;
            double end = 0;
            double length = 0;
            for (AVPacket packet = scope.packet(); input.read(packet); av_packet_unref(packet)) {
                if (packet.stream_index() == stream.index()) {
                    start = Math.min(start, packet.pts() * unit);
                    end = (packet.pts() + packet.duration()) * unit;
                    length += packet.duration() * unit;
                }
            }
            return new Sound(Demuxer.codecName(stream), start, end, length);
        }
    }

    /** How long the sound goes on after the last frame begins. */
    private static double overhang(Path file) throws IOException {
        return sound(file).end() - Collections.max(Clips.seconds(file));
    }

    @ParameterizedTest
    @CsvSource({"part.vob, o.mkv", "part.vob, o.mp4", "late.ts, o.mkv"})
    void joinedRecordingsRunOnWithTheirSoundInStep(String sample, String name) throws IOException {
        Path part = sample.endsWith(".ts") ? Clips.sample(sample) : mpeg(1, 0).write(folder.resolve(sample));
        Path output = copy(joined(part, part, part), name);
        assertThat(Clips.seconds(output))
                .hasSize(3 * Clips.seconds(part).size())
                .isSorted();
        assertThat(sound(output).end()).isCloseTo(3 * sound(part).length(), within(0.15));
        assertThat(overhang(output)).isCloseTo(overhang(part), within(0.01));
    }

    @Test
    void rangeAfterAJoinHasTheRightFrames() throws IOException {
        Path input = joined(Clips.sample("late.ts"), Clips.sample("late.ts"));
        try (VideoReader reader = VideoReader.open(new MediaPath(input), 1)) {
            reader.skipTo(145);
            assertThat(Objects.requireNonNull(reader.read()).time())
                    .isEqualTo(Clips.frames(input).get(145).time());
        }
    }

    @Test
    void dvThatChangesItsRateKeepsItsLength() throws IOException {
        Recordings dv = new Recordings("dvvideo", 0.08).picture(720, 576, "yuv420p");
        Path input = joined(
                dv.sound("pcm_s16le", "s16", 48_000, 0).write(folder.resolve("a.dv")),
                dv.sound("pcm_s16le", "s16", 32_000, 0).write(folder.resolve("b.dv")));
        Path output = copy(input, "o.mp4");
        assertThat(Clips.seconds(output)).hasSize(4);
        assertThat(sound(output).length()).isCloseTo(Clips.seconds(output).size() / 25.0, within(0.003));
    }

    @Test
    void soundThatBeginsTooLateIsLeftOutWithAWarning() throws IOException {
        assertThat(Clips.read(copy(mpeg(10.4, 10).write(folder.resolve("late.vob")), "o.mkv")))
                .isNotEmpty();
        assertThat(heard.warnings)
                .anyMatch(warning -> warning.contains("(sound, ac3) is left out") && warning.contains("too late"));
    }

    @ParameterizedTest
    @CsvSource({"adpcm_ms, s16, in.avi", "wmav2, fltp, in.wmv"})
    void soundThatQuickTimeCannotGiveBackIsConverted(String codec, String format, String name) throws IOException {
        Path input =
                new Recordings("msmpeg4", 1).sound(codec, format, 22_050, 0).write(folder.resolve(name));

        Sound sound = sound(copy(input, "o.mov"));

        assertThat(sound.codec()).startsWith("pcm_");
        assertThat(sound.length()).isGreaterThan(0.8);
    }

    @Test
    void clockThatStartsLateAndJumpsForwardRunsOnFromZero() throws IOException {
        Path input = joined(
                mpeg(1, 0).startingAt(36_000).write(folder.resolve("a.ts")),
                mpeg(1, 0).startingAt(39_000).write(folder.resolve("b.ts")));

        Path output = copy(input, "o.mkv");

        assertThat(Clips.seconds(output)).hasSize(50).allMatch(time -> time < 2.2);
        assertThat(sound(output).end()).isCloseTo(2, within(0.15));
    }

    @Test
    void trackWithNoDecoderDoesNotBlockTheFilm() throws IOException {
        Path input = new Recordings("mpeg4", 1).sound("alac", "s16p", 8000, 0).write(folder.resolve("in.mov"));
        Files.writeString(
                input,
                Files.readString(input, StandardCharsets.ISO_8859_1).replace("alac", "zzzz"),
                StandardCharsets.ISO_8859_1);

        assertThat(Clips.read(copy(input, "o.mkv"))).hasSize(25);
        assertThat(heard.warnings).anyMatch(warning -> warning.contains("track 1") && warning.contains("left out"));
    }

    @ParameterizedTest
    @CsvSource({"none, 1", "2, 2", "audio, 3", "'1, subtitles', 3"})
    void tracksCanBeChosen(String choice, int streams) throws IOException {
        Restoration.of(Clips.sample("uneven.mkv"), folder.resolve("o.mkv"))
                .set("detect", "none")
                .option("--tracks", choice)
                .run();

        try (VideoReader output = VideoReader.open(new MediaPath(folder.resolve("o.mkv")), 1)) {
            assertThat(output.input().streams()).hasSize(streams);
        }
        assertThatThrownBy(Restoration.of(Clips.sample("uneven.mkv"), folder.resolve("p.mkv"))
                        .option("--tracks", "7")::run)
                .hasMessageContainingAll("no track 7", "track 1 (sound, flac)");
    }

    @Test
    void soundThatAnEditCutAwayStaysAway() throws IOException {
        Path input = new Recordings("libx264", 1.6)
                .options(Map.of("x264-params", "scenecut=0"))
                .sound("aac", "fltp", 48_000, 0)
                .startingAt(-0.6)
                .write(folder.resolve("cut.mp4"));
        Path output = copy(input, "o.mkv");
        assertThat(sound(output).start()).isBetween(-0.11, 0.0);
        assertThat(Clips.read(output)).hasSameSizeAs(Clips.read(input));
    }

    @Test
    void hevcRecordingMayBeginBetweenKeyFrames() throws IOException {
        byte[] whole = Files.readAllBytes(hevc());
        Path input = Files.write(
                folder.resolve("cut.ts"), Arrays.copyOfRange(whole, 188 * (whole.length / 188 / 4), whole.length));
        assertThat(Clips.read(copy(input, "o.mkv"))).hasSize(25);
    }

    @Test
    void lostBroadcastPacketIsStillDamage() throws IOException {
        byte[] whole = Files.readAllBytes(hevc());
        int at = 188 * (whole.length / 188 * 3 / 4);
        // The picture's packets have the identifier 0x100, and this one continues a frame.
        while (whole[at + 1] != 1 || whole[at + 2] != 0) {
            at -= 188;
        }
        System.arraycopy(whole, at + 188, whole, at, whole.length - at - 188);
        Path input = Files.write(folder.resolve("lost.ts"), Arrays.copyOf(whole, whole.length - 188));
        assertThatThrownBy(() -> copy(input, "o.mkv")).hasMessageContaining("damaged at frame");
    }
}
