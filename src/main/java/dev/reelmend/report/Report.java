package dev.reelmend.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.reelmend.base.Json;
import dev.reelmend.correct.Adjustment;
import dev.reelmend.media.UprightFrames;
import dev.reelmend.media.VideoFormat;
import dev.reelmend.media.file.MediaPath;
import dev.reelmend.media.file.TextOutput;
import dev.reelmend.picture.Orientation;
import dev.reelmend.picture.Picture;
import dev.reelmend.repair.Repair;
import dev.reelmend.review.ClipIdentity;
import dev.reelmend.review.DefectListHeader;
import dev.reelmend.review.DefectTrack;
import dev.reelmend.review.DefectTracker;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Builds the HTML report of a run. The page's size and the memory used are bounded, whatever the reel's length. */
public final class Report implements AutoCloseable {
    /** For how many further frames the report may still read a picture that it was given. */
    public static final int FRAMES_HELD = 2;

    /** The gallery's size in characters. With the sample frames and the timeline, the page stays under 25 MB. */
    private static final long GALLERY_CAPACITY = 13_000_000;

    /** A lasting defect gets a new close-up at this observation, by which time a subtitle has faded in. */
    private static final int RETAKE_AT = 6;

    /** The page is one file, so these are joined without their imports. Each comes after those that it uses. */
    private static final List<String> MODULES = List.of(
            "page/common.js", "report/data.js", "report/overview.js", "report/corrections.js", "report/gallery.js");

    private final TextOutput out;
    private final ClipIdentity clip;
    private final VideoFormat format;
    private final PreviewImages images;
    private final DefectTracker tracker;
    private final Timeline timeline = new Timeline();
    private final Gallery gallery = new Gallery(GALLERY_CAPACITY);
    private final SampleFrames samples;
    private final Map<DefectTrack, Closeup> closeups = new HashMap<>();
    private final Map<String, Long> totals = new LinkedHashMap<>();
    private final CorrectionPlots plots = new CorrectionPlots();
    private int first;

    /** Each frame is held until the next arrives, because its close-ups show the next frame too. */
    private @Nullable Waiting waiting;

    private record Waiting(int number, Picture earlier, Picture before, Repair.Result result) {}

    public Report(Path file, ClipIdentity clip, VideoFormat format, Orientation orientation, int expectedFrames)
            throws IOException {
        this.clip = clip;
        this.format = format;
        images = new PreviewImages(format.colourSpace(), orientation);
        tracker = new DefectTracker(clip.frame(), false);
        samples = new SampleFrames(images, expectedFrames);
        out = new TextOutput(new MediaPath(file));
    }

    /** Takes the frames in order. */
    public void add(int number, Picture before, Repair.Result result, Adjustment adjustment) throws IOException {
        plots.add(adjustment, result.cut());
        if (waiting == null) {
            first = number;
        } else {
            take(waiting, before);
        }
        waiting = new Waiting(number, waiting == null ? before : waiting.before, before, result);
    }

    private void take(Waiting frame, Picture later) throws IOException {
        List<DefectTrack> shown = tracker.advance(frame.number, frame.result.defects());
        timeline.add(frame.number, shown, frame.result.cut());
        samples.add(frame.number, frame.before, frame.result);
        for (DefectTrack track : shown) {
            if ((track.observations() == RETAKE_AT || !closeups.containsKey(track)) && gallery.wants(track)) {
                closeups.put(
                        track,
                        Closeup.of(track, List.of(frame.earlier, frame.before, frame.result.picture(), later), images));
            }
        }
        collectEndedBefore(frame.number + 1);
    }

    private void collectEndedBefore(int number) throws IOException {
        for (DefectTrack track : tracker.endedBefore(number)) {
            totals.merge(track.kind().key(), 1L, Long::sum);
            Closeup closeup = closeups.remove(track);
            if (closeup != null) {
                gallery.offer(track, closeup);
            }
        }
    }

    /** Writes the page. {@code run} holds the facts that only the job knows, in the form {@code data.js} reads. */
    public void finish(Map<String, Object> run) throws IOException {
        if (waiting != null) {
            take(waiting, waiting.before);
        }
        collectEndedBefore(Integer.MAX_VALUE);

        VideoFormat shown = new UprightFrames(format, images.orientation()).format();
        Map<String, Object> data = Json.object(
                "run",
                run,
                "input",
                clip.name(),
                "width",
                shown.width(),
                "height",
                shown.height(),
                "aspect",
                shown.aspect().isKnown() ? shown.aspect().value() : 1,
                "pixelFormat",
                format.pixelFormat(),
                "rate",
                format.rate().value(),
                "first",
                first,
                "frames",
                timeline.frames(),
                "totals",
                totals,
                "colours",
                Overlay.cssColours(),
                "timeline",
                timeline.json(),
                "plots",
                plots.json(),
                "samples",
                samples.json(),
                "header",
                new DefectListHeader(true, Map.of(), Optional.empty()).line(clip));
        out.write(resource("report/report.html")
                .replace("/* report.css */", resource("page/theme.css") + resource("report/report.css")));
        out.write(dataBlock("data", Json.write(data)));
        out.write(dataBlock("cards", "[" + String.join(",\n", gallery.cards()) + "]"));
        out.write("<script type=\"module\">\n");
        for (String module : MODULES) {
            out.write(resource(module).replaceAll("(?m)^import .*\\R", ""));
        }
        out.write("</script>\n");
        out.finish();
    }

    /** Embeds JSON. Escaping {@code <} keeps any text from ending the block. The page shows all of it as plain text. */
    private static String dataBlock(String id, String json) {
        return "<script type=\"application/json\" id=\"" + id + "\">" + json.replace("<", "\\u003c") + "</script>\n";
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = requireNonNull(Report.class.getResourceAsStream("/dev/reelmend/" + name))) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    @Override
    public void close() {
        out.close();
    }
}
