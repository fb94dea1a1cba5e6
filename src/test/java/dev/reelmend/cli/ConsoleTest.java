package dev.reelmend.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;

class ConsoleTest {
    /** What is shown for a run of 1000 frames at 10 a second, broken off after 120. */
    private static String shown(int columns, OptionalInt total) {
        StringWriter text = new StringWriter();
        long[] nanos = {0};
        try (Console console = new Console(new PrintWriter(text, true), false, columns, () -> nanos[0])) {
            for (int frame = 1; frame <= 120; frame++) {
                nanos[0] += 100_000_000;
                console.advanced(frame, total);
            }
        }
        return text.toString();
    }

    @Test
    void logGetsAPlainLineNowAndThen() {
        assertThat(shown(0, OptionalInt.of(1000)))
                .hasLineCount(3)
                .contains("frame 51 of 1000, 10.0 fps, 1:35 left")
                .doesNotContain("#");
    }

    @Test
    void pipeOfUnknownLengthHasNoTimeLeft() {
        assertThat(shown(0, OptionalInt.empty())).contains("frame 51, 10.0 fps").doesNotContain("left");
    }

    @Test
    void terminalGetsOneBarThatFitsAndIsWipedAtTheEnd() {
        String text = shown(80, OptionalInt.of(1000));
        assertThat(text)
                .containsPattern("\\[##-+] +1\\d% frame 1\\d\\d of 1000, 10.0 fps, 1:\\d\\d left")
                .doesNotContain("\n")
                .endsWith(" \r");
        assertThat(text.split("\r", -1)).allMatch(line -> line.length() < 80);
    }
}
