package dev.reelmend.pipeline;

import dev.reelmend.media.Assembly;
import dev.reelmend.media.Container;
import dev.reelmend.media.Destination;
import dev.reelmend.media.Endpoint;
import dev.reelmend.media.StillKind;
import dev.reelmend.media.Target;
import dev.reelmend.media.UsageException;
import dev.reelmend.media.VideoFormat;
import dev.reelmend.media.VideoFrame;
import dev.reelmend.media.VideoWriter;
import dev.reelmend.preset.Preset;
import dev.reelmend.report.SideBySide;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Runs a request: to a defect list, to a pipe, to a single picture, or by way of chunks to a video file or a sequence. */
final class Job {
    private static final int PREVIEW_SECONDS = 5;

    private final Request request;
    private final Preset preset;

    Job(Request request) throws IOException {
        this.request = request;
        preset = request.settings();
    }

    Summary run() throws IOException {
        request.requireViewsFitMode();
        return switch (request.mode) {
            case DETECT -> detect();
            case PREVIEW -> preview();
            default -> restore();
        };
    }

    /** Something done with a source that is open. */
    private interface Pass {
        Summary run(Treatment treatment, Views views) throws IOException;
    }

    private Summary through(Source source, Pass pass) throws IOException {
        Treatment treatment = Treatment.of(request, preset, source);
        try (Views views = new Views(request, preset, source)) {
            Summary summary = pass.run(treatment, views);
            views.finish(summary);
            treatment.adviseOn(summary);
            return summary;
        }
    }

    private Summary detect() throws IOException {
        if (!request.output.isStream()
                && (Container.of(request.output).isPresent()
                        || StillKind.named(request.output.path()).isPresent())) {
            throw new UsageException(
                    "detect writes a list, as in -o defects.jsonl; for pictures, add --overlay or --masks");
        }
        request.requireHarmless(request.output, request.overwrite);
        try (Source source = new Source(request, preset)) {
            return through(source, (treatment, views) -> {
                Summary summary = new Summary("defect list");
                Conveyor.run(request, request.range, source, treatment.steps(source.reader.format()), views, summary);
                return summary;
            });
        }
    }

    private Summary preview() throws IOException {
        Target target = Target.of(request.output, request.codec, request.quality, request.encoderOptions);
        try (Source source = new Source(request, preset)) {
            VideoFormat format = source.reader.format();
            if (request.range.equals(FrameRange.ALL)) {
                // A reel begins with leader and titles.
                int length = (int) Math.ceil(PREVIEW_SECONDS * format.rate().value());
                int total = source.reader.estimatedFrames().orElse(Integer.MAX_VALUE);
                int first = total == Integer.MAX_VALUE ? 0 : (total - length) / 2;
                request.range = total <= length ? FrameRange.ALL : new FrameRange(first, first + length - 1);
            }
            VideoFormat wide = format.withWidth(SideBySide.width(format.width(), format.layout()));
            return through(
                    source,
                    (treatment, views) -> directly(
                            source,
                            treatment,
                            views,
                            target,
                            wide,
                            outcome -> outcome.before()
                                    .with(SideBySide.of(
                                            outcome.before().picture(),
                                            outcome.result().picture()))));
        }
    }

    private Summary restore() throws IOException {
        Optional<Target> video = request.video();
        request.requireHarmless(request.output, request.overwrite || request.resume);
        try (Source source = new Source(request, preset)) {
            if (video.isEmpty() && source.reader.isStill()) {
                return new PictureJob(request, preset, source).run();
            }
            return through(
                    source,
                    (treatment, views) -> video.isPresent() && (request.output.isStream() || !request.isRepeatable())
                            ? directly(
                                    source,
                                    treatment,
                                    views,
                                    video.get(),
                                    source.reader.format(),
                                    Outlet.Outcome::after)
                            : inChunks(source, treatment, views, request.destination(source.reader)));
        }
    }

    /** With a pipe at either end, nothing could be resumed. */
    private Summary directly(
            Source source,
            Treatment treatment,
            Views views,
            Target target,
            VideoFormat format,
            Function<Outlet.Outcome, VideoFrame> shown)
            throws IOException {
        request.requireHarmless(request.output, request.overwrite);
        try (VideoWriter writer = VideoWriter.open(
                target, format, request.origin(source.reader), request.threads, request.progress::warning)) {
            Summary summary = new Summary(writer.codecTitle());
            Conveyor.run(
                    request,
                    request.range,
                    source,
                    treatment.steps(source.reader.format()),
                    views.and(outcome -> writer.write(shown.apply(outcome))),
                    summary);
            writer.finish();
            return summary;
        }
    }

    private Summary inChunks(Source source, Treatment treatment, Views views, Destination destination)
            throws IOException {
        List<Endpoint> reads = List.copyOf(request.reads().values());
        destination.requireHarmless(reads, request.overwrite || request.resume);
        try (Workspace workspace =
                Workspace.claim(destination.workFolder(), request.output.path().toString())) {
            Chunks chunks = workspace.open(Identity.of(request, preset), request.resume, request.overwrite);

            // A run that had all its frames may have been stopped while it gave them their names.
            destination.requireHarmless(
                    reads, request.overwrite || chunks.chain(request.range).ends());
            try (Assembly assembly =
                    destination.assembly(source.reader, chunks.folder(), request.threads, request.progress::warning)) {
                assembly.prepare(request.origin(source.reader));
                Summary summary = chunks.complete(request, source, treatment, assembly, views, true);
                chunks.join(
                        chunks.chain(request.range).files(), assembly, request, damaged -> "--resume makes it again");
                workspace.discard();
                return summary;
            } finally {
                if (!request.isRepeatable()) {
                    workspace.discard();
                }
                if (workspace.hasWork()) {
                    request.progress.warning("the finished frames are kept in " + chunks.folder() + ", for --resume");
                }
            }
        }
    }
}
