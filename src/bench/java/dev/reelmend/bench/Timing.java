package dev.reelmend.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** The seconds that a command took, on the clock and on all processors. */
record Timing(double wall, double processor) {
    private static final Pattern TIME = Pattern.compile("(\\d+)m([\\d.]+)s");

    /** The shell's {@code times} tells the processor time, which Java cannot once a process has ended. */
    static Timing of(Object... command) throws IOException, InterruptedException {
        List<String> words = new ArrayList<>(List.of("sh", "-c", "\"$@\" >/dev/null && times", "sh"));
        Arrays.stream(command).map(Object::toString).forEach(words::add);
        long start = System.nanoTime();
        Process process = new ProcessBuilder(words).redirectErrorStream(true).start();
        String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.waitFor() != 0) {
            throw new IOException(Arrays.toString(command) + " failed: " + said);
        }
        return new Timing(
                (System.nanoTime() - start) / 1e9,
                TIME.matcher(said)
                        .results()
                        .mapToDouble(time -> 60 * Double.parseDouble(time.group(1)) + Double.parseDouble(time.group(2)))
                        .sum());
    }

    /** The quickest of some runs, since whatever else the machine does only adds time. */
    static Timing best(int runs, Object... command) throws IOException, InterruptedException {
        Timing best = of(command);
        for (int i = 1; i < runs; i++) {
            Timing next = of(command);
            best = next.wall < best.wall ? next : best;
        }
        return best;
    }
}
