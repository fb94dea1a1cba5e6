package dev.reelmend.review;

import dev.reelmend.base.UsageException;
import dev.reelmend.defect.Defect;
import dev.reelmend.media.file.MediaPath;
import dev.reelmend.media.file.TextOutput;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Orientation;
import dev.reelmend.picture.Picture;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.PriorityQueue;
import java.util.Queue;

/** Writes when and where text was found, as SubRip or WebVTT. Each cue's text is its place in the picture as it is shown. */
public final class CueWriter implements AutoCloseable {
    private final TextOutput out;
    private final boolean webVtt;
    private final Orientation orientation;
    private final Box frame;
    private final CueTracker tracker = new CueTracker();

    /** Both formats list cues by their start, so those that have ended wait for any that began earlier. */
    private final Queue<CueTracker.Cue> ended = new PriorityQueue<>(Comparator.comparingDouble(CueTracker.Cue::start)
            .thenComparingInt(cue -> cue.box().y()));

    private int written;

    public static boolean isNamedBy(Path file) {
        return file.toString().matches("(?is).*\\.(srt|vtt)");
    }

    public CueWriter(Path file, Box frame, Orientation orientation) throws IOException {
        if (!isNamedBy(file)) {
            throw new UsageException("cannot tell the format of " + file + "; end its name in .srt or .vtt");
        }
        this.frame = frame;
        this.orientation = orientation;
        webVtt = file.toString().toLowerCase(Locale.ROOT).endsWith(".vtt");
        out = new TextOutput(new MediaPath(file));
        out.write(webVtt ? "WEBVTT\n\n" : "");
    }

    /** Takes the frames in order, with the times in seconds at which each begins and ends. */
    public void add(double start, double end, Picture picture, List<Defect> defects) throws IOException {
        Mask text = defects.stream()
                .filter(defect -> defect.kind() == Defect.Kind.SUBTITLE)
                .map(Defect::shape)
                .reduce(Mask.NONE, Mask::with);
        ended.addAll(tracker.advance(start, end, picture, text));
        writeBefore(tracker.stillOpen().stream()
                .mapToDouble(CueTracker.Cue::start)
                .min()
                .orElse(end));
    }

    private void writeBefore(double time) throws IOException {
        while (!ended.isEmpty() && ended.peek().start() < time) {
            CueTracker.Cue cue = ended.remove();
            Box box = orientation.shown(cue.box(), frame);
            out.write(String.format(
                    Locale.ROOT,
                    "%d\n%s --> %s%s\n[text at %d,%d,%d,%d]\n\n",
                    ++written,
                    clock(cue.start()),
                    clock(cue.end()),
                    webVtt ? settings(box) : "",
                    box.x(),
                    box.y(),
                    box.width(),
                    box.height()));
        }
    }

    private String settings(Box box) {
        Box shown = orientation.turned(frame);
        return String.format(
                Locale.ROOT,
                " line:%d%% position:%d%% align:center",
                100 * box.y() / shown.height(),
                50 * (box.x() + box.right()) / shown.width());
    }

    private String clock(double seconds) {
        long millis = Math.max(0, Math.round(1000 * seconds));
        return String.format(
                Locale.ROOT,
                "%02d:%02d:%02d%s%03d",
                millis / 3_600_000,
                millis / 60_000 % 60,
                millis / 1000 % 60,
                webVtt ? "." : ",",
                millis % 1000);
    }

    public void finish() throws IOException {
        ended.addAll(tracker.stillOpen());
        writeBefore(Double.POSITIVE_INFINITY);
        out.finish();
    }

    @Override
    public void close() {
        out.close();
    }
}
