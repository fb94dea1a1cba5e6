package dev.reelmend.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Times whole runs of the launcher, and how they scale. Run it through {@code src/bench/speed}. */
final class SpeedBenchmark {
    private static final String LAUNCHER = "./reelmend";
    private static final int FRAMES = 480;
    private static final int DUST = 24;
    private static final int RUNS = 2;

    /** The flags that docs/library.md and docs/cluster.md give. */
    private static final List<String> DOCUMENTED =
            List.of("--add-modules=jdk.incubator.vector", "-XX:+UseSerialGC", "@src/dist/lib/compiler.options");

    /** What Reelmend writes 1080p FFV1 with. */
    private static final String FFV1 = "-c:v ffv1 -level 3 -slicecrc 1 -g 1 -slices 16";

    private final Path work;
    private final Path reel;

    private SpeedBenchmark(Path work) throws IOException {
        this.work = work;
        reel = new TestReel(1920, 1080, 8, FRAMES, DUST).writeTo(work.resolve("reel.y4m"));
    }

    /** Takes an empty folder with 15 GB free, and the names of the parts to run. */
    public static void main(String[] args) throws IOException, InterruptedException {
        SpeedBenchmark benchmark = new SpeedBenchmark(Path.of(args[0]));
        for (String part : Arrays.asList(args).subList(1, args.length)) {
            switch (part) {
                case "scaling" -> benchmark.scaling();
                case "serial" -> benchmark.serial();
                case "files" -> benchmark.files();
                case "scans" -> benchmark.scans();
                case "library" -> benchmark.library();
                case "spark" -> benchmark.spark();
                case "start" -> benchmark.start();
                default -> throw new IllegalArgumentException("there is no part " + part);
            }
        }
    }

    private void scaling() throws IOException, InterruptedException {
        Timing baseline = Timing.best(RUNS, LAUNCHER, "restore", reel, "-o", "-", "-q");
        Timing median = Timing.of(words("ffmpeg -v error -nostdin -i", reel, "-vf tmedian=radius=1 -f yuv4mpegpipe -"));
        print(
                "1080p, 480 frames: %.1f fps; time against tmedian: %.2f",
                FRAMES / baseline.wall(), baseline.wall() / median.wall());
        print(
                "ten times the dust: %.2f times the time",
                restore(new TestReel(1920, 1080, 8, FRAMES, 10 * DUST)).wall() / baseline.wall());
        Timing large = restore(new TestReel(3840, 2160, 8, FRAMES, DUST));
        print(
                "4K: %.1f fps; time a pixel against 1080p: %.2f",
                FRAMES / large.wall(), large.wall() / 4 / baseline.wall());
        Timing longer = restore(new TestReel(1920, 1080, 8, 5 * FRAMES, DUST));
        Timing shorter = restore(new TestReel(1920, 1080, 8, FRAMES / 2, DUST));
        print(
                "2400 frames: %.1f fps; time against 240: %.2f",
                5 * FRAMES / longer.wall(), longer.wall() / shorter.wall());
    }

    private void serial() throws IOException, InterruptedException {
        for (boolean piped : new boolean[] {false, true}) {
            SerialTime time = SerialTime.of(List.of(LAUNCHER, "restore", reel.toString(), "-o", "-", "-q"), piped);
            double percent = 100 / time.all();
            print(
                    "serial share, %s: %.1f%% (reading %.1f, scheduling and ordering %.1f, writing %.1f); garbage collection %.1f%%",
                    piped ? "into a pipe" : "into /dev/null",
                    percent * (time.reading() + time.scheduling() + time.writing()),
                    percent * time.reading(),
                    percent * time.scheduling(),
                    percent * time.writing(),
                    percent * time.collecting());
        }
    }

    private void files() throws IOException, InterruptedException {
        Path coded = work.resolve("coded.mkv");
        Path output = work.resolve("restored.mkv");
        Timing.of(words("ffmpeg -v error -nostdin -y -i", reel, FFV1, coded));
        double plain = Timing.of(words("ffmpeg -v error -nostdin -y -i", coded, FFV1, output))
                .wall();
        for (String options : List.of("--preset film", "--detect none")) {
            double own = Timing.of(words(LAUNCHER + " restore", coded, "-y -o", output, options))
                    .wall();
            print(
                    "FFV1 in and out, %s: %.1f fps; time against FFmpeg's transcode: %.2f",
                    options, FRAMES / own, own / plain);
        }
    }

