package dev.reelmend.cli;

import dev.reelmend.measure.Comparison;
import dev.reelmend.media.file.MediaPath;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code compare} subcommand, which measures a result against its reference. */
@Command(
        name = "compare",
        description = "Measure a picture or video against its reference: MSE, PSNR, SSIM and S-CIELAB.",
        sortOptions = false,
        customSynopsis = "reelmend compare REFERENCE RESULT [OPTIONS]",
        footerHeading = "%nExamples:%n",
        footer = {
            "  reelmend compare clean.mkv restored.mkv --mask truth",
            "  reelmend compare original.png filled.png --mask hole.png --json"
        })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class CompareCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Parameters(
            index = "0",
            paramLabel = "REFERENCE",
            description = "The true picture or video, or - for Y4M on standard input.")
    Path reference;

    @Parameters(
            index = "1",
            paramLabel = "RESULT",
            description = "What to measure: the same size and number of frames, in any pixel format.")
    Path result;

    @Option(
            names = "--mask",
            paramLabel = "PATH",
            description = "Also measure inside a mask: one picture for all frames, or one a frame.")
    @Nullable
    Path mask;

    @Option(
            names = "--samples-per-degree",
            paramLabel = "N",
            description = "Pixels in one degree of the viewer's sight, for S-CIELAB. Default: "
                    + Comparison.USUAL_SAMPLES_PER_DEGREE + ".")
    double samplesPerDegree = Comparison.USUAL_SAMPLES_PER_DEGREE;

    @Option(names = "--json", description = "Print JSON instead of a table.")
    boolean json;

    @Option(
            names = {"-q", "--quiet"},
            description = "Show no progress.")
    boolean quiet;

    @Override
    public Integer call() throws IOException {
        Comparison comparison = new Comparison(new MediaPath(reference), new MediaPath(result), mask, samplesPerDegree);
        try (Console console = new Console(spec.commandLine().getErr(), quiet)) {
            Lines lines = line -> print(line, console);
            comparison.run(
                    json ? new ScoreJson(lines, comparison, console::warnings) : new ScoreTable(lines, mask != null),
                    console);
        }
        return 0;
    }

    private void print(String line, Console console) throws IOException {
        // Both streams may share a terminal. Closing only erases the progress bar, which the next frame draws again.
        console.close();
        PrintWriter out = spec.commandLine().getOut();
        out.println(line);
        if (out.checkError()) {
            throw new IOException("cannot write to standard output");
        }
    }

    /** Standard output. A full disk or a closed pipe ends the run, where a {@link PrintWriter} would go on. */
    @FunctionalInterface
    interface Lines {
        void print(String line) throws IOException;
    }
}
