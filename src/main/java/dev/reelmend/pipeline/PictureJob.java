package dev.reelmend.pipeline;

import static java.util.Objects.requireNonNull;

import dev.reelmend.detect.Selection;
import dev.reelmend.inpaint.Repair;
import dev.reelmend.media.Colours;
import dev.reelmend.media.StillKind;
import dev.reelmend.media.StillWriter;
import dev.reelmend.media.UsageException;
import dev.reelmend.media.VideoFormat;
import dev.reelmend.picture.Layout;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.preset.Catalogue;
import dev.reelmend.preset.Preset;
import java.io.IOException;
import java.nio.file.Path;

/** Repairs a single picture into a picture file. */
record PictureJob(Request request, Preset preset, Source source) {
    Summary run() throws IOException {
        Path output = request.output.path();
        if (request.range.first() > 0) {
            throw new UsageException("%s is a picture, which is written only from a picture, and that has no frame %d"
                    .formatted(output, request.range.first()));
        }
        if (request.report != null) {
            throw new UsageException("a report is for video; leave out --report");
        }
        request.requireHarmless(request.output, request.overwrite);
        StillKind kind = StillKind.named(output).orElseThrow();
        VideoFormat format = source.reader.format();
        new MemoryBudget(format, 0, 0, 1).batch(1, Runtime.getRuntime().maxMemory());
        try (StillWriter writer = new StillWriter(output, kind, source.reader, request.progress::warning)) {
            Source.Input read = requireNonNull(source.next());
            Picture picture = writer.workable(read.frame().picture());
            Colours colours = picture.layout().model() == Layout.Model.RGB ? Colours.JPEG : Colours.of(format);
            requireSomethingLeft(picture, colours, read.drawn());
            Treatment treatment = Treatment.of(request, preset, source);
            try (Mill mill = new Mill(treatment.steps(picture.layout(), colours), 0, request.threads)) {
                Repair.Result result = mill.repairAlone(read.with(picture)).value();
                request.cancellation.check();
                writer.write(read.frame().with(result.picture()));
                Summary summary = new Summary(kind.name());
                summary.add(result);
                mill.tellTimes(summary);
                return summary;
            }
        }
    }

    /** In a video, a frame that is selected whole passes unchanged. For a single picture that would hide a mistake. */
    private void requireSomethingLeft(Picture picture, Colours colours, Mask drawn) throws IOException {
        Selection selection = Catalogue.selection(preset);
        if (!selection.isActive()) {
            return;
        }
        Layout layout = picture.layout();
        Mask pixels = selection.pixels(picture, colours);
        pixels.add(drawn);
        for (int plane = 0; plane < layout.colourPlanes(); plane++) {
            Mask lost = pixels;
            if (selection.splits(layout)) {
                lost = selection.samples(picture, colours, plane);
                lost.add(pixels.subsampled(layout.shiftX(plane), layout.shiftY(plane)));
            }
            if (lost.area() < lost.box().area()) {
                return;
            }
        }
        throw new IOException("the selection covers the whole picture " + request.input.asInput()
                + ", which leaves nothing to fill it from; narrow the mask.* settings");
    }
}
