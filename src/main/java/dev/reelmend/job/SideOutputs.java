package dev.reelmend.job;

import dev.reelmend.base.ClosedPipeException;
import dev.reelmend.base.Json;
import dev.reelmend.base.UsageException;
import dev.reelmend.defect.Defect;
import dev.reelmend.engine.FrameSink;
import dev.reelmend.engine.JobInputs;
import dev.reelmend.engine.Options;
import dev.reelmend.engine.Request;
import dev.reelmend.engine.RunStatistics;
import dev.reelmend.media.MaskWriter;
import dev.reelmend.media.SequenceTarget;
import dev.reelmend.media.UprightFrames;
import dev.reelmend.media.VideoFormat;
import dev.reelmend.media.VideoFrame;
import dev.reelmend.media.VideoReader;
import dev.reelmend.media.VideoTarget;
import dev.reelmend.media.VideoWriter;
import dev.reelmend.media.file.MediaPath;
import dev.reelmend.media.tags.StillKind;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Orientation;
import dev.reelmend.picture.Picture;
import dev.reelmend.preset.DetectorType;
import dev.reelmend.preset.Preset;
import dev.reelmend.preset.PresetFile;
import dev.reelmend.report.Overlay;
import dev.reelmend.report.Report;
import dev.reelmend.review.ClipIdentity;
import dev.reelmend.review.CueWriter;
import dev.reelmend.review.DefectListHeader;
import dev.reelmend.review.DefectWriter;
import dev.reelmend.review.VerdictWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes the requested outputs other than restored frames: a defect list, mattes, an overlay, an explanation, cues and a report. */
final class SideOutputs implements FrameSink, AutoCloseable {
    private final Request request;
    private final Preset preset;
    private final VideoReader reader;
    private final Deque<Runnable> closers = new ArrayDeque<>();
    private @Nullable DefectWriter list;
    private @Nullable MaskWriter mattes;
    private @Nullable VideoWriter overlay;
    private @Nullable VerdictWriter explanation;
    private @Nullable CueWriter cues;
    private @Nullable Report report;

