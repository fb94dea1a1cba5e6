package dev.reelmend.media;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.within;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_DISPLAYMATRIX;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_side_data_get;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_AUDIO;
import static org.bytedeco.ffmpeg.global.avutil.av_q2d;

import dev.reelmend.media.file.MediaPath;
import dev.reelmend.pipeline.RecordingProgress;
import dev.reelmend.pipeline.Restoration;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Nothing but the damage is lost: timing, tags and sound arrive, or the user is told. */
class CarriedOverTest {
    private record Sound(String codec, Map<String, String> tags, double start, byte[] bytes) {}

    @TempDir
    Path folder;

    private final RecordingProgress heard = new RecordingProgress();
    private final List<String> warnings = heard.warnings;

    private Restoration copying(Path input, Path output) {
        return Restoration.of(input, output).set("detect", "none").progress(heard);
    }

    private Path copy(Path input, String name) throws IOException {
        copying(input, folder.resolve(name)).run();
        return folder.resolve(name);
    }

    private static Sound sound(Path file, int track) throws IOException {
        Ffmpeg.load();
        try (NativeScope scope = new NativeScope()) {
            Demuxer input = new Demuxer(new MediaPath(file), scope);
            AVStream stream = input.streams().stream()
                    .filter(each -> each.codecpar().codec_type() == AVMEDIA_TYPE_AUDIO)
                    .toList()
                    .get(track);
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            double start = Double.MAX_VALUE;
            for (AVPacket packet = scope.packet(); input.read(packet); av_packet_unref(packet)) {
                if (packet.stream_index() == stream.index()) {
                    byte[] data = new byte[packet.size()];
                    packet.data().get(data);
                    bytes.writeBytes(data);
                    start = Math.min(start, packet.pts() * av_q2d(stream.time_base()));
                }
            }
            return new Sound(
                    Demuxer.codecName(stream), MetadataCopier.read(stream.metadata()), start, bytes.toByteArray());
        }
    }

    @ParameterizedTest
    @CsvSource({
        "tagged.mov, o.mkv",
        "tagged.mov, o.mov",
        "tagged.mov, o.mp4",
        "uneven.mkv, o.mkv",
        "uneven.mkv, o.mov",
        "uneven.mkv, o.mp4"
    })
    void everyTimestampIsKept(String input, String output) throws IOException {
        assertThat(Clips.seconds(copy(Clips.sample(input), output))).isEqualTo(Clips.seconds(Clips.sample(input)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"o.mkv", "o.mp4"})
    void broadcastStartsAtZeroAndKeepsItsTimesFromThere(String output) throws IOException {
        Path input = Clips.sample("late.ts");
        double start = sound(input, 0).start();
        assertThat(start).isGreaterThan(1);
        Path copy = copy(input, output);
        assertThat(sound(copy, 0).start()).isCloseTo(0, within(0.002));
        assertThat(Clips.seconds(copy))
                .zipSatisfy(Clips.seconds(input), (now, was) -> assertThat(now).isCloseTo(was - start, within(0.002)));
    }

    @Test
    void millisecondStampsBecomeAnEvenRateInQuickTime() throws IOException {
        List<VideoFrame> frames = Clips.frames(copy(copy(Clips.sample("tagged.mov"), "o.mkv"), "o.mov"));
        assertThat(IntStream.range(1, frames.size())
                        .mapToLong(i -> frames.get(i).time() - frames.get(i - 1).time())
                        .distinct())
                .hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"o.mkv", "o.mov", "o.mp4"})
    void colourAspectRotationTagsAndChaptersAreKept(String name) throws IOException {
        VideoFormat before = Clips.formatOf(Clips.sample("tagged.mov"));
        Path output = copy(Clips.sample("tagged.mov"), name);
        VideoFormat after = Clips.formatOf(output);
        assertThat(after.aspect()).isEqualTo(new Rational(16, 15));
        assertThat(after.rate()).isEqualTo(new Rational(24000, 1001));
        assertThat(after.colour())
                .usingRecursiveComparison()
                .ignoringFields("chromaSiting")
                .isEqualTo(before.colour());
        try (VideoReader reader = VideoReader.open(new MediaPath(output), 1)) {
            AVCodecParameters video = reader.input().video().codecpar();
            assertThat(av_packet_side_data_get(
                            video.coded_side_data(), video.nb_coded_side_data(), AV_PKT_DATA_DISPLAYMATRIX))
                    .isNotNull();
            assertThat(MetadataCopier.read(reader.input().context().metadata())).containsEntry("title", "Rêve");
            assertThat(MetadataCopier.read(reader.input().video().metadata())).containsValue("01:00:00:00");
            assertThat(reader.input().context().nb_chapters()).isEqualTo(1);
        }
    }

