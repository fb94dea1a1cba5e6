package dev.reelmend.chunk;

import dev.reelmend.base.UsageException;
import dev.reelmend.engine.FrameGraph;
import dev.reelmend.engine.FrameProcessor;
import dev.reelmend.engine.FrameRange;
import dev.reelmend.engine.GraphBuilder;
import dev.reelmend.engine.JobInputs;
import dev.reelmend.engine.Options;
import dev.reelmend.engine.Request;
import dev.reelmend.engine.RunStatistics;
import dev.reelmend.engine.StreamingPass;
import dev.reelmend.media.ChunkedOutput;
import dev.reelmend.media.Destination;
import dev.reelmend.media.PacketIndex;
import dev.reelmend.media.VideoReader;
import dev.reelmend.media.file.OutputFile;
import dev.reelmend.preset.Preset;
import dev.reelmend.preset.Producer;
import dev.reelmend.review.Cuts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes a plan: counts the frames, divides them evenly, and moves each boundary to a cut close by. */
public final class Planner {
    /** The limits on how far a boundary moves, in frames and as a fraction of a chunk. All those frames are decoded. */
    private static final int MAX_SHIFT = 48;

    private static final double MAX_SHIFT_FRACTION = 0.25;

    private final Preset preset;

    /** Its times and regions are resolved once the input is open. */
    private Request request;

    /** The input that is open for the search for cuts. */
    private @Nullable JobInputs searched;

    public Planner(Request request) throws IOException {
        this.request = request;
        preset = request.settings();
    }

    public PlanFile plan() throws IOException {
        requireSharable();
        try (JobInputs jobInputs = new JobInputs(request, preset)) {
            request = jobInputs.request;
            VideoReader reader = jobInputs.reader;
            if (reader.isStill()) {
                throw new UsageException(
                        request.input().asInput() + " is a single picture; a plan is for video or scans");
            }
            GraphBuilder builder = GraphBuilder.of(request, preset, jobInputs);
            Destination destination = request.destination(reader);
            destination.requireSafeToWrite(List.copyOf(request.reads().values()), request.overwrite());
            Path folder = destination.planFolder();
            checkOutput(destination, reader, folder);

            PacketIndex index = reader.packetIndex();
            boolean seekable =
                    reader.sequence().isPresent() || !index.keyFrames().isEmpty();
            if (!seekable) {
                request.warn(
                        request.input().asInput()
                                + " cannot be sought exactly, so every chunk decodes from its start; copy it to .mkv first, with --detect none");
            }
            FrameProcessor.Reach reach = FrameProcessor.reach(builder.build(reader.format()));
            jobInputs.requireUpTo(request.range().last() + reach.lead());
            List<Integer> starts = starts(index, jobInputs.overrides.cuts(), seekable);
            return PlanFile.write(
                    folder,
                    request,
                    preset,
                    parts(starts, index, reach.lag()),
                    new ScanRecord(reader, reach, request::warn));
        } finally {
            if (searched != null) {
                searched.close();
            }
        }
    }

    private void requireSharable() {
        if (!request.isRepeatable() || request.output().isStream()) {
            throw new UsageException(
                    "chunks run apart from each other, so a plan cannot read or write a pipe; name files");
        }
        if (request.mode() != Request.Mode.RESTORE && request.mode() != Request.Mode.INPAINT) {
            throw new UsageException("only a restoration or an inpainting can be planned");
        }
        request.requireSideOutputsFitMode();
        if (request.get(Options.REPORT).isPresent()
                || request.get(Options.OWN_METHOD).isPresent()
                || !request.get(Options.OWN_DETECTORS).isEmpty()) {
            throw new UsageException("a plan cannot hold a report, nor a method or detector of your own");
        }
    }

    /** Opens the output once, so that anything it cannot hold is reported now and not after all chunks have run. */
    private void checkOutput(Destination destination, VideoReader reader, Path folder) throws IOException {
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw OutputFile.failure(folder, e);
        }
        try (ChunkedOutput chunked =
                destination.openChunked(reader, request.outputFormat(reader), folder, 1, request::warn)) {
            chunked.prepare(request.origin(reader, List.of(Producer.current())));
        } finally {
            // This deletes the folder only if it is empty.
            folder.toFile().delete();
        }
    }

    private List<Integer> starts(PacketIndex index, Optional<Cuts> given, boolean seekable) throws IOException {
        int first = request.range().first();
        int frames = Math.min(index.frames(), request.range().last() + 1) - first;
        if (frames <= 0) {
            throw new UsageException(
                    "there is no frame %d: the input's frames run from 0 to %d".formatted(first, index.frames() - 1));
        }
        int count = request.get(Options.CHUNKS) > 0
                ? Math.min(frames, request.get(Options.CHUNKS))
                : (frames - 1) / request.get(Options.CHUNK_FRAMES) + 1;
        int reach =
                request.get(Options.EVEN_CHUNKS) ? 0 : (int) Math.min(MAX_SHIFT, MAX_SHIFT_FRACTION * frames / count);
        List<Integer> starts = new ArrayList<>(List.of(first));
        for (int chunk = 1; chunk < count; chunk++) {
            int even = first + (int) ((long) chunk * frames / count);
            FrameRange around = new FrameRange(even - reach, Math.min(first + frames - 1, even + reach));
            Collection<Integer> cuts = given.isPresent()
                    ? given.get().frames().subSet(around.first(), around.last() + 1)
                    : reach > 0 && seekable ? cutsIn(around, index) : List.of();
            starts.add(cuts.stream()
                    .min(Comparator.comparingInt(cut -> Math.abs(cut - even)))
                    .orElse(even));
        }
        return starts;
    }

    private List<Integer> cutsIn(FrameRange range, PacketIndex index) throws IOException {

        FrameGraph steps = GraphBuilder.onlyCuts();
        int first = range.first() - FrameProcessor.reach(steps).lag();
        Request searchRequest = request.ofInputAlone().with(Options.KEY_FRAME, index.before(first));
        // A video reader can seek only from its start, so it is reopened. A sequence is slow to list, so it is reused.
        if (searched != null && (!request.input().isSequence() || searched.reader.position() > first)) {
            searched.close();
            searched = null;
        }
        searched = searched == null ? new JobInputs(searchRequest, preset) : searched;
        List<Integer> cuts = new ArrayList<>();
        StreamingPass.run(
                searchRequest,
                range,
                searched,
                steps,
                finished -> {
                    if (finished.result().cut()) {
                        cuts.add(finished.number());
                    }
                },
                new RunStatistics("cuts"));
        return cuts;
    }

    private List<PlanFile.Part> parts(List<Integer> starts, PacketIndex index, int lag) {
        return IntStream.range(0, starts.size())
                .mapToObj(i -> new PlanFile.Part(
                        new FrameRange(
                                starts.get(i),
                                i + 1 < starts.size()
                                        ? starts.get(i + 1) - 1
                                        : request.range().last()),
                        index.before(starts.get(i) - lag).orElse(null)))
                .toList();
    }
}
