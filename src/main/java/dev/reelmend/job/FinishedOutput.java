package dev.reelmend.job;

import dev.reelmend.chunk.Workspace;
import dev.reelmend.engine.Options;
import dev.reelmend.engine.Request;
import dev.reelmend.engine.RunStatistics;
import dev.reelmend.media.Destination;
import dev.reelmend.media.SequenceTarget;
import dev.reelmend.media.VideoFormat;
import dev.reelmend.media.VideoReader;
import dev.reelmend.media.VideoTarget;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Recognises an output that a run to be resumed has already finished, so that a retry loop can end. */
final class FinishedOutput {
    private FinishedOutput() {}

    /** Returns the statistics of a run with nothing to do, if the output is there with all its frames and no work is left. */
    static Optional<RunStatistics> of(Request request, VideoReader input) throws IOException {
        if (!request.get(Options.RESUME)
                || request.overwrite()
                || request.output().isStream()
                || !request.isRepeatable()) {
            return Optional.empty();
        }
        Destination destination = request.destination(input);
        destination.requireSafeToWrite(List.copyOf(request.reads().values()), true);
        int written =
                Workspace.hasWork(destination.workFolder()) ? 0 : framesIn(destination, request.outputFormat(input));
        // The header's count is only an estimate, and the true one may take a reading of the whole input.
        boolean whole = written > 0
                && (written == request.expectedFrames(input).orElse(0)
                        || written
                                == Math.min(
                                                input.packetIndex().frames(),
                                                request.range().last() + 1)
                                        - request.range().first());
        return whole ? Optional.of(statistics(request, written)) : Optional.empty();
    }

    static RunStatistics statistics(Request request, int frames) {
        request.warn(request.output().path() + " is there already, and is left as it is; pass -y to make it again");
        RunStatistics statistics = new RunStatistics("by an earlier run");
        statistics.resumed(frames);
        return statistics;
    }

    private static int framesIn(Destination destination, VideoFormat wanted) {
        if (destination instanceof SequenceTarget pictures) {
            return (int) IntStream.rangeClosed(pictures.first(), pictures.last())
                    .takeWhile(frame -> pictures.folder()
                                    .resolve(pictures.names().apply(frame))
                                    .toFile()
                                    .length()
                            > 0)
                    .count();
        }
        try (VideoReader output = VideoReader.open(((VideoTarget) destination).output(), 1)) {
            return output.format().bounds().area() == wanted.bounds().area()
                    ? output.packetIndex().frames()
                    : 0;
        } catch (IOException missingOrNoVideo) {
            return 0;
        }
    }
}
