package dev.reelmend.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** Times whole runs of the launcher, and how they scale. Run it through {@code src/bench/speed}. */
final class SpeedBenchmark {
    private static final String LAUNCHER = "./reelmend";
    private static final int FRAMES = 480;
    private static final int DUST = 24;
    private static final int RUNS = 2;

    private final Path work;
    private final Path reel;
    private final Timing baseline;

    private SpeedBenchmark(Path work) throws IOException, InterruptedException {
        this.work = work;
        reel = new TestReel(1920, 1080, 8, FRAMES, DUST).writeTo(work.resolve("reel.y4m"));
        baseline = restore(reel, 2);
    }

    /** Takes an empty folder with 15 GB free. */
    public static void main(String[] args) throws IOException, InterruptedException {
        SpeedBenchmark benchmark = new SpeedBenchmark(Path.of(args[0]));
        benchmark.throughput();
        benchmark.scaling();
        benchmark.files("FFV1", ".mkv");
        benchmark.files("H.264", ".mp4");
        benchmark.starting();
        benchmark.scans();
    }

    private void throughput() throws IOException, InterruptedException {
        print(
                "1080p, 480 frames: %.1f fps, %.0f ms of processor a frame",
                FRAMES / baseline.wall(), 1000 * baseline.processor() / FRAMES);
        if (has("ffmpeg")) {
            Timing median = Timing.best(
                    RUNS,
                    "ffmpeg",
                    "-v",
                    "error",
                    "-nostdin",
                    "-i",
                    reel,
                    "-vf",
                    "tmedian=radius=1",
                    "-f",
                    "yuv4mpegpipe",
                    "-");
            print("tmedian: %.1f fps; time against it: %.2f", FRAMES / median.wall(), baseline.wall() / median.wall());
        }
        print("two threads against one: %.2f times as fast", restore(reel, 1).wall() / baseline.wall());
        if (has("taskset")) {
            Timing alone = Timing.best(RUNS, "taskset", "-c", 0, LAUNCHER, "restore", reel, "-o", "-", "-q");
            print("two cores against one: %.2f times as fast", alone.wall() / baseline.wall());
        }
    }

    private void scaling() throws IOException, InterruptedException {
        Timing large = restore(new TestReel(3840, 2160, 8, FRAMES, DUST));
        print(
                "4K: %.1f fps, %.0f ms of processor a frame; time a pixel against 1080p: %.2f",
                FRAMES / large.wall(), 1000 * large.processor() / FRAMES, large.wall() / 4 / baseline.wall());
        print(
                "10-bit against 8-bit: %.2f",
                restore(new TestReel(1920, 1080, 10, FRAMES, DUST)).wall() / baseline.wall());
        Timing longer = restore(new TestReel(1920, 1080, 8, 5 * FRAMES, DUST));
        Timing shorter = restore(new TestReel(1920, 1080, 8, FRAMES / 2, DUST));
        print(
                "2400 frames: %.1f fps; time against 240: %.2f",
                5 * FRAMES / longer.wall(), longer.wall() / shorter.wall());
        for (int times : new int[] {3, 10}) {
            print(
                    "%d times the dust: %.2f",
                    times,
                    restore(new TestReel(1920, 1080, 8, FRAMES, times * DUST)).wall() / baseline.wall());
        }
    }

    /**
     * Compares a run between encoded files with the sum of its parts. Each part also pays for start-up and for moving
     * Y4M, so a plain copy measures that overhead, and it is counted only once.
     */
    private void files(String codec, String extension) throws IOException, InterruptedException {
        Path coded = work.resolve("coded" + extension);
        double copying = Timing.of(LAUNCHER, "restore", reel, "-o", "-", "--detect", "none")
                .processor();
        double encoding = Timing.of(LAUNCHER, "restore", reel, "-o", coded, "--detect", "none")
                .processor();
        double decoding = Timing.of(LAUNCHER, "restore", coded, "-o", "-", "--detect", "none")
                .processor();
        Timing whole = Timing.of(LAUNCHER, "restore", coded, "-o", work.resolve("restored" + extension));
        print(
                "%s in and out: %.1f fps, %.2f cores busy; processor time against the parts: %.2f",
                codec,
                FRAMES / whole.wall(),
                whole.processor() / whole.wall(),
                whole.processor() / (decoding + baseline.processor() + encoding - 2 * copying));
    }

    /** Times 4K DPX scans. docs/cluster.md estimates the cost of a feature film from this. */
    private void scans() throws IOException, InterruptedException {
        int frames = FRAMES / 4;
        Files.delete(reel);
        Path video = new TestReel(4096, 2160, 10, frames, DUST).writeTo(reel);
        Timing.of(LAUNCHER, "restore", video, "-o", work.resolve("scans/%07d.dpx"), "--detect", "none");
        Files.delete(video);
        Timing timing = Timing.of(LAUNCHER, "restore", work.resolve("scans"), "-o", work.resolve("restored"));
        print(
                "4096x2160 DPX of %.1f MB in and out: %.1f fps, %.0f ms of processor a frame",
                Files.size(work.resolve("scans/0000000.dpx")) / 1e6,
                frames / timing.wall(),
                1000 * timing.processor() / frames);
    }

    private void starting() throws IOException, InterruptedException {
        Path folder = work.resolve("small");
        Timing.of(LAUNCHER, "damage", "test-clips/clean/coffee.mp4", "-o", folder.resolve("a.mkv"), "--masks", folder);
        Timing.of(
                LAUNCHER,
                "restore",
                folder.resolve("a.mkv"),
                "-o",
                folder.resolve("picture%d.png"),
                "--detect",
                "none",
                "--frames",
                0);
        print("--version: %.2f s", Timing.best(5, LAUNCHER, "--version").wall());
        print(
                "one picture of 512x320: %.2f s",
                Timing.best(
                                5,
                                LAUNCHER,
                                "inpaint",
                                folder.resolve("picture0.png"),
                                "--mask",
                                folder.resolve("0000000.png"),
                                "-o",
                                folder.resolve("mended.png"),
                                "-y")
                        .wall());
    }

    private Timing restore(TestReel other) throws IOException, InterruptedException {
        Path file = other.writeTo(work.resolve("other.y4m"));
        Timing timing = restore(file, 2);
        Files.delete(file);
        return timing;
    }

    private static Timing restore(Path input, int threads) throws IOException, InterruptedException {
        return Timing.best(RUNS, LAUNCHER, "restore", input, "-o", "-", "-q", "--threads", threads);
    }

    private static boolean has(String command) throws IOException, InterruptedException {
        return new ProcessBuilder("sh", "-c", "command -v " + command).start().waitFor() == 0;
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
    private static void print(String format, Object... figures) {
        System.out.println(String.format(Locale.ROOT, format, figures));
    }
}
