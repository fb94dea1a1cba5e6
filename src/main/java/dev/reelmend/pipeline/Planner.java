package dev.reelmend.pipeline;

import dev.reelmend.inpaint.Repair;
import dev.reelmend.media.Assembly;
import dev.reelmend.media.Destination;
import dev.reelmend.media.OutputFile;
import dev.reelmend.media.Survey;
import dev.reelmend.media.UsageException;
import dev.reelmend.media.VideoReader;
import dev.reelmend.motion.Step;
import dev.reelmend.picture.Field;
import dev.reelmend.preset.Preset;
import dev.reelmend.review.Cuts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes a {@link Plan}: counts the frames, divides them evenly, and moves each boundary to a cut close by. */
final class Planner {
    /** The furthest that a boundary moves, in frames and as a share of a chunk. All those frames must be decoded. */
    private static final int FURTHEST = 48;

    private static final double FURTHEST_SHARE = 0.25;

    private final Request request;
    private final Preset preset;

    /** The input as it is searched for cuts. */
    private @Nullable Source searched;

    Planner(Request request) throws IOException {
        this.request = request;
        preset = request.settings();
    }

    Plan plan() throws IOException {
        requireSharable();
        try (Source source = new Source(request, preset)) {
            VideoReader reader = source.reader;
            if (reader.isStill()) {
                throw new UsageException(
                        request.input.asInput() + " is a single picture; a plan is for video or scans");
            }
            Treatment treatment = Treatment.of(request, preset, source);
            Destination destination = request.destination(reader);
            destination.requireHarmless(List.copyOf(request.reads().values()), request.overwrite);
            Path folder = destination.planFolder();
            rehearse(destination, reader, folder);

            Survey survey = reader.survey();
            boolean seekable =
                    reader.sequence().isPresent() || !survey.landmarks().isEmpty();
            if (!seekable) {
                request.progress.warning(
                        request.input.asInput()
                                + " cannot be sought exactly, so every chunk decodes from its start; copy it to .mkv first, with --detect none");
            }
            Mill.Reach reach = Mill.reach(treatment.steps(reader.format()));
            source.requireUpTo(request.range.last() + reach.lead());
            List<Integer> starts = starts(survey, source.steering.cuts(), seekable);
            return new Plan(PlanFile.write(folder, request, preset, parts(starts, survey, reach.lag())));
        } finally {
            if (searched != null) {
                searched.close();
            }
        }
    }

    private void requireSharable() {
        if (!request.isRepeatable() || request.output.isStream()) {
            throw new UsageException(
                    "chunks run apart from each other, so a plan cannot read or write a pipe; name files");
        }
        if (request.mode != Request.Mode.RESTORE && request.mode != Request.Mode.INPAINT) {
            throw new UsageException("only a restoration or an inpainting can be planned");
        }
        request.requireViewsFitMode();
        if (request.report != null || request.ownMethod != null || !request.ownDetectors.isEmpty()) {
            throw new UsageException("a plan cannot hold a report, nor a method or detector of your own");
        }
    }

    /** Whatever the output cannot hold is told or refused now, and not after the night's work. */
    private void rehearse(Destination destination, VideoReader reader, Path folder) throws IOException {
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw OutputFile.failure(folder, e);
        }
        try (Assembly assembly = destination.assembly(reader, folder, 1, request.progress::warning)) {
            assembly.prepare(request.origin(reader));
        } finally {
            // Only an empty folder goes.
            folder.toFile().delete();
        }
    }

    private List<Integer> starts(Survey survey, Optional<Cuts> given, boolean seekable) throws IOException {
        int first = request.range.first();
        int frames = Math.min(survey.frames(), request.range.last() + 1) - first;
        if (frames <= 0) {
            throw new UsageException(
                    "there is no frame %d: the input's frames run from 0 to %d".formatted(first, survey.frames() - 1));
        }
        int count = request.chunks > 0 ? Math.min(frames, request.chunks) : (frames - 1) / request.chunkFrames + 1;
        int reach = request.evenChunks ? 0 : (int) Math.min(FURTHEST, FURTHEST_SHARE * frames / count);
        List<Integer> starts = new ArrayList<>(List.of(first));
        for (int chunk = 1; chunk < count; chunk++) {
            int even = first + (int) ((long) chunk * frames / count);
            FrameRange around = new FrameRange(even - reach, Math.min(first + frames - 1, even + reach));
            Collection<Integer> cuts = given.isPresent()
                    ? given.get().frames().subSet(around.first(), around.last() + 1)
                    : reach > 0 && seekable ? cutsIn(around, survey) : List.of();
            starts.add(cuts.stream()
                    .min(Comparator.comparingInt(cut -> Math.abs(cut - even)))
                    .orElse(even));
        }
        return starts;
    }

    private List<Integer> cutsIn(FrameRange range, Survey survey) throws IOException {
        Request look = request.ofInputAlone();
        Map<Field, Step<Repair.Result>> steps = Treatment.onlyCuts();
        int first = range.first() - Mill.reach(steps).lag();
        look.landmark = survey.before(first).orElse(null);
        // A video seeks only from its start, while scans are slow to list again.
        if (searched != null && (!request.input.isSequence() || searched.reader.position() > first)) {
            searched.close();
            searched = null;
        }
        searched = searched == null ? new Source(look, preset) : searched;
        List<Integer> cuts = new ArrayList<>();
        Conveyor.run(
                look,
                range,
                searched,
                steps,
                outcome -> {
                    if (outcome.result().cut()) {
                        cuts.add(outcome.number());
                    }
                },
                new Summary("cuts"));
        return cuts;
    }

    private List<PlanFile.Part> parts(List<Integer> starts, Survey survey, int lag) {
        return IntStream.range(0, starts.size())
                .mapToObj(i -> new PlanFile.Part(
                        new FrameRange(
                                starts.get(i), i + 1 < starts.size() ? starts.get(i + 1) - 1 : request.range.last()),
                        survey.before(starts.get(i) - lag).orElse(null)))
                .toList();
    }
}