    @ParameterizedTest
    @CsvSource({"tagged.mov, o.mkv", "tagged.mov, o.mov", "uneven.mkv, o.mkv"})
    void bothSoundTracksAreCopiedInStep(String input, String name) throws IOException {
        Path output = copy(Clips.sample(input), name);
        for (int track = 0; track < 2; track++) {
            Sound before = sound(Clips.sample(input), track);
            assertThat(sound(output, track).bytes()).isEqualTo(before.bytes());
            assertThat(sound(output, track).start()).isCloseTo(before.start(), within(0.001));
        }
        assertThat(sound(output, 1).tags()).containsEntry("language", "fra");
    }

    @Test
    void soundThatDoesNotFitIsConvertedWithoutLoss() throws IOException {
        Path mov = copy(Clips.sample("uneven.mkv"), "o.mov");
        assertThat(warnings).anyMatch(warning -> warning.contains("flac") && warning.contains("PCM"));
        assertThat(sound(mov, 0).bytes()).hasSize(2 * 8000);

        Path mp4 = copy(mov, "o.mp4");
        assertThat(sound(mp4, 0).codec()).isEqualTo("alac");
        assertThat(sound(mp4, 1).tags()).containsEntry("language", "fra");
    }

    @Test
    void whatY4mCannotHoldIsNamed() throws IOException {
        assertThat(Clips.read(copy(Clips.sample("uneven.mkv"), "o.y4m"))).hasSize(19);
        assertThat(String.join("\n", warnings))
                .contains("track 1 (sound, flac) is left out", "track 2", "chapters", "rate varies at frame 10");
    }

    @Test
    void rangeStartsAtZeroWithItsOwnSound() throws IOException {
        Path output = folder.resolve("o.mkv");
        copying(Clips.sample("tagged.mov"), output).frames(6, 17).run();
        assertThat(Clips.seconds(output)).hasSize(12).startsWith(0.0, 0.042);
        Sound part = sound(output, 1);
        int first = 3 * (int) Math.round((part.start() + 6 * 1.001 / 24) * 8000);
        assertThat(part.bytes().length / 3.0 / 8000).isBetween(0.37, 0.63);
        byte[] whole = sound(Clips.sample("tagged.mov"), 1).bytes();
        // Matroska's stamps are good to a millisecond, which is eight samples.
        assertThat(IntStream.rangeClosed(-8, 8).map(slip -> first + 3 * slip))
                .anyMatch(
                        at -> Arrays.equals(whole, at, at + part.bytes().length, part.bytes(), 0, part.bytes().length));
    }

    @ParameterizedTest
    @CsvSource({"tagged.mov, o.mkv", "tagged.mov, o.mp4", "uneven.mkv, o.mov"})
    void subtitleTrackIsKept(String input, String name) throws IOException {
        assertThat(new String(Files.readAllBytes(copy(Clips.sample(input), name)), ISO_8859_1))
                .contains("Hello");
    }

    @Test
    void rangeEndsWithAllTheSoundOfTracksThatAreStoredFarApart() throws IOException {
        Path output = folder.resolve("o.mkv");
        copying(Clips.sample("loose.nut"), output).frames(0, 24).run();

        assertThat(sound(output, 0).bytes()).hasSize(8000);
        assertThat(sound(output, 1).bytes()).hasSize(8000);
    }

    @Test
    void gapInConvertedSoundBecomesSilence() throws IOException {
        assertThat(sound(copy(Clips.sample("gap.mkv"), "o.mov"), 0).bytes().length / 2.0 / 8000)
                .isCloseTo(2, within(0.01));
    }

    @Test
    void soundThatCannotBeDecodedIsAnErrorUnlessSalvaged() throws IOException {
        byte[] file = Files.readAllBytes(Clips.sample("gap.mkv"));
        String packets = new String(sound(Clips.sample("gap.mkv"), 0).bytes(), ISO_8859_1);
        int block = new String(file, ISO_8859_1)
                .indexOf(packets.substring(packets.indexOf("wvpk", packets.length() / 4) + 32)
                        .substring(0, 40));
        Arrays.fill(file, block, block + 40, (byte) 0);
        Path input = Files.write(folder.resolve("in.mkv"), file);

        assertThatIOException().isThrownBy(() -> copy(input, "o.mov")).withMessageContaining("pass --salvage");
        copying(input, folder.resolve("o.mov")).salvage(true).overwrite(true).run();

        assertThat(warnings).anyMatch(warning -> warning.contains("silence takes that place"));
        assertThat(sound(folder.resolve("o.mov"), 0).bytes().length / 2.0 / 8000)
                .isCloseTo(2, within(0.01));
    }
}
