package dev.reelmend.cli;

import dev.reelmend.base.CommandLineListener;
import dev.reelmend.media.file.PictureFiles;
import dev.reelmend.pipeline.Progress;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.LongSupplier;

/** Shows warnings and progress on standard error: a bar on a terminal, and a plain line now and then in a log. */
final class Console implements Progress, CommandLineListener, AutoCloseable {
    private static final double BAR_SECONDS = 0.1;
    private static final double LINE_SECONDS = 5;
    private static final int WIDEST_BAR = 40;

    private final PrintWriter err;
    private final boolean quiet;
    private final int columns;
    private final LongSupplier nanos;
    private final long start;
    private final List<String> warnings = new ArrayList<>();
    /** The first frame count that was reported. It is above 1 in a resumed run. */
    private int firstFrame;

    private double firstFrameAt;
    private double shownAt;
    private int barLength;
    private boolean stopped;

    /** Only the launcher can tell whether standard error is a terminal; it passes the width. */
    Console(PrintWriter err, boolean quiet) {
        this(err, quiet, Integer.getInteger("reelmend.columns", 0), System::nanoTime);
    }

    /** {@code columns} is the terminal's width, or 0 for a log. */
    Console(PrintWriter err, boolean quiet, int columns, LongSupplier nanos) {
        this.err = err;
        this.quiet = quiet;
        this.columns = columns;
        this.nanos = nanos;
        start = nanos.getAsLong();
    }

    /** A message as one line, in which no file name can hide a control character. */
    static String line(String message) {
        return "reelmend: " + printable(message);
    }

    private static String printable(String text) {
        return PictureFiles.withWildcards(text).replaceAll("\\p{Cc}", "?");
    }

    double seconds() {
        return (nanos.getAsLong() - start) / 1e9;
    }

    List<String> warnings() {
        return List.copyOf(warnings);
    }

    @Override
    public synchronized void warning(String message) {
        warnings.add(message);
        clearBar();
        err.println(line("warning: " + message));
    }

    @Override
    public synchronized void notice(String message) {
        say(line(message));
    }

    @Override
    public synchronized void advanced(int frames, OptionalInt total) {
        double now = seconds();
        boolean first = firstFrame == 0;
        if (first) {
            firstFrame = frames;
            firstFrameAt = now;
        }
        if (quiet || stopped || (!first && now - shownAt < (columns > 0 ? BAR_SECONDS : LINE_SECONDS))) {
            return;
        }
        shownAt = now;
        // Start-up and the first look-ahead would distort the rate, so they are left out after the first second.
        double fps = now - firstFrameAt >= 1
                ? (frames - firstFrame) / (now - firstFrameAt)
                : (frames - firstFrame + 1) / Math.max(now, 1e-3);
        int expected = Math.max(frames, total.orElse(0));
        String pace = first ? "" : String.format(Locale.ROOT, ", %.1f fps", fps);
        String status = total.isEmpty()
                ? "frame " + frames + pace
                : "frame " + frames + " of " + expected + pace
                        + (first ? "" : ", " + clock((expected - frames) / fps) + " left");
        if (columns == 0) {
            err.println(status);
        } else {
            drawBar(total.isEmpty() ? status : bar(frames / (double) expected, status));
        }
    }

    private String bar(double fraction, String status) {
        int width = Math.max(0, Math.min(WIDEST_BAR, columns - 56));
        int filled = (int) (fraction * width);
        return String.format(
                Locale.ROOT,
                "[%s%s] %3d%% %s",
                "#".repeat(filled),
                "-".repeat(width - filled),
                (int) (100 * fraction),
                status);
    }

    private void drawBar(String text) {
        String fitting = text.substring(0, Math.min(text.length(), columns - 1));
        err.print("\r" + fitting + " ".repeat(Math.max(0, barLength - fitting.length())));
        err.flush();
        barLength = fitting.length();
    }

    private void clearBar() {
        if (barLength > 0) {
            err.print("\r" + " ".repeat(barLength) + "\r");
            err.flush();
            barLength = 0;
        }
    }

    /** Leaves the prompt on a line of its own when a signal ends the process, and says how to go on. */
    synchronized void stop(String advice) {
        stopped = true;
        clearBar();
        err.println(line("stopped" + advice));
    }

    /** Prints a line of the closing summary, unless told to be quiet. */
    void say(String text) {
        clearBar();
        if (!quiet) {
            err.println(printable(text));
        }
    }

    static String clock(double seconds) {
        long whole = Math.round(seconds);
        return whole < 3600
                ? String.format(Locale.ROOT, "%d:%02d", whole / 60, whole % 60)
                : String.format(Locale.ROOT, "%d:%02d:%02d", whole / 3600, whole / 60 % 60, whole % 60);
    }

    @Override
    public void close() {
        clearBar();
    }
}
