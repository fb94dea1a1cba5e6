package dev.reelmend.segment;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SuspectCellsTest {
    /** Each character is a cell: # is likely, + possible, - doubtful, and a dot quiet. */
    private static String chosen(String... rows) {
        String cells = String.join("", rows);
        float[] screening = new float[cells.length()];
        for (int i = 0; i < screening.length; i++) {
            screening[i] = new float[] {2, -1, -3, -8}["#+-.".indexOf(cells.charAt(i))];
        }
        boolean[] suspect = SuspectCells.of(screening, rows[0].length());
        return IntStream.range(0, suspect.length)
                .mapToObj(i -> (i > 0 && i % rows[0].length() == 0 ? " " : "") + (suspect[i] ? "x" : "."))
                .collect(Collectors.joining());
    }

    @Test
    void possibleCellsCountOnlyIfJoinedToALikelyOne() {
        assertThat(chosen("+..+#", "+.+..")).isEqualTo("...xx ..x..");
    }

    @Test
    void doubtfulCellCountsOnlyIfEnclosed() {
        assertThat(chosen("###-", "#-#-")).isEqualTo("xxx. xxx.");
    }
}
