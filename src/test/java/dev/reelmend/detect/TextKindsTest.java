package dev.reelmend.detect;

import static dev.reelmend.detect.BlockLetters.cue;
import static dev.reelmend.detect.BlockLetters.outlined;
import static dev.reelmend.detect.BlockLetters.when;
import static dev.reelmend.detect.BlockLetters.words;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reelmend.Footage;
import dev.reelmend.Footage.Shot;
import dev.reelmend.graph.InMemoryRun;
import dev.reelmend.media.Clips;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.pipeline.Restoration;
import dev.reelmend.preset.PresetFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Captions of every look go under the preset subtitles, and other overlaid text only under burn-ins. */
@Tag("slow")
class TextKindsTest {
    private static final Shot PAN = Footage.landscape(1).panned(2.4, 0.7);
    private static final int FRAMES = 21;

    @TempDir
    Path folder;

    private static List<Picture> film(Shot shot) {
        return Footage.film(shot, FRAMES, 1, PixelLayout.grey(8), Footage.WIDTH, Footage.HEIGHT);
    }

    private static double gain(String preset, Shot clean, Shot lettered) {
        List<Picture> damaged = film(lettered);
        return Footage.gain(film(clean), damaged, InMemoryRun.restore(PresetFile.load(preset), damaged));
    }

    /** Takes the letters' shape, grown by some pixels. */
    private static Shot rimmed(DoubleFunction<Shot> letters) {
        return PAN.under(letters.apply(1.4), 16).under(letters.apply(0), 235);
    }

    static Stream<Named<Shot>> captions() {
        return Stream.of(
                Named.of(
                        "dark with a light rim",
                        PAN.under(when(words(10, 160, 215, 1.4), BlockLetters::cue), 235)
                                .under(when(words(10, 160, 215, 0), BlockLetters::cue), 16)),
                Named.of(
                        "dark and plain, in mid-picture",
                        PAN.under(when(words(10, 160, 120, 0), BlockLetters::cue), 16)),
                Named.of("at the left", rimmed(grown -> when(words(6, 55, 215, grown), BlockLetters::cue))),
                Named.of(
                        "in a column",
                        rimmed(grown ->
                                when((x, y, frame) -> words(10, 120, 290, grown).at(y, x, frame), BlockLetters::cue))),
                Named.of(
                        "on an opaque box",
                        PAN.under(
                                        (x, y, frame) ->
                                                Math.abs(x - 160) < 78 && Math.abs(y - 215) < 13 ? cue(frame) : 0,
                                        16)
                                .under(when(words(10, 160, 215, 0), BlockLetters::cue), 235)),
                Named.of(
                        "changing colour",
                        outlined(PAN, 10, 215, frame -> 1)
                                .under(
                                        (x, y, frame) -> x < 90 + 7 * frame
                                                ? words(10, 160, 215, 0).at(x, y, frame)
                                                : 0,
                                        130)),
                Named.of("a word at a time, popping", rimmed(grown -> (x, y, frame) -> {
                    double size = Math.min(2, 1.5 + 0.25 * ((frame + 1) % 4));
                    return size
                            * words(3 + (frame + 1) / 4 % 3, 0, 0, grown, (frame + 1) / 4)
                                    .at((x - 160) / size, (y - 130) / size, frame);
                })));
    }

    @ParameterizedTest
    @MethodSource("captions")
    void captionGoes(Shot lettered) {
        assertThat(gain("subtitles", PAN, lettered)).isGreaterThan(17);
    }

    static Stream<Named<Shot>> burnIns() {
        return Stream.of(
                Named.of("a stamp", rimmed(grown -> words(6, 265, 22, grown))),
                Named.of(
                        "a counter",
                        rimmed(grown -> (x, y, frame) ->
                                words(10, 160, 22, grown, x < 216 ? 0 : frame).at(x, y, frame))),
                Named.of("a crawl", rimmed(grown -> words(40, 160, 215, grown).panned(4, 0))),
                Named.of("a roll", rimmed(grown -> words(10, 160, 170, grown).panned(0, 2))));
    }

    @ParameterizedTest
    @MethodSource("burnIns")
    void otherTextGoesOnlyAsABurnIn(Shot lettered) {
        assertThat(gain("burn-ins", PAN, lettered)).isGreaterThan(17);
        assertThat(gain("subtitles", PAN, lettered)).isZero();
    }

