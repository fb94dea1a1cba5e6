package dev.reelmend.pipeline;

import dev.reelmend.detect.Defect;
import dev.reelmend.media.ClosedPipeException;
import dev.reelmend.media.Colours;
import dev.reelmend.media.Endpoint;
import dev.reelmend.media.MaskWriter;
import dev.reelmend.media.SequenceTarget;
import dev.reelmend.media.StillKind;
import dev.reelmend.media.Target;
import dev.reelmend.media.UsageException;
import dev.reelmend.media.VideoFormat;
import dev.reelmend.media.VideoReader;
import dev.reelmend.media.VideoWriter;
import dev.reelmend.picture.Picture;
import dev.reelmend.preset.Preset;
import dev.reelmend.preset.PresetFile;
import dev.reelmend.report.Overlay;
import dev.reelmend.report.Report;
import dev.reelmend.review.Clip;
import dev.reelmend.review.DefectWriter;
import dev.reelmend.review.Header;
import dev.reelmend.text.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All that a run writes besides restored frames: a defect list, mattes, an overlay and a report, as asked. */
final class Views implements Outlet, AutoCloseable {
    private final Request request;
    private final Preset preset;
    private final VideoReader reader;
    private final Deque<Runnable> closers = new ArrayDeque<>();
    private @Nullable DefectWriter list;
    private @Nullable MaskWriter mattes;
    private @Nullable VideoWriter overlay;
    private @Nullable Report report;

    Views(Request request, Preset preset, Source source) throws IOException {
        this.request = request;
        this.preset = preset;
        reader = source.reader;
        requireHarmless();
        try {
            open(source);
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
    }

    private void requireHarmless() throws IOException {
        Set<Path> written = new HashSet<>(List.of(request.output.resolved()));
        for (Path file : Stream.of(request.report, request.overlay)
                .filter(Objects::nonNull)
                .toList()) {
            request.requireHarmless(new Endpoint(file), request.overwrite);
            if (!written.add(new Endpoint(file).resolved())) {
                throw new UsageException(file + " is named as two outputs; choose another name");
            }
        }
        if (request.mattes != null) {
            new SequenceTarget(
                            request.mattes,
                            "mattes",
                            StillKind.PNG,
                            frame -> MaskWriter.name(matteNumber(frame)),
                            request.range.first(),
                            reader.sequence()
                                    .map(scans -> Math.min(request.range.last(), scans.frames() - 1))
                                    .orElse(request.range.last()))
                    .requireHarmless(List.copyOf(request.reads().values()), request.overwrite);
        }
    }

    /** A compositor lines mattes up with scans by their numbers. */
    private long matteNumber(int frame) {
        return reader.sequence().map(scans -> scans.number(frame)).orElse((long) frame);
    }

    private void open(Source source) throws IOException {
        VideoFormat format = reader.format();
        if (request.mode == Request.Mode.DETECT) {
            list = new DefectWriter(
                    request.output,
                    new Header(false, preset.asText(), source.steering.cuts()),
                    Clip.of(request.input, format));
            closers.push(list::close);
        }
        if (request.mattes != null) {
            mattes = MaskWriter.open(request.mattes, format);
            closers.push(mattes::close);
        }
        if (request.overlay != null) {
            overlay = VideoWriter.open(
                    Target.of(new Endpoint(request.overlay), null),
                    Overlay.format(format),
                    null,
                    request.threads,
                    warning -> {});
            closers.push(overlay::close);
        }
        if (request.report != null) {
            report = new Report(
                    request.report,
                    Clip.of(request.input, format),
                    format,
                    request.expectedFrames(reader).orElse(0));
            closers.push(report::close);
        }
    }

    @Override
    public void accept(Outcome outcome) throws IOException {
        Picture before = outcome.before().picture();
        List<Defect> defects = outcome.result().defects();
        if (list != null) {
            list.add(outcome.number(), defects);
        }
        if (mattes != null) {
            mattes.write(matteNumber(outcome.number()), Defect.union(defects, before.bounds()));
        }
        if (overlay != null) {
            try {
                overlay.write(outcome.before().with(Overlay.of(before, Colours.of(reader.format()), defects)));
            } catch (ClosedPipeException e) {
                throw cutShort(e);
            }
        }
        if (report != null) {
            report.add(outcome.number(), before, outcome.result());
        }
    }

    @Override
    public int framesHeld() {
        return report == null ? 0 : Report.FRAMES_HELD;
    }

    /** Only the reader of the main output may end a run quietly. */
    private static IOException cutShort(ClosedPipeException e) {
        return new IOException(e.getMessage() + "; its reader has stopped", e);
    }

    void finish(Summary summary) throws IOException {
        if (list != null) {
            list.finish();
        }
        if (overlay != null) {
            overlay.finish();
        }
        if (report != null) {
            Map<String, Object> files = Json.object();
            request.reads().forEach((role, file) -> files.put(role, file.asInput()));
            files.put("output", request.output.asOutput() + ", " + summary.codec());
            report.finish(Json.object(
                    "files",
                    files,
                    "settings",
                    preset.asText(),
                    "usual",
                    PresetFile.load(PresetFile.BUILT_IN.get(0)).asText(),
                    "changedShare",
                    summary.changedShare(),
                    "resumedFrames",
                    summary.resumedFrames()));
        }
    }

    @Override
    public void close() {
        closers.forEach(Runnable::run);
    }
}