    SideOutputs(Request request, Preset preset, JobInputs jobInputs) throws IOException {
        this.request = request;
        this.preset = preset;
        reader = jobInputs.reader;
        requireSafeToWrite();
        try {
            open(jobInputs);
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
    }

    private void requireSafeToWrite() throws IOException {
        Set<Path> written = new HashSet<>(List.of(request.output().resolved()));
        for (Path file : Stream.of(Options.REPORT, Options.OVERLAY, Options.EXPLANATION, Options.CUES)
                .flatMap(option -> request.get(option).stream())
                .toList()) {
            request.requireSafeToWrite(new MediaPath(file), request.overwrite() || request.get(Options.REPLACE_REPORT));
            if (!written.add(new MediaPath(file).resolved())) {
                throw new UsageException(file + " is named as two outputs; choose another name");
            }
        }
        if (request.get(Options.MATTES).isPresent()) {
            new SequenceTarget(
                            request.get(Options.MATTES).orElseThrow(),
                            "mattes",
                            StillKind.PNG,
                            frame -> MaskWriter.name(matteNumber(frame)),
                            request.range().first(),
                            reader.sequence()
                                    .map(scans -> Math.min(request.range().last(), scans.frames() - 1))
                                    .orElse(request.range().last()))
                    .requireSafeToWrite(List.copyOf(request.reads().values()), request.overwrite());
        }
    }

    /** A matte takes the number of its scan, because compositing software pairs them by number. */
    private long matteNumber(int frame) {
        return reader.sequence().map(scans -> scans.number(frame)).orElse((long) frame);
    }

    /** Mattes lie as {@code --mask} reads them: as shown for pictures, and as stored for video. */
    private Orientation matteOrientation() {
        return reader.isPictures() ? reader.orientation() : Orientation.UPRIGHT;
    }

    private UprightFrames uprightOverlay() {
        return new UprightFrames(Overlay.format(reader.format()), reader.orientation());
    }

    private void open(JobInputs jobInputs) throws IOException {
        VideoFormat format = reader.format();
        if (request.cues().isPresent()) {
            cues = new CueWriter(request.cues().orElseThrow(), format.bounds(), reader.orientation());
            closers.push(cues::close);
            if (DetectorType.in(preset).stream().noneMatch(type -> type.finds() == Defect.Kind.SUBTITLE)) {
                throw new UsageException(
                        "cues are those of text, and none is looked for; pass --preset subtitles or --preset burn-ins");
            }
        }
        if (request.mode() == Request.Mode.DETECT && !request.listsCues()) {
            list = new DefectWriter(
                    request.output(),
                    new DefectListHeader(false, preset.asText(), jobInputs.overrides.cuts()),
                    ClipIdentity.of(request.input(), format));
            closers.push(list::close);
        }
        if (request.get(Options.MATTES).isPresent()) {
            mattes = MaskWriter.open(
                    request.get(Options.MATTES).orElseThrow(), new UprightFrames(format, matteOrientation()).format());
            closers.push(mattes::close);
        }
        if (request.get(Options.OVERLAY).isPresent()) {
            overlay = VideoWriter.open(
                    VideoTarget.of(new MediaPath(request.get(Options.OVERLAY).orElseThrow()), null),
                    uprightOverlay().format(),
                    null,
                    request.threads(),
                    warning -> {});
            closers.push(overlay::close);
        }
        if (request.get(Options.EXPLANATION).isPresent()) {
            explanation = new VerdictWriter(
                    new MediaPath(request.get(Options.EXPLANATION).orElseThrow()));
            closers.push(explanation::close);
        }
        if (request.get(Options.REPORT).isPresent()) {
            report = new Report(
                    request.get(Options.REPORT).orElseThrow(),
                    ClipIdentity.of(request.input(), format),
                    format,
                    reader.orientation(),
                    request.expectedFrames(reader).orElse(0));
            closers.push(report::close);
        }
    }

    @Override
    public void accept(FinishedFrame finished) throws IOException {
        Picture before = finished.before().picture();
        List<Defect> defects = finished.result().defects();
        if (list != null) {
            list.add(finished.number(), defects);
        }
        if (mattes != null) {
            mattes.write(
                    matteNumber(finished.number()), matteOrientation().shown(Defect.union(defects, before.bounds())));
        }
        if (overlay != null) {
            try {
                overlay.write(finished.before()
                        .with(uprightOverlay()
                                .of(Overlay.of(before, reader.format().colourSpace(), defects))));
            } catch (ClosedPipeException e) {
                throw cutShort(e);
            }
        }
        if (explanation != null) {
            explanation.add(finished.number(), finished.result().verdicts());
        }
        if (cues != null) {
            VideoFrame frame = finished.before();
            cues.add(
                    reader.secondsAt(frame.time()), reader.secondsAt(frame.time() + frame.duration()), before, defects);
        }
        if (report != null) {
            report.add(
                    finished.number(),
                    before,
                    finished.result(),
                    finished.restored().corrected().adjustment());
        }
    }

    @Override
    public int framesHeld() {
        return report == null ? 0 : Report.FRAMES_HELD;
    }

    /** Turns a closed pipe into an ordinary error. Only the reader of the main output may end a run silently. */
    private static IOException cutShort(ClosedPipeException e) {
        return new IOException(e.getMessage() + "; its reader has stopped", e);
    }

    void finish(RunStatistics statistics) throws IOException {
        if (list != null) {
            list.finish();
        }
        if (overlay != null) {
            overlay.finish();
        }
        if (explanation != null) {
            explanation.finish();
        }
        if (cues != null) {
            cues.finish();
        }
        if (report != null) {
            Map<String, Object> files = Json.object();
            request.reads().forEach((role, file) -> files.put(role, file.asInput()));
            files.put("output", request.output().asOutput() + ", " + statistics.codec());
            report.finish(Json.object(
                    "files",
                    files,
                    "settings",
                    preset.asText(),
                    "usual",
                    PresetFile.load(PresetFile.BUILT_IN.get(0)).asText(),
                    "changedShare",
                    statistics.changedFraction(),
                    "corrections",
                    statistics.corrections(),
                    "crop",
                    statistics.crop().map(Box::numbers).orElse(List.of()),
                    "resumedFrames",
                    statistics.resumedFrames()));
        }
    }

    @Override
    public void close() {
        closers.forEach(Runnable::run);
    }
}
