package dev.reelmend.pipeline;

import dev.reelmend.detect.Defect;
import dev.reelmend.detect.Marked;
import dev.reelmend.detect.Selection;
import dev.reelmend.inpaint.Repair;
import dev.reelmend.media.Colours;
import dev.reelmend.media.Endpoint;
import dev.reelmend.media.StillKind;
import dev.reelmend.media.StillWriter;
import dev.reelmend.media.Target;
import dev.reelmend.media.UsageException;
import dev.reelmend.media.VideoReader;
import dev.reelmend.motion.Step;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Layout;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.preset.Catalogue;
import dev.reelmend.preset.Preset;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ForkJoinPool;
import org.jspecify.annotations.Nullable;

/** A request whose options have been checked: opens its files, and runs it to a video or to a picture. */
record Job(
        Endpoint input,
        Preset preset,
        @Nullable Path mask,
        @Nullable Path barriers,
        List<Box> regions,
        int threads,
        Progress progress) {
    /** Each of a codec's threads holds frames of its own, and it seldom needs more to keep up. */
    private static final int MOST_DECODER_THREADS = 4;

    Summary toVideo(Target target, FrameRange range) throws IOException {
        VideoReader reader = VideoReader.open(input, Math.min(threads, MOST_DECODER_THREADS));
        Step<Repair.Result> repair;
        MaskFeed masks;
        try {
            repair = repair(reader, reader.format().layout(), Colours.of(reader.format()));
            masks = masks(reader);
        } catch (IOException | RuntimeException e) {
            reader.close();
            throw e;
        }
        Summary summary = new Conveyor(range, threads, reader.format(), progress)
                .run(new Conveyor.Source(input, reader, masks), target, repair);
        if (Catalogue.looksFor(preset, "subtitles") && summary.defects().getOrDefault("subtitle", 0L) == 0) {
            progress.warning(
                    "no subtitles were found; give their place with --region X,Y,W,H, try --set subtitles.sensitivity=2, or paint a --mask");
        }
        if (Catalogue.looksFor(preset, "logo") && summary.defects().getOrDefault("logo", 0L) == 0) {
            progress.warning(
                    "no logo was found; leave a few pixels of picture all round it in --region, or paint a --mask");
        }
        return summary;
    }

    Summary toPicture(Path output, StillKind kind) throws IOException {
        try (VideoReader reader = VideoReader.open(input, 1)) {
            if (!reader.isStill()) {
                throw new UsageException(
                        "%s is a video, but %s can hold only one picture; write .mkv, .mov, .mp4 or .y4m"
                                .formatted(input.asInput(), output));
            }
            Mask drawn;
            try (MaskFeed masks = masks(reader)) {
                drawn = masks.at(0);
            }
            try (StillWriter writer = new StillWriter(output, kind, reader, progress::warning)) {
                Picture picture =
                        writer.workable(Objects.requireNonNull(reader.read()).picture());
                Colours colours =
                        picture.layout().model() == Layout.Model.RGB ? Colours.JPEG : Colours.of(reader.format());
                requireSomethingLeft(picture, colours, drawn);
                Repair.Result result = alone(repair(reader, picture.layout(), colours), picture, drawn);
                writer.write(result.picture());
                Summary summary = new Summary(writer.title());
                summary.add(result);
                return summary;
            }
        }
    }

    private MaskFeed masks(VideoReader reader) throws IOException {
        return new MaskFeed(mask, reader, Catalogue.selection(preset).growth(), progress::warning);
    }

    private Step<Repair.Result> repair(VideoReader reader, Layout layout, Colours colours) throws IOException {
        Mask lines = MaskFeed.barriers(barriers, reader);
        checkOptions(reader);
        Selection selection = Catalogue.selection(preset);
        Step<List<Defect>> defects = Marked.addedTo(Catalogue.detected(preset, regions), selection, colours);
        return selection.splits(layout)
                ? new PlaneRepair(preset, selection, colours, lines).of(defects)
                : Catalogue.repair(preset, defects, lines);
    }

    /** Refuses what cannot work on this input, and warns of what will have no effect. */
    private void checkOptions(VideoReader reader) {
        for (Box region : regions) {
            if (region.clippedTo(new Box(
                                    0,
                                    0,
                                    reader.format().width(),
                                    reader.format().height()))
                            .area()
                    == 0) {
                throw new UsageException("the region at %d,%d lies outside the picture, which is %dx%d"
                        .formatted(
                                region.x(),
                                region.y(),
                                reader.format().width(),
                                reader.format().height()));
            }
        }
        boolean logo = Catalogue.looksFor(preset, "logo");
        if (logo && regions.isEmpty()) {
            throw new UsageException("a logo is looked for only in a region; pass --region X,Y,W,H around it");
        }
        if (!regions.isEmpty() && !logo && !Catalogue.looksFor(preset, "subtitles")) {
            progress.warning("a region limits only the search for text; pass --preset subtitles or --preset logo");
        }
        if (barriers != null && !Catalogue.heedsBarriers(preset)) {
            progress.warning("only the method diffusion heeds barriers; pass --method diffusion");
        }
        if (reader.isStill() && mask == null && !Catalogue.selection(preset).isActive()) {
            progress.warning("damage is found by comparing frames, and " + input.asInput()
                    + " is a single picture; mark the damage and use 'reelmend inpaint --mask'");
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
        throw new IOException("the selection covers the whole picture " + input.asInput()
                + ", which leaves nothing to fill it from; narrow the mask.* settings");
    }

    private Repair.Result alone(Step<Repair.Result> repair, Picture picture, Mask drawn) {
        ForkJoinPool pool = new ForkJoinPool(threads);
        try {
            FrameWindow<Repair.Result> window = new FrameWindow<>(repair, 0, pool);
            window.supply(picture, drawn);
            window.endOfInput();
            return window.advanceTo(1).get(0);
        } finally {
            pool.shutdownNow();
        }
    }
}
