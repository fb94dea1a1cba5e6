package dev.reelmend.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The processor time of a run's serial parts, each of which has a thread of its own. It is read from Linux's {@code /proc}, from
 * the moment at which the first frame is read.
 *
 * @param scheduling that of the calling thread, which also puts the frames in order
 * @param collecting that of the garbage collector, which stops all threads
 */
record SerialTime(double reading, double scheduling, double writing, double collecting, double all) {
    /** Linux cuts a thread's name to fifteen letters. */
    private static final String DECODER = "reelmend-decode";

    private record Usage(String name, long nanos) {}

    /** Takes a launcher's command. Its standard output goes through a pipe to {@code cat}, or else straight to nowhere. */
    static SerialTime of(List<String> command, boolean piped) throws IOException, InterruptedException {
        ProcessBuilder run = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
        Process process = piped
                ? ProcessBuilder.startPipeline(
                                List.of(run, new ProcessBuilder("cat").redirectOutput(ProcessBuilder.Redirect.DISCARD)))
                        .get(0)
                : run.redirectOutput(ProcessBuilder.Redirect.DISCARD).start();
        Map<Path, Usage> latest = new HashMap<>();
        Map<Path, Usage> start = Map.of();
        for (boolean begun = false; process.isAlive(); Thread.sleep(50)) {
            start = begun ? start : Map.copyOf(latest);
            sample(process.pid(), latest);
            begun = latest.values().stream().anyMatch(thread -> thread.name.equals(DECODER));
        }
        if (process.exitValue() != 0) {
            throw new IOException(command + " failed");
        }
        Map<String, Double> seconds = new HashMap<>();
        latest.values().forEach(thread -> seconds.merge(thread.name, thread.nanos / 1e9, Double::sum));
        start.values().forEach(thread -> seconds.merge(thread.name, -thread.nanos / 1e9, Double::sum));
        return new SerialTime(
                seconds.getOrDefault(DECODER, Double.NaN),
                seconds.getOrDefault("java", Double.NaN),
                seconds.getOrDefault("reelmend-encode", Double.NaN),
                seconds.getOrDefault("VM Thread", Double.NaN),
                seconds.values().stream().mapToDouble(Double::doubleValue).sum());
    }

    private static void sample(long process, Map<Path, Usage> usage) {
        try (Stream<Path> threads = Files.list(Path.of("/proc/" + process + "/task"))) {
            for (Path thread : threads.toList()) {
                String times = Files.readString(thread.resolve("schedstat"));
                usage.put(
                        thread,
                        new Usage(
                                Files.readString(thread.resolve("comm")).strip(),
                                Long.parseLong(times.substring(0, times.indexOf(' ')))));
            }
        } catch (IOException | UncheckedIOException ended) {
            // A thread that has ended keeps its last figure.
        }
    }
}
