package dev.reelmend.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** The wall-clock time and the total CPU time of a command, in seconds. */
record Timing(double wall, double processor) {
    private static final Pattern TIME = Pattern.compile("(\\d+)m([\\d.]+)s");

    /** Times a command. The shell's {@code times} gives the CPU time, which Java cannot once a process has ended. */
    static Timing of(Object... command) throws IOException, InterruptedException {
        List<String> words = new ArrayList<>(List.of("sh", "-c", "\"$@\" >/dev/null && times", "sh"));
        Arrays.stream(command).map(Object::toString).forEach(words::add);
        long start = System.nanoTime();
        Process process = new ProcessBuilder(words).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.waitFor() != 0) {
            throw new IOException(Arrays.toString(command) + " failed: " + output);
        }
        return new Timing(
                (System.nanoTime() - start) / 1e9,
                TIME.matcher(output)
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
