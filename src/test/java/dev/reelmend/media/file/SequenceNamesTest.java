package dev.reelmend.media.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SequenceNamesTest {
    @TempDir
    Path folder;

    private void create(String... names) throws IOException {
        for (String name : names) {
            Files.writeString(folder.resolve(name), "x");
        }
    }

    @Test
    void eachSuggestedNameIsOneSequence() throws IOException {
        create("picture-00001.png", "picture-00002.png", "picture-00001.2.png", "picture-00002.2.png");

        Throwable refusal = catchThrowable(() -> Sequence.of(folder));

        List<String> suggested = Pattern.compile("'([^']*)'")
                .matcher(refusal.getMessage())
                .results()
                .map(match -> match.group(1))
                .toList();
        assertThat(suggested)
                .hasSize(2)
                .doesNotHaveDuplicates()
                .allSatisfy(
                        name -> assertThat(Sequence.of(Path.of(name)).frames()).isEqualTo(2));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "img_0001_120013.png img_0002_120013.png img_0003_120015.png",
                "120058_1.png 120059_2.png 120100_3.png"
            })
    void counterBesideATimeNumbersTheFrames(String names) throws IOException {
        create(names.split(" "));

        Sequence sequence = Sequence.of(folder);

        assertThat(sequence.frames()).isEqualTo(3);
        assertThat(sequence.files().values().stream().map(PictureFiles::name)).containsExactly(names.split(" "));
        assertThat(Sequence.of(
                        Sequence.globFor(List.copyOf(sequence.files().values())).orElseThrow()))
                .isEqualTo(sequence);
    }

    @Test
    void reelsWithOneRunningCounterStayApart() throws IOException {
        create("r1_01.png", "r1_02.png", "r2_03.png", "r2_04.png");

        assertThatIOException().isThrownBy(() -> Sequence.of(folder)).withMessageContaining("r2_*.png");
    }

    @Test
    void standInsForWildcardsMatchAsWildcardsDo() throws IOException {
        create("a1.png", "a2.png", "b1.png", "b2.png", "b3.png");

        assertThat(Sequence.of(folder.resolve(PictureFiles.withStandIns("b*.png")))
                        .frames())
                .isEqualTo(3);
    }
}
