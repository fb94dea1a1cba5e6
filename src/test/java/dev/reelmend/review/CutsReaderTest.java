package dev.reelmend.review;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CutsReaderTest {
    @TempDir
    Path folder;

    private String cuts(String text) throws IOException {
        Path file = Files.writeString(folder.resolve("cuts.txt"), text.replace("/", "\r\n"));
        return CutsReader.ofFile(file, position -> position.frameAt(25))
                .frames()
                .toString();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            120,480                         | [120, 480]
            10,20/30,40                     | [10, 20, 30, 40]
            1,005                           | [1005]
            120/480/1,205/2,300             | [120, 480, 1205, 2300]
            "980"/"1,205"                   | [980, 1205]
            Cuts of reel A/frame/12/40      | [12, 40]
            first,last/0,119/120,479        | [0, 120]
            1;0;119/2;120;479/3;480;500     | [0, 120, 480]
            shot;frame/1;120/2;480/3;1200   | [120, 480, 1200]
            0:02.5 # door/00:00:04:03, 7s   | [62, 103, 175]
            """)
    void listsAreReadAsTheyAreMeant(String text, String frames) throws IOException {
        assertThat(cuts(text)).isEqualTo(frames);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1,120/2,480/3,900 | 2 columns or thousands separators
            120 7/480 9       | 2 columns
            12/4.800          | line 2: '4.800' is no frame number
            no cuts           | line 1
            """)
    void whatCouldMeanTwoThingsIsRefused(String text, String cause) {
        assertThatThrownBy(() -> cuts(text)).hasMessageContainingAll("cuts.txt", cause);
    }
}
