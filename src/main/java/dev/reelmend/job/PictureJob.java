package dev.reelmend.job;

import static java.util.Objects.requireNonNull;

import dev.reelmend.base.UsageException;
import dev.reelmend.detect.ColourKey;
import dev.reelmend.engine.FrameProcessor;
import dev.reelmend.engine.GraphBuilder;
import dev.reelmend.engine.JobInputs;
import dev.reelmend.engine.MemoryBudget;
import dev.reelmend.engine.Options;
import dev.reelmend.engine.Request;
import dev.reelmend.engine.RestoredFrame;
import dev.reelmend.engine.RunStatistics;
import dev.reelmend.media.StillWriter;
import dev.reelmend.media.VideoFormat;
import dev.reelmend.media.tags.StillKind;
import dev.reelmend.picture.ColourSpace;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.picture.PlaneAllocator;
import dev.reelmend.preset.CorrectionFactory;
import dev.reelmend.preset.Preset;
import dev.reelmend.preset.StepFactory;
import java.io.IOException;
import java.nio.file.Path;

/** Repairs a single picture into a picture file. */
record PictureJob(Request request, Preset preset, JobInputs jobInputs) {
    RunStatistics run() throws IOException {
        Path output = request.output().path();
        if (request.range().first() > 0) {
            throw new UsageException("%s is a picture, which is written only from a picture, and that has no frame %d"
                    .formatted(output, request.range().first()));
        }
        if (request.get(Options.REPORT).isPresent()) {
            throw new UsageException("a report is for video; leave out --report");
        }
        if (request.get(Options.RESUME)
                && !request.overwrite()
                && StillKind.of(output).isPresent()) {
            return FinishedOutput.statistics(request, 1);
        }
        request.requireSafeToWrite(request.output(), request.overwrite());
        StillKind kind = StillKind.named(output).orElseThrow();
        VideoFormat format = jobInputs.reader.format();
        MemoryBudget.requireRoomForOne(format);
        try (StillWriter writer = new StillWriter(
                output, kind, jobInputs.reader, request.outputFormat(jobInputs.reader), request::warn)) {
            JobInputs.Input read = requireNonNull(jobInputs.next(PlaneAllocator.HEAP));
            Picture picture = writer.toWorkingFormat(read.frame().picture());
            ColourSpace colourSpace =
                    picture.layout().model() == PixelLayout.Model.RGB ? ColourSpace.JPEG : format.colourSpace();
            requireSomethingLeft(picture, colourSpace, read.drawn());
            GraphBuilder builder = GraphBuilder.of(request, preset, jobInputs);
            try (FrameProcessor processor =
                    new FrameProcessor(builder.build(picture.layout(), colourSpace), 0, request.threads())) {
                RestoredFrame result =
                        processor.restoreAlone(read.with(picture)).value();
                request.cancellation().check();
                writer.write(read.frame().with(result.picture()));
                RunStatistics statistics = new RunStatistics(kind.name());
                statistics.begin(new CorrectionFactory(preset).corrections(), request.get(Options.CROP));
                statistics.add(result);
                processor.addTimesTo(statistics);
                return statistics;
            }
        }
    }

    /**
     * Fails if the colour key selects the whole picture. In a video such a frame passes unchanged, but for a single
     * picture that would hide a mistake.
     */
    private void requireSomethingLeft(Picture picture, ColourSpace colourSpace, Mask drawn) throws IOException {
        ColourKey colourKey = StepFactory.colourKey(preset);
        if (!colourKey.isActive()) {
            return;
        }
        PixelLayout layout = picture.layout();
        Mask pixels = colourKey.pixels(picture, colourSpace);
        pixels.add(drawn);
        for (int plane = 0; plane < layout.colourPlanes(); plane++) {
            Mask lost = pixels;
            if (colourKey.splits(layout)) {
                lost = colourKey.samples(picture, colourSpace, plane);
                lost.add(pixels.subsampled(layout.shiftX(plane), layout.shiftY(plane)));
            }
            if (lost.area() < lost.box().area()) {
                return;
            }
        }
        throw new IOException("the selection covers the whole picture "
                + request.input().asInput() + ", which leaves nothing to fill it from; narrow the mask.* settings");
    }
}
