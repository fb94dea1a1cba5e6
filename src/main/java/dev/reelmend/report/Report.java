package dev.reelmend.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.reelmend.base.Json;
import dev.reelmend.defect.Defect;
import dev.reelmend.media.VideoFormat;
import dev.reelmend.media.file.MediaPath;
import dev.reelmend.media.file.TextOutput;
import dev.reelmend.picture.ColourSpace;
import dev.reelmend.picture.Picture;
import dev.reelmend.repair.Repair;
import dev.reelmend.review.ClipIdentity;
import dev.reelmend.review.DefectListHeader;
import dev.reelmend.review.DefectTrack;
import dev.reelmend.review.DefectTracker;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Gathers a run's frames into one HTML page. Its size and memory have bounds that do not depend on the reel's length. */
public final class Report implements AutoCloseable {
    /** For how many more frames it looks at the pictures that it was given. */
    public static final int FRAMES_HELD = 2;

    /** In characters. With the sample frames and the timeline, the page stays under 25 MB. */
    private static final long GALLERY_ROOM = 13_000_000;

    /** A defect that lasts is pictured again at this sighting, when a cue has faded in. */
    private static final int SETTLED = 6;

    private final TextOutput out;
    private final ClipIdentity clip;
    private final VideoFormat format;
    private final ColourSpace colours;
    private final DefectTracker tracker;
    private final Timeline timeline = new Timeline();
    private final Gallery gallery = new Gallery(GALLERY_ROOM);
    private final SampleFrames samples;
    private final Map<DefectTrack, Closeup> closeups = new HashMap<>();
    private final Map<String, Long> totals = new LinkedHashMap<>();
    private int first;

    /** A frame waits for the next, which its close-ups show. */
    private @Nullable Waiting waiting;

    private record Waiting(int number, Picture earlier, Picture before, Repair.Result result) {}

    public Report(Path file, ClipIdentity clip, VideoFormat format, int expectedFrames) throws IOException {
        this.clip = clip;
        this.format = format;
        colours = format.colourSpace();
        tracker = new DefectTracker(clip.frame(), false);
        samples = new SampleFrames(colours, expectedFrames);
        out = new TextOutput(new MediaPath(file));
    }

    /** Takes the frames in order. */
    public void add(int number, Picture before, Repair.Result result) throws IOException {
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
            if ((track.sightings() == SETTLED || !closeups.containsKey(track)) && gallery.wants(track)) {
                closeups.put(
                        track,
                        Closeup.of(
                                track, List.of(frame.earlier, frame.before, frame.result.picture(), later), colours));
            }
        }
        shelveEndedBefore(frame.number + 1);
    }

    private void shelveEndedBefore(int number) throws IOException {
        for (DefectTrack track : tracker.endedBefore(number)) {
            totals.merge(track.kind().key(), 1L, Long::sum);
            Closeup closeup = closeups.remove(track);
            if (closeup != null) {
                gallery.offer(track, closeup);
            }
        }
    }

    /** Writes the page. {@code run} has what only the job knows, as {@code overview.js} reads it. */
    public void finish(Map<String, Object> run) throws IOException {
        if (waiting != null) {
            take(waiting, waiting.before);
        }
        shelveEndedBefore(Integer.MAX_VALUE);
        Map<String, Object> colourOf = Json.object();
        Arrays.stream(Defect.Kind.values())
                .forEach(kind -> colourOf.put(kind.key(), "#%06x".formatted(Overlay.colour(kind))));
        Map<String, Object> data = Json.object(
                "run",
                run,
                "input",
                clip.name(),
                "width",
                format.width(),
                "height",
                format.height(),
                "aspect",
                format.aspect().isKnown() ? format.aspect().value() : 1,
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
                colourOf,
                "timeline",
                timeline.json(),
                "samples",
                samples.json(),
                "header",
                new DefectListHeader(true, Map.of(), Optional.empty()).line(clip));
        out.write(resource("report.html").replace("/* report.css */", resource("report.css")));
        out.write(dataBlock("data", Json.write(data)));
        out.write(dataBlock("cards", "[" + String.join(",\n", gallery.cards()) + "]"));
        out.write("<script>\n" + resource("overview.js") + resource("gallery.js") + "</script>\n");
        out.finish();
    }

    /** Without a {@code <}, no text can end the block. The page puts all of it on screen as text. */
    private static String dataBlock(String id, String json) {
        return "<script type=\"application/json\" id=\"" + id + "\">" + json.replace("<", "\\u003c") + "</script>\n";
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = requireNonNull(Report.class.getResourceAsStream(name))) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    @Override
    public void close() {
        out.close();
    }
}
