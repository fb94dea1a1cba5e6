package dev.reelmend.job;

import dev.reelmend.base.UsageException;
import dev.reelmend.chunk.ChunkProducers;
import dev.reelmend.chunk.ChunkStore;
import dev.reelmend.chunk.JobFingerprint;
import dev.reelmend.chunk.ScanRecord;
import dev.reelmend.chunk.Workspace;
import dev.reelmend.engine.FrameProcessor;
import dev.reelmend.engine.FrameRange;
import dev.reelmend.engine.FrameSink;
import dev.reelmend.engine.GraphBuilder;
import dev.reelmend.engine.JobInputs;
import dev.reelmend.engine.Options;
import dev.reelmend.engine.Request;
import dev.reelmend.engine.RunStatistics;
import dev.reelmend.engine.StreamingPass;
import dev.reelmend.media.ChunkedOutput;
import dev.reelmend.media.Container;
import dev.reelmend.media.Destination;
import dev.reelmend.media.UprightFrames;
import dev.reelmend.media.VideoFormat;
import dev.reelmend.media.VideoFrame;
import dev.reelmend.media.VideoReader;
import dev.reelmend.media.VideoTarget;
import dev.reelmend.media.VideoWriter;
import dev.reelmend.media.file.MediaPath;
import dev.reelmend.media.file.OutputFile;
import dev.reelmend.media.tags.StillKind;
import dev.reelmend.preset.Preset;
import dev.reelmend.preset.Producer;
import dev.reelmend.report.SideBySide;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * Runs a request. Depending on its mode and output, it writes a defect list, a preview, a pipe or a single picture
 * directly, or it writes a video file or a sequence by way of resumable chunks.
 */
public final class Job {
    private static final int PREVIEW_SECONDS = 5;

    private final Preset preset;

    /** Its times and regions are resolved once the input is open. */
    private Request request;

    public Job(Request request) throws IOException {
        this(request, request.settings());
    }

    private Job(Request request, Preset preset) {
        this.request = request;
        this.preset = preset;
    }

    public RunStatistics run() throws IOException {
        request.requireSideOutputsFitMode();
        return switch (request.mode()) {
            case DETECT -> detect();
            case PREVIEW -> preview();
            default -> restore();
        };
    }

    private JobInputs open() throws IOException {
        JobInputs jobInputs = new JobInputs(request, preset);
        request = jobInputs.request;
        return jobInputs;
    }

    /** One pass over inputs that are already open. */
    private interface Pass {
        RunStatistics run(GraphBuilder builder, SideOutputs sideOutputs) throws IOException;
    }

    private RunStatistics runPass(JobInputs jobInputs, Pass pass) throws IOException {
        GraphBuilder builder = GraphBuilder.of(request, preset, jobInputs);
        try (SideOutputs sideOutputs = new SideOutputs(request, preset, jobInputs)) {
            RunStatistics statistics = pass.run(builder, sideOutputs);
            sideOutputs.finish(statistics);
            builder.adviseOn(statistics);
            return statistics;
        }
    }

    private RunStatistics detect() throws IOException {
        if (!request.output().isStream()
                && (Container.of(request.output()).isPresent()
                        || StillKind.named(request.output().path()).isPresent())) {
            throw new UsageException(
                    "detect writes a list, as in -o defects.jsonl; for pictures, add --overlay or --masks");
        }
        request.requireSafeToWrite(request.output(), request.overwrite());
        try (JobInputs jobInputs = open()) {
            return runPass(jobInputs, (builder, sideOutputs) -> {
                RunStatistics statistics = new RunStatistics(request.listsCues() ? "cues" : "defect list");
                StreamingPass.run(
                        request,
                        request.range(),
                        jobInputs,
                        builder.build(jobInputs.reader.format()),
                        sideOutputs,
                        statistics);
                return statistics;
            });
        }
    }

    private RunStatistics preview() throws IOException {
        VideoTarget target = request.videoTarget();
        try (JobInputs jobInputs = open()) {
            UprightFrames upright =
                    new UprightFrames(request.outputFormat(jobInputs.reader), jobInputs.reader.orientation());
            VideoFormat format = upright.format();
            Job clip = request.range().equals(FrameRange.ALL)
                    ? new Job(request.with(Options.FRAMES, middleOf(jobInputs.reader)), preset)
                    : this;
            VideoFormat wide = format.withWidth(SideBySide.width(format.width(), format.layout()));
            return clip.runPass(
                    jobInputs,
                    (builder, sideOutputs) -> clip.writeDirectly(
                            jobInputs,
                            builder,
                            sideOutputs,
                            target,
                            wide,
                            finished -> finished.before()
                                    .with(SideBySide.of(
                                            upright.of(request.get(Options.CROP)
                                                    .map(finished.before().picture()::cropped)
                                                    .orElse(finished.before().picture())),
                                            upright.of(finished.restored().picture())))));
        }
    }