    @Test
    void signThatWeavesAndFlickersWithTheFilmStays() {
        Shot sign = Footage.landscape(1)
                .under((x, y, frame) -> 30 - Math.abs(y - 120), 200)
                .under(words(14, 160, 120, 0.5), 40);
        Shot filmed = (x, y, frame) -> (1 + 0.06 * Math.sin(2 * frame))
                * sign.at(x + 0.3 * Math.sin(frame), y + 0.3 * Math.cos(3 * frame), frame);

        assertThat(InMemoryRun.repair(PresetFile.load("burn-ins"), film(filmed)))
                .allMatch(result -> result.defects().isEmpty());
    }

    @Test
    void longCueInAStillShotGoesThroughout() {
        Shot still = Footage.landscape(1).under((x, y, frame) -> 30 - Math.abs(y - 110), 30);
        Shot lettered = still.under(when(words(10, 190, 110, 0), frame -> frame >= 4 ? 1 : 0), 235);
        List<Picture> frames = Footage.film(lettered, 80, 1, PixelLayout.grey(8), Footage.WIDTH, Footage.HEIGHT);

        assertThat(InMemoryRun.repair(PresetFile.load("subtitles"), frames).subList(4, 80))
                .noneMatch(result -> result.defects().isEmpty());
    }

    @Test
    void signStaysWhileSomeonePassesItsEnd() {
        Shot sign = Footage.landscape(1)
                .under((x, y, frame) -> 30 - Math.abs(y - 110), 30)
                .under(words(10, 190, 110, 0), 235);
        Shot passed = sign.under((x, y, frame) -> 16 - Math.abs(x - 80 - 3 * frame), 215);

        assertThat(InMemoryRun.repair(PresetFile.load("burn-ins"), film(passed)))
                .allMatch(result -> result.defects().isEmpty());
    }

    @Test
    void lineThatIsCentredAnewAtTheEdgeOfTheSearchGoes() {
        Shot lettered = rimmed(grown -> (x, y, frame) -> frame < 16
                ? words(8, 160, 215, grown).at(x, y, frame)
                : words(10, 160, 215, grown).at(x, y, frame));

        assertThat(gain("subtitles", PAN, lettered)).isGreaterThan(17);
    }

    @Test
    void letterboxStaysFlatAndStraight() {
        Shot framed = PAN.under((x, y, frame) -> y - 213, 16);
        List<Picture> clean = film(framed);

        Picture result = InMemoryRun.restore(PresetFile.load("subtitles"), film(outlined(framed, 14, 214, frame -> 1)))
                .get(10);

        Mask wrong = Mask.where(
                new Box(0, 200, 320, 30),
                (x, y) -> Math.abs(result.plane(0).get(x, y)
                                - clean.get(10).plane(0).get(x, y))
                        > (y > 213 ? 5 : 35));
        assertThat(wrong.area()).isZero();
    }

    @Test
    void cuesAreWrittenWithTheirTimesAndPlaces() throws IOException {
        Shot lettered = rimmed(grown -> when(
                (x, y, frame) -> words(10, 160, 215, grown, frame < 10 ? 0 : 1).at(x, y, frame), BlockLetters::cue));
        Path input = Clips.write(folder.resolve("in.mkv"), "gray", film(lettered));

        Restoration.detecting(input, folder.resolve("cues.srt")).run();
        Restoration.detecting(input, folder.resolve("list"))
                .option("--cues", folder.resolve("cues.vtt").toString())
                .run();

        String place = "\n\\[text at [89]\\d,20\\d,1[34]\\d,2\\d]\n\n";
        assertThat(folder.resolve("cues.srt"))
                .content()
                .matches("1\n00:00:00,120 --> 00:00:00,400" + place + "2\n00:00:00,400 --> 00:00:00,720" + place);
        assertThat(folder.resolve("cues.vtt"))
                .content()
                .startsWith("WEBVTT\n\n1\n00:00:00.120 --> 00:00:00.400 line:8");
        assertThatThrownBy(
                        Restoration.detecting(input, folder.resolve("none.srt")).preset("film")::run)
                .hasMessageContaining("--preset subtitles");
    }
}
