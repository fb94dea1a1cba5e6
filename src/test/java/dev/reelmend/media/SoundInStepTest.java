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
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Objects;
import java.util.zip.GZIPInputStream;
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

    private Path joined(String sample, int times) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (int i = 0; i < times; i++) {
            bytes.writeBytes(Files.readAllBytes(Clips.sample(sample)));
        }
        return Files.write(folder.resolve(sample), bytes.toByteArray());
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
        Path part = Clips.sample(sample);
        Path output = copy(joined(sample, 3), name);
        assertThat(Clips.seconds(output))
                .hasSize(3 * Clips.seconds(part).size())
                .isSorted();
        assertThat(sound(output).end()).isCloseTo(3 * sound(part).length(), within(0.15));
        assertThat(overhang(output)).isCloseTo(overhang(part), within(0.01));
    }

    @Test
    void rangeAfterAJoinHasTheRightFrames() throws IOException {
        Path input = joined("late.ts", 2);
        try (VideoReader reader = VideoReader.open(new MediaPath(input), 1)) {
            reader.skipTo(145);
            assertThat(Objects.requireNonNull(reader.read()).time())
                    .isEqualTo(Clips.frames(input).get(145).time());
        }
    }

    @Test
    void dvThatChangesItsRateKeepsItsLength() throws IOException {
        Path input = folder.resolve("two.dv");
        try (InputStream in = new GZIPInputStream(Files.newInputStream(Clips.sample("two-rates.dv.gz")))) {
            Files.copy(in, input);
        }
        Path output = copy(input, "o.mp4");
        assertThat(Clips.seconds(output)).hasSize(4);
        assertThat(sound(output).length()).isCloseTo(Clips.seconds(output).size() / 25.0, within(0.003));
    }

    @Test
    void soundThatBeginsTooLateIsLeftOutWithAWarning() throws IOException {
        assertThat(Clips.read(copy(Clips.sample("late-sound.vob"), "o.mkv"))).isNotEmpty();
        assertThat(heard.warnings)
                .anyMatch(warning -> warning.contains("(sound, ac3) is left out") && warning.contains("too late"));
    }

    @Test
    void soundThatQuickTimeCannotGiveBackIsConverted() throws IOException {
        assertThat(sound(copy(Clips.sample("adpcm.avi"), "o.mov")).codec()).startsWith("pcm_");
    }

    @Test
    void soundThatAnEditCutAwayStaysAway() throws IOException {
        Path output = copy(Clips.sample("cut.mp4"), "o.mkv");
        assertThat(sound(output).start()).isBetween(-0.11, 0.0);
        assertThat(Clips.read(output)).hasSameSizeAs(Clips.read(Clips.sample("cut.mp4")));
    }

    @Test
    void hevcRecordingMayBeginBetweenKeyFrames() throws IOException {
        byte[] whole = Files.readAllBytes(Clips.sample("hevc.ts"));
        Path input = Files.write(
                folder.resolve("cut.ts"), Arrays.copyOfRange(whole, 188 * (whole.length / 188 / 4), whole.length));
        assertThat(Clips.read(copy(input, "o.mkv"))).hasSize(25);
    }

    @Test
    void lostBroadcastPacketIsStillDamage() throws IOException {
        byte[] whole = Files.readAllBytes(Clips.sample("hevc.ts"));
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