    /** Times 4K DPX scans. docs/cluster.md estimates the cost of a feature film from this. */
    private void scans() throws IOException, InterruptedException {
        int frames = FRAMES / 4;
        Path video = new TestReel(4096, 2160, 10, frames, DUST).writeTo(work.resolve("other.y4m"));
        Timing.of(LAUNCHER, "restore", video, "-o", work.resolve("scans/%07d.dpx"), "--detect", "none");
        Files.delete(video);
        Timing timing = Timing.of(LAUNCHER, "restore", work.resolve("scans"), "-o", work.resolve("restored"));
        print(
                "4096x2160 DPX of %.1f MB in and out: %.1f fps, %.0f ms of processor a frame",
                Files.size(work.resolve("scans/0000000.dpx")) / 1e6,
                frames / timing.wall(),
                1000 * timing.processor() / frames);
    }

    private void library() throws IOException, InterruptedException {
        Timing launcher = Timing.best(RUNS, LAUNCHER, "restore", reel, "-o", "-", "-q");
        Timing program = Timing.best(
                RUNS, java("-cp", System.getProperty("java.class.path"), LibraryRun.class.getName(), reel, "-"));
        print("a program with the library: %.2f times the launcher's time", program.wall() / launcher.wall());
    }

    /** One task with every core, in Spark's own process. The time includes starting Spark. */
    private void spark() throws IOException, InterruptedException {
        Path input = new TestReel(1920, 1080, 8, 2 * FRAMES, DUST).writeTo(work.resolve("other.y4m"));
        Path output = work.resolve("restored.y4m");
        Timing launcher = Timing.of(LAUNCHER, "restore", input, "-o", output, "-q");
        Files.delete(output);
        Timing.of(LAUNCHER, "plan", input, "-o", output, "--chunks", 1);
        int cores = Runtime.getRuntime().availableProcessors();
        Timing spark = Timing.of(java(
                "-Xmx2g",
                "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
                "--add-opens=java.base/java.nio=ALL-UNNAMED",
                "--add-opens=java.base/java.lang.invoke=ALL-UNNAMED",
                "-cp",
                "target/spark/jars/*",
                "org.apache.spark.deploy.SparkSubmit",
                "--master",
                "local[" + cores + "]",
                "--conf",
                "spark.task.cpus=" + cores,
                "--conf",
                "spark.ui.enabled=false",
                "target/spark/reelmend-spark.jar",
                output + ".plan"));
        print("Spark, 960 frames: %.2f times the launcher's time", spark.wall() / launcher.wall());
        Files.delete(input);
        Files.delete(output);
    }

    private void start() throws IOException, InterruptedException {
        Path folder = work.resolve("small");
        Timing.of(LAUNCHER, "damage", "test-clips/clean/coffee.mp4", "-o", folder.resolve("a.mkv"), "--masks", folder);
        Timing.of(words(
                LAUNCHER + " restore",
                folder.resolve("a.mkv"),
                "--detect none --frames 0 -o",
                folder.resolve("picture%d.png")));
        print("--version: %.2f s", Timing.best(5, LAUNCHER, "--version").wall());
        print(
                "one picture of 512x320: %.2f s",
                Timing.best(
                                5,
                                words(
                                        LAUNCHER + " inpaint",
                                        folder.resolve("picture0.png"),
                                        "--mask",
                                        folder.resolve("0000000.png"),
                                        "-y -o",
                                        folder.resolve("mended.png")))
                        .wall());
    }

    private Timing restore(TestReel other) throws IOException, InterruptedException {
        Path file = other.writeTo(work.resolve("other.y4m"));
        Timing timing = Timing.of(LAUNCHER, "restore", file, "-o", "-", "-q");
        Files.delete(file);
        return timing;
    }

    /** A command from pieces. Text is split at its spaces, and paths are not. */
    private static Object[] words(Object... pieces) {
        return Arrays.stream(pieces)
                .flatMap(piece -> piece instanceof String text ? Arrays.stream(text.split(" ", -1)) : Stream.of(piece))
                .toArray();
    }

    private static Object[] java(Object... arguments) {
        List<Object> command = new ArrayList<>(List.of(Path.of(System.getProperty("java.home"), "bin", "java")));
        command.addAll(DOCUMENTED);
        command.addAll(List.of(arguments));
        return command.toArray();
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
    private static void print(String format, Object... figures) {
        System.out.println(String.format(Locale.ROOT, format, figures));
    }
}