    /** Returns a few seconds from the middle, since a reel begins with leader and titles. */
    private static FrameRange middleOf(VideoReader reader) {
        int length = (int) Math.ceil(PREVIEW_SECONDS * reader.format().rate().value());
        int total = reader.estimatedFrames().orElse(Integer.MAX_VALUE);
        int first = total == Integer.MAX_VALUE ? 0 : (total - length) / 2;
        return total <= length ? FrameRange.ALL : new FrameRange(first, first + length - 1);
    }

    private RunStatistics restore() throws IOException {
        Optional<VideoTarget> video = request.video();
        request.requireSafeToWrite(request.output(), request.overwrite() || request.get(Options.RESUME));
        try (JobInputs jobInputs = open()) {
            if (video.isEmpty() && jobInputs.reader.isStill()) {
                return new PictureJob(request, preset, jobInputs).run();
            }
            Optional<RunStatistics> finished = FinishedOutput.of(request, jobInputs.reader);
            if (finished.isPresent()) {
                return finished.get();
            }
            return runPass(
                    jobInputs,
                    (builder, sideOutputs) -> video.isPresent()
                                    && (request.output().isStream() || !request.isRepeatable())
                            ? writeDirectly(
                                    jobInputs,
                                    builder,
                                    sideOutputs,
                                    video.get(),
                                    request.outputFormat(jobInputs.reader),
                                    FrameSink.FinishedFrame::after)
                            : writeInChunks(jobInputs, builder, sideOutputs, request.destination(jobInputs.reader)));
        }
    }

    /**
     * Writes video without chunks. This serves previews, and runs with a pipe at either end, which cannot be resumed.
     */
    private RunStatistics writeDirectly(
            JobInputs jobInputs,
            GraphBuilder builder,
            SideOutputs sideOutputs,
            VideoTarget target,
            VideoFormat format,
            Function<FrameSink.FinishedFrame, VideoFrame> shown)
            throws IOException {
        request.requireSafeToWrite(request.output(), request.overwrite());
        VideoWriter.Origin origin = request.origin(jobInputs.reader, List.of(Producer.current()));
        try (VideoWriter writer = VideoWriter.open(
                target,
                format,
                request.mode() == Request.Mode.PREVIEW ? origin.madeUpright() : origin,
                request.threads(),
                request::warn)) {
            RunStatistics statistics = new RunStatistics(writer.codecTitle());
            StreamingPass.run(
                    request,
                    request.range(),
                    jobInputs,
                    builder.build(jobInputs.reader.format()),
                    sideOutputs.and(new FrameSink() {
                        @Override
                        public void accept(FinishedFrame finished) throws IOException {
                            writer.write(shown.apply(finished));
                        }

                        @Override
                        public int framesHeld() {
                            return writer.framesHeld();
                        }
                    }),
                    statistics);
            writer.finish();
            return statistics;
        }
    }

    private RunStatistics writeInChunks(
            JobInputs jobInputs, GraphBuilder builder, SideOutputs sideOutputs, Destination destination)
            throws IOException {
        List<MediaPath> reads = List.copyOf(request.reads().values());
        destination.requireSafeToWrite(reads, request.overwrite() || request.get(Options.RESUME));
        try (Workspace workspace = Workspace.claim(
                destination.workFolder(), request.output().path().toString())) {
            OutputFile.keepPrivate(request.output().path(), destination.workFolder());
            ScanRecord scans = new ScanRecord(
                    jobInputs.reader, FrameProcessor.reach(builder.build(jobInputs.reader.format())), request::warn);
            ChunkStore chunks = workspace.open(
                    JobFingerprint.of(request, preset), scans, request.get(Options.RESUME), request.overwrite());

            // A run that had finished all its frames may have been stopped while it moved them into place.
            destination.requireSafeToWrite(
                    reads, request.overwrite() || chunks.chain(request.range()).ends());
            try (ChunkedOutput chunked = request.openChunked(jobInputs.reader, chunks.folder(), request::warn)) {
                ChunkStore.Chain done = chunks.chain(request.range());
                Set<String> producers = ChunkProducers.of(done.files()).names();
                if (!done.ends()) {
                    producers.add(Producer.current());
                }
                chunked.prepare(request.origin(jobInputs.reader, producers));
                RunStatistics statistics = chunks.complete(request, jobInputs, builder, chunked, sideOutputs, true);
                chunks.join(
                        chunks.chain(request.range()).files(), chunked, request, damaged -> "--resume makes it again");
                workspace.discard();
                return statistics;
            } finally {
                if (!request.isRepeatable()) {
                    workspace.discard();
                }
                if (workspace.hasWork()) {
                    request.warn("the finished frames are kept in " + chunks.folder() + ", for --resume");
                }
            }
        }
    }
}
