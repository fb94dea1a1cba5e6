package dev.reelmend.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A program written for a release still compiles and links. The API may grow, but never shrink. */
class PublicApiTest {
    /** What {@link ApiSignatures} printed for the release's jar. */
    private static final Path RELEASED = Path.of("src/test/resources/dev/reelmend/release-0.1.0/api.txt");

    private final List<String> released;
    private final Set<String> today;

    PublicApiTest() throws IOException, ClassNotFoundException {
        released = Files.readAllLines(RELEASED);
        today = ApiSignatures.of(typesIn(released));
    }

    @Test
    void everyReleasedSignatureRemainsAndNoInterfaceDemandsMore() {
        assertThat(typesIn(released))
                .containsExactlyInAnyOrder(
                        "Restoration",
                        "Plan",
                        "Summary",
                        "Progress",
                        "FrameRestorer",
                        "DamageFinder",
                        "DamageFinder$Sight",
                        "FillMethod",
                        "FillMethod$Hole");
        assertThat(breakingChanges(released, today)).isEmpty();
    }

    @Test
    void lostMethodIsNoticed() {
        today.remove("FillMethod$Hole: abstract int width()");

        assertThat(breakingChanges(released, today)).containsExactly("lost FillMethod$Hole: abstract int width()");
    }

    @Test
    void newMethodIsNoticedOnlyIfUsersWouldHaveToImplementIt() {
        today.add("Progress: void paused()");
        today.add("Progress: abstract void finished()");
        today.add("Progress$Stage: abstract int number()");

        assertThat(breakingChanges(released, today)).containsExactly("added Progress: abstract void finished()");
    }

    private static List<String> breakingChanges(Collection<String> before, Collection<String> after) {
        Set<String> oldTypes = typesIn(before);
        return Stream.concat(
                        before.stream().filter(line -> !after.contains(line)).map(line -> "lost " + line),
                        after.stream()
                                .filter(line -> line.contains(": abstract ") && oldTypes.contains(typeOf(line)))
                                .filter(line -> !before.contains(line))
                                .map(line -> "added " + line))
                .toList();
    }

    private static Set<String> typesIn(Collection<String> lines) {
        return lines.stream().map(PublicApiTest::typeOf).collect(Collectors.toSet());
    }

    private static String typeOf(String line) {
        return line.substring(0, line.indexOf(':'));
    }
}
