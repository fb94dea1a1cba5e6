package dev.reelmend.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;

/**
 * Runs the usual commands on a few frames, so that the launcher can record their classes for class data sharing (CDS).
 */
final class CdsTrainingRun {
    private CdsTrainingRun() {}

    /** Takes a clip and a folder to write in. */
    public static void main(String[] args) {
        String video = Path.of(args[1], "a.y4m").toString();
        String picture = Path.of(args[1], "0.png").toString();
        run("--version");
        run("restore", args[0], "--frames", "0-15", "-o", video);
        run("restore", video, "--frames", "0-1", "-o", Path.of(args[1], "b.mkv").toString(), "--detect", "none");
        run("restore", video, "--frames", "0", "-o", Path.of(args[1], "%d.png").toString(), "--detect", "none");
        run(
                "inpaint",
                picture,
                "--set",
                "mask.dark=0",
                "-o",
                Path.of(args[1], "c.png").toString());
    }

    private static void run(String... command) {
        StringWriter output = new StringWriter();
        if (Main.run(new PrintWriter(output), new PrintWriter(output), command) != 0) {
            throw new IllegalStateException(output.toString());
        }
    }
}
